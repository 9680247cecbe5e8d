import { toCodes } from "../../../lib/bytes.ts";
import { BACKSPACE, CR, CTRL_C, TAB } from "../../control_codes.ts";
import type { Task } from "../../task.ts";
import { Break } from "../exits.ts";
import type { Hardware } from "../hardware.ts";
import {
  type CharacterDevice,
  CONSOLE_INPUT,
  CONSOLE_OUTPUT,
} from "./files/device.ts";
import { editLine } from "./line_editor.ts";

const PRINTER_OFF = 0x0e;
const PRINTER_TOGGLE = 0x10;
const PAUSE = 0x13;
export const LONGEST_LINE = 127;
/** In microseconds. It lets a time limit end a program that only prints. */
const CHARACTER_TIME = 100;
const CHARACTERS_PER_TURN = 1024;

/** CON: the keyboard and screen, with DOS's tabs and control keys. */
export class Console implements CharacterDevice {
  readonly roles: number = CONSOLE_INPUT | CONSOLE_OUTPUT;
  /** As DOS counts it, which takes no account of escape sequences. */
  column = 0;
  #echoesToPrinter = false;
  #displayed = 0;
  #lastLine: Uint8Array = new Uint8Array();

  constructor(readonly hardware: Hardware) {}

  reset(): void {
    this.column = 0;
    this.#echoesToPrinter = false;
  }

  hasInput(): boolean {
    return this.hardware.keyboard.peek() !== undefined;
  }

  read(): Task<number> {
    return this.hardware.keyboard.read();
  }

  /** Reads a key, obeying those that are DOS's own. */
  *readChecked(): Task<number> {
    for (;;) {
      const key = yield* this.read();
      if (!(yield* this.#obey(key))) return key;
    }
  }

  *readLine(): Task<Uint8Array> {
    return this.#lastLine = yield* editLine(
      {
        column: () => this.column,
        read: () => this.readChecked(),
        write: (byte) => this.#show(byte),
      },
      LONGEST_LINE,
      this.#lastLine,
    );
  }

  *write(byte: number, raw: boolean): Task {
    if (raw) return yield* this.#display(byte);
    yield* this.check();
    yield* this.#show(byte);
  }

  /** Obeys a waiting key that is DOS's own, and leaves any other. */
  *check(): Task {
    const key = this.hardware.keyboard.peek();
    if (key === CTRL_C || key === PAUSE || key === PRINTER_TOGGLE) {
      yield* this.#obey(yield* this.read());
    }
  }

  *interrupt(): Task<never> {
    for (const code of toCodes("^C\r\n")) yield* this.#show(code);
    throw new Break();
  }

  *#obey(key: number): Task<boolean> {
    if (key === CTRL_C || key === PAUSE && (yield* this.read()) === CTRL_C) {
      yield* this.interrupt();
    }
    if (key === PRINTER_TOGGLE) this.#echoesToPrinter = !this.#echoesToPrinter;
    else if (key === PRINTER_OFF && this.#echoesToPrinter) {
      this.#echoesToPrinter = false;
    } else return key === PAUSE;
    return true;
  }

  *#show(byte: number): Task {
    if (byte === TAB) {
      do yield* this.#show(0x20); while (this.column % 8 !== 0);
      return;
    }
    if (byte === CR) this.column = 0;
    else if (byte === BACKSPACE) this.column = Math.max(this.column - 1, 0);
    else if (byte >= 0x20) this.column++;
    yield* this.#display(byte);
    if (this.#echoesToPrinter) yield* this.hardware.devices.printer.write(byte);
  }

  *#display(byte: number): Task {
    this.hardware.screen.write(byte);
    this.hardware.clock.spend(CHARACTER_TIME);
    if (++this.#displayed % CHARACTERS_PER_TURN === 0) yield;
  }
}
