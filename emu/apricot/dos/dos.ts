import { fromCodes, toCodes } from "../../../lib/bytes.ts";
import type { I8086 } from "../../cpu/i8086.ts";
import type { Task } from "../../task.ts";
import { Break, ProgramFault } from "../exits.ts";
import { installEntries } from "../firmware.ts";
import type { Hardware } from "../hardware.ts";
import { Interrupts } from "../interrupts.ts";
import {
  ARENA_END,
  ARENA_START,
  DOS_LISTS,
  Entry,
  entryPoint,
} from "../memory_map.ts";
import type { Calendar } from "./calendar.ts";
import { beyond, type Far, far, PARAGRAPH, writeWord } from "./call.ts";
import { characterDevices } from "./character_devices.ts";
import { Console, LONGEST_LINE } from "./console.ts";
import { parseIntoFcb, SKIP_SEPARATOR } from "./files/fcb.ts";
import { Files } from "./files/files.ts";
import { encodeEnvironment, Ending, Processes } from "./processes.ts";
import { encodeTail, FCB_HEAD } from "./psp.ts";
import { StandardIo } from "./standard_io.ts";

/** MS-DOS 2: its state, and what the shell asks of it. */
export class Dos {
  readonly cpu: I8086;
  readonly memory: Uint8Array;
  readonly calendar: Calendar;
  readonly files: Files;
  readonly io: StandardIo;
  readonly processes: Processes;
  /** The disc transfer address. */
  dta: Far = far(0, 0);
  /** The current process. */
  psp = 0;
  verify = false;
  /** Whether every call looks for Ctrl-C, or only those for the console. */
  breakChecking = false;
  switchCharacter = "/";
  readonly #interrupts: Interrupts;

  constructor(readonly hardware: Hardware) {
    const { drives, notice } = hardware.surroundings;
    const console = new Console(hardware);
    this.cpu = hardware.cpu;
    this.memory = hardware.memory;
    this.calendar = hardware.calendar;
    this.files = new Files(
      drives,
      characterDevices(hardware, console),
      () => this.calendar.timestamp,
      notice,
    );
    this.io = new StandardIo(this.files, console);
    this.processes = new Processes(this);
    this.#interrupts = new Interrupts(this);
  }

  /** Starts the BIOS and DOS afresh. */
  boot(): void {
    this.hardware.boot();
    this.files.reset();
    this.processes.reset();
    this.io.console.reset();
    this.verify = this.breakChecking = false;
    this.switchCharacter = "/";
    writeWord(this.memory, beyond(DOS_LISTS, -2), ARENA_START);
  }

  /** To standard output. Like the two below, it throws `Break` at Ctrl-C. */
  print(text: string): Task {
    return this.io.write(toCodes(text));
  }

  /** An edited line from standard input, echoed with its CR but no LF. */
  *readLine(limit: number = LONGEST_LINE, template = ""): Task<string> {
    return fromCodes(yield* this.io.readLine(limit, toCodes(template)));
  }

  readKey(): Task<number> {
    return this.io.readChecked();
  }

  /**
   * Runs a program and gives its return code. Throws `DosError` if it cannot be
   * loaded, `ProgramFault` if it crashes and `Break` if Ctrl-C ends it.
   */
  *execute(
    path: string,
    tail: string,
    environment: readonly string[],
  ): Task<number> {
    const { memory, processes, psp } = this;
    this.hardware.screen.installFont();
    const before = memory.slice(0, ARENA_END * PARAGRAPH);
    this.hardware.surroundings.trace?.(`run ${path}`);
    // SORT, for one, looks past its data and is misled by what others left there.
    processes.arena.zeroFreeBlocks();
    const loaded = processes.load({
      path,
      environment: encodeEnvironment(environment),
      tail: encodeTail(tail),
      fcbs: this.#fcbsFrom(tail),
      returnTo: entryPoint(Entry.ended),
    });
    installEntries(memory);
    this.io.noteNewProgram();
    processes.start(loaded);
    try {
      yield* this.hardware.processor.execute((entry) =>
        this.#interrupts.serve(entry)
      );
    } catch (error) {
      processes.abandonAll();
      // Whatever it hooked or overwrote, the next program finds a sound machine.
      if (error instanceof ProgramFault) memory.set(before);
      throw error;
    } finally {
      processes.abandonAll();
      this.psp = psp;
    }
    if (processes.outcome >> 8 === Ending.interrupted) throw new Break();
    return processes.outcome & 0xff;
  }

  /** The first two words of a command's tail, as file names. */
  #fcbsFrom(tail: string): [Uint8Array, Uint8Array] {
    const words = tail.split(/[\s,;=]+|(?=\/)/).filter((word) => word);
    const [first = "", second = ""] = words.filter((word) => word[0] !== "/");
    const parse = (word: string): Uint8Array => {
      const fcb = new Uint8Array(PARAGRAPH);
      parseIntoFcb(fcb, far(0, 0), word, SKIP_SEPARATOR, this.files.driveCount);
      return fcb.subarray(0, FCB_HEAD);
    };
    return [parse(first), parse(second)];
  }
}
