import { CTRL_C } from "../../control_codes.ts";
import type { Task } from "../../task.ts";
import { ProgramFault } from "../exits.ts";
import { DosError } from "./call.ts";
import type { Console } from "./console.ts";
import type { Files } from "./files/files.ts";
import { editLine, END_MARK } from "./line_editor.ts";

export const Handle = {
  input: 0,
  output: 1,
  error: 2,
  aux: 3,
  printer: 4,
} as const;

/** The character calls' view of the standard handles, which has no errors. */
export class StandardIo {
  #ranOut = false;

  constructor(readonly files: Files, readonly console: Console) {}

  get readsKeyboard(): boolean {
    return this.files.deviceAt(Handle.input) === this.console;
  }

  get hasInput(): boolean {
    return this.files.handles.find(Handle.input) !== undefined &&
      this.files.hasInput(Handle.input);
  }

  /** Gives Ctrl-Z at the end of a file. DOS would hang a program that read on. */
  *read(handle: number = Handle.input): Task<number> {
    const device = this.files.deviceAt(handle);
    if (device === this.console) return yield* this.console.read();
    const [byte] = (yield* unlessRefused(this.files.read(handle, 1))) ?? [];
    const again = this.#ranOut;
    this.#ranOut = byte === undefined && !again;
    if (byte === undefined && again) {
      throw new ProgramFault("Program read past the end of its input");
    }
    return byte ?? END_MARK;
  }

  /** Reads as functions 01h and 08h do, with an eye for Ctrl-C. */
  *readChecked(): Task<number> {
    if (this.readsKeyboard) return yield* this.console.readChecked();
    yield* this.console.check();
    const byte = yield* this.read();
    return byte === CTRL_C ? yield* this.console.interrupt() : byte;
  }

  readLine(limit: number, template: Iterable<number>): Task<Uint8Array> {
    return editLine(
      {
        column: () => this.console.column,
        read: () => this.readChecked(),
        write: (byte) => this.write(Uint8Array.of(byte)),
      },
      limit,
      template,
    );
  }

  *write(bytes: Uint8Array, handle: number = Handle.output): Task {
    if (this.files.deviceAt(handle) === this.console) {
      for (const byte of bytes) yield* this.console.write(byte, false);
    } else if (bytes.length > 0) {
      yield* unlessRefused(this.files.write(handle, bytes));
    }
  }

  /** Function 06h, which leaves tabs and Ctrl-C alone. */
  *writeDirect(byte: number): Task {
    yield* this.files.deviceAt(Handle.output) === this.console
      ? this.console.write(byte, true)
      : this.write(Uint8Array.of(byte));
  }

  noteNewProgram(): void {
    this.#ranOut = false;
  }
}

function* unlessRefused<Result>(task: Task<Result>): Task<Result | undefined> {
  try {
    return yield* task;
  } catch (error) {
    if (!(error instanceof DosError)) throw error;
  }
}
