import { toCodes } from "../../../lib/bytes.ts";
import { ProgramFault } from "../exits.ts";
import { ARENA_END, vector } from "../memory_map.ts";
import { INTERRUPTS_ENABLED, type Registers } from "../processor.ts";
import { Arena, NotEnoughMemory } from "./arena.ts";
import {
  DosError,
  type Far,
  far,
  paragraphsFor,
  readFar,
  SEGMENT_SIZE,
  writeBytes,
  writeFar,
  writeWord,
} from "./call.ts";
import type { Dos } from "./dos.ts";
import {
  parseProgram,
  placeProgram,
  type ProgramImage,
  relocated,
} from "./program_image.ts";
import { Field, Psp, PSP_PARAGRAPHS, TERMINATE_VECTOR } from "./psp.ts";
import { isStrayCode } from "./stray_code.ts";

/** How a program ended, as function 4Dh reports it. */
export const Ending = { normal: 0, interrupted: 1, resident: 3 } as const;

/** Holds a block until its real owner exists. */
const SYSTEM_OWNER = 8;
const DEEPEST_NESTING = 64;

/** What a parent gives a child. */
export interface Launch {
  readonly path: string;
  /** Its strings, each ended by a zero, and then another zero. */
  readonly environment?: Uint8Array;
  readonly tail: Uint8Array;
  readonly fcbs: readonly [Uint8Array, Uint8Array];
  /** Where control goes when it ends. */
  readonly returnTo: Far;
}

/** A program that is ready to run. */
export interface Loaded {
  readonly start: Far;
  readonly stack: Far;
  /** Its first AX: FFh in a half whose FCB names a drive that is not there. */
  readonly driveCheck: number;
}

/** Programs in memory: loading them, and clearing up after them. */
export class Processes {
  readonly arena: Arena;
  /** The last program's return code, with its ending in the high byte. */
  outcome = 0;
  /** Whether that code was left in AL by chance, and so tells of no failure. */
  codeIsStray = false;
  /** The registers as the latest call left them, if it went well. */
  afterLastCall?: Registers;
  /** The parent's registers, for each program under way, innermost last. */
  readonly #parents: { child: number; registers: Registers }[] = [];

  constructor(readonly dos: Dos) {
    this.arena = new Arena(dos.memory);
  }

  get current(): Psp {
    return new Psp(this.dos.memory, this.dos.psp);
  }

  /** Empties memory, but for a PSP that stands for the shell. */
  reset(): void {
    const { arena, dos } = this;
    arena.clear();
    this.#parents.length = 0;
    dos.psp = arena.allocate(PSP_PARAGRAPHS, SYSTEM_OWNER);
    arena.give(dos.psp, dos.psp);
    this.current.bytes.fill(0);
    this.current.format(ARENA_END);
    this.current.set(Field.parent, dos.psp);
  }

  /** Loads a program and makes it the current process. */
  load({ path, environment, tail, fcbs, returnTo }: Launch): Loaded {
    const { arena, dos } = this;
    const image = parseProgram(dos.files.contents(path));
    const strings = environment &&
      arena.allocate(paragraphsFor(environment.length), SYSTEM_OWNER);
    let segment: number, size: number;
    try {
      size = this.#sizeFor(image);
      segment = arena.allocate(size, SYSTEM_OWNER);
    } catch (error) {
      if (strings) arena.free(strings);
      throw error;
    }
    arena.give(segment, segment);
    if (strings) {
      arena.give(strings, segment);
      writeBytes(dos.memory, far(strings, 0), environment);
    }

    const psp = new Psp(dos.memory, segment);
    psp.bytes.fill(0);
    psp.set(Field.environment, strings ?? 0);
    psp.bytes.set(fcbs[0], Field.firstFcb);
    psp.bytes.set(fcbs[1], Field.secondFcb);
    psp.bytes.set(tail, Field.tail);
    writeFar(dos.memory, vector(TERMINATE_VECTOR), returnTo);
    this.adopt(psp, segment + size);
    dos.dta = far(segment, Field.tail);

    const [first, second] = fcbs.map(([drive]) =>
      drive && !dos.hardware.surroundings.drives[drive - 1] ? 0xff : 0
    );
    return { ...this.#place(image, size), driveCheck: second << 8 | first };
  }

  /** Makes a PSP the current process, as a child of the one that was. */
  adopt(psp: Psp, top: number): void {
    const { dos } = this;
    if (this.#parents.length === DEEPEST_NESTING) {
      throw new ProgramFault("Programs start each other without end");
    }
    psp.format(top);
    psp.set(Field.parent, dos.psp);
    dos.files.beginProcess(psp.handles);
    const { registers } = dos.hardware.processor;
    this.#parents.push({ child: psp.segment, registers });
    dos.psp = psp.segment;
  }

  start({ start, stack, driveCheck }: Loaded): void {
    const { cpu, psp, hardware } = this.dos;
    [cpu.ss, cpu.sp] = [stack.segment, stack.offset];
    cpu.ds = cpu.es = cpu.dx = psp;
    cpu.ax = driveCheck;
    cpu.bx = cpu.cx = cpu.bp = 0;
    [cpu.si, cpu.di] = [start.offset, stack.offset];
    cpu.flags = INTERRUPTS_ENABLED;
    hardware.processor.jump(start);
    hardware.idleWatch.noteStart();
    this.afterLastCall = undefined;
  }

  /** Ends the current process, and goes to its terminate address. */
  end(code: number, ending: number = Ending.normal): void {
    const { dos, current } = this;
    const { processor } = dos.hardware;
    this.outcome = ending << 8 | code;
    this.codeIsStray = code !== 0 && this.afterLastCall !== undefined &&
      isStrayCode(processor, this.afterLastCall);
    current.restoreVectors();
    // A command processor is its own parent, and outlives Ctrl-C.
    const parent = current.get(Field.parent);
    if (parent !== dos.psp) {
      const resident = ending === Ending.resident;
      if (!resident) trusting(() => this.arena.freeAllOf(dos.psp));
      // A debugger may end with the program that it loaded still there.
      while (this.#parents.some(({ child }) => child === dos.psp)) {
        processor.registers = this.#parents.pop()!.registers;
        dos.files.endProcess(resident);
      }
      dos.psp = parent;
      dos.dta = far(parent, Field.tail);
    }
    dos.cpu.carry = false;
    processor.jump(readFar(dos.memory, vector(TERMINATE_VECTOR)));
  }

  stayResident(code: number, paragraphs: number): void {
    const least = paragraphsFor(Field.firstFcb);
    try {
      this.arena.resize(this.dos.psp, Math.max(paragraphs, least));
    } catch (error) {
      // It keeps what it has.
      if (!(error instanceof DosError)) throw error;
    }
    this.end(code, Ending.resident);
  }

  /** Closes the files of every program that is still under way. */
  abandonAll(): void {
    while (this.#parents.pop()) this.dos.files.endProcess();
  }

  #sizeFor({ code, header }: ProgramImage): number {
    const { largest } = this.arena;
    const fixed = PSP_PARAGRAPHS +
      (header?.size ?? paragraphsFor(code.length + 2));
    const least = fixed + (header?.leastExtra ?? 0);
    if (least > largest || !header && least > paragraphsFor(SEGMENT_SIZE)) {
      throw new NotEnoughMemory(largest);
    }
    return header?.mostExtra
      ? Math.min(largest, Math.max(least, fixed + header.mostExtra))
      : largest;
  }

  #place(image: ProgramImage, size: number): Omit<Loaded, "driveCheck"> {
    const { memory, psp } = this.dos;
    const { header } = image;
    // An .EXE file that asks for no extra memory is loaded high.
    const base = header?.mostExtra === 0
      ? psp + size - header.size
      : psp + PSP_PARAGRAPHS;
    placeProgram(memory, image, base);
    if (header) {
      return {
        start: relocated(header.start, base),
        stack: relocated(header.stack, base),
      };
    }
    // A RET leads to the INT 20h at the start of the PSP.
    const stack = far(psp, Math.min(size * 16, SEGMENT_SIZE) - 2);
    writeWord(memory, stack, 0);
    return { start: far(psp, 0x100), stack };
  }
}

export function encodeEnvironment(strings: readonly string[]): Uint8Array {
  return toCodes(`${strings.join("\0")}\0\0`);
}

/** Runs what has no way to report a broken arena to the program. */
function trusting(action: () => void): void {
  try {
    action();
  } catch (error) {
    if (!(error instanceof DosError)) throw error;
    throw new ProgramFault("Program overwrote DOS's memory control blocks");
  }
}
