import type { DiscErrorCode } from "../../lib/errors.ts";
import type { FileEntry } from "../../lib/fs/volume.ts";
import { Bbc } from "../bbc/bbc.ts";
import { MILLISECOND } from "../clock.ts";
import type { Surroundings } from "../machine.ts";
import { type MaybeTask, settle, type Task } from "../task.ts";
import { BASE_COMMANDS } from "./base_commands.ts";
import { Drives } from "./drives.ts";
import { programError, ProgramFault } from "./exits.ts";
import { Filing, type OpenFile } from "./filing.ts";
import type { IdleWatch } from "../idle_watch.ts";
import { Link } from "./link.ts";
import type { SuperVdu } from "./supervdu/supervdu.ts";

const SERIAL_REST = 5 * MILLISECOND;

/** A routine's name for traces, and its code, which returns the bytes to reply. */
export type BaseRoutine = readonly [
  name: string,
  run: (base: BaseProcessor) => MaybeTask<number[] | void>,
];

/** The Torch's software on its BBC Micro, which serves the Z80 over the link. */
export class BaseProcessor {
  readonly bbc: Bbc;
  readonly drives: Drives;
  readonly filing: Filing;
  readonly link: Link = new Link(() =>
    this.dispatch(BASE_COMMANDS, "BASE", ProgramFault.invalidCommand)
  );
  /** Where the parameters of OSWORD calls go. */
  readonly scratchpad = new Uint8Array(64);
  /** The drive that sector calls use. */
  selectedDrive = 0;
  /** What "search for next" has still to give. */
  searchResults: FileEntry[] = [];
  /** The filter for the console's output, from SUPERVDU until a cold boot. */
  superVdu?: SuperVdu;
  #serialPolls = 0;

  constructor(
    readonly surroundings: Surroundings,
    readonly idleWatch: IdleWatch,
  ) {
    this.bbc = new Bbc(surroundings);
    this.drives = new Drives(surroundings);
    this.filing = new Filing(this.drives);
  }

  /** Takes a routine's number from the link, and runs it. */
  *dispatch(
    routines: Readonly<Record<number, BaseRoutine>>,
    kind: string,
    fault: number,
  ): Task {
    const number = yield* this.link.receive();
    const [name, run] = routines[number] ?? ["unknown"];
    if (name) this.surroundings.trace?.(`${kind} ${number} ${name}`);
    if (!run) throw programError(fault);
    const polls = this.idleWatch.polls;
    this.link.reply(...(yield* settle(run(this))) ?? []);
    if (this.idleWatch.polls === polls) this.idleWatch.noteWork();
  }

  /** Looks at the keyboard for a program, which rests if that is all it does. */
  *keyIsReady(): Task<boolean> {
    const { bbc, surroundings: { serial } } = this;
    if (bbc.peekInput() === undefined) {
      const wait = this.idleWatch.poll(bbc.clock.now);
      // With the port connected, more than a key could end the wait.
      const listening = serial && bbc.serial.isListening;
      if (wait) {
        yield listening
          ? {
            ...wait,
            ...bbc.serial.wait(wait.until ?? bbc.clock.now + SERIAL_REST),
          }
          : wait;
      }
    }
    return bbc.peekInput() !== undefined;
  }

  /** Lets a program that is polling an empty serial port rest a little. */
  *serialPoll(): Task {
    const { serial, clock } = this.bbc;
    if (serial.input.length === 0 && ++this.#serialPolls % 16 === 0) {
      yield serial.wait(clock.now + SERIAL_REST);
    }
  }

  display(byte: number): Task {
    this.idleWatch.noteWork();
    return (this.superVdu ?? this.bbc).write(byte);
  }

  /** Returns the reason if it fails. A full disc also says so on the screen. */
  *writeRecord(
    file: Omit<OpenFile, "handle">,
    record: number,
    data: Uint8Array,
  ): Task<DiscErrorCode | undefined> {
    const failure = this.filing.write(file, record, data);
    if (failure === "disc-full") yield* this.bbc.writeText("\nDisc full\n");
    return failure;
  }

  togglePrinter(): void {
    this.bbc.vdu.printing = !this.bbc.vdu.printing;
  }

  setDebugStatus(bits: number): void {
    if (bits) {
      this.surroundings.notice(
        "the debug status does nothing; --trace shows system calls",
      );
    }
  }
}
