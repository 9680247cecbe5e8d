import { hex } from "../../../lib/text/format.ts";
import { HARDWARE, M6502, ROM } from "../../cpu/m6502.ts";
import { BREAK, CARRY, INTERRUPT, UNUSED } from "../../cpu/m6502/flags.ts";
import { type MaybeTask, settle, type Task } from "../../task.ts";
import { setWordAt } from "../../words.ts";
import type { Bbc } from "../bbc.ts";
import { MosError } from "../mos_error.ts";
import {
  Entry,
  ERROR_PAGE,
  HARDWARE_END,
  HARDWARE_START,
  isRedirected,
  LANGUAGE_START,
  MOS_START,
  resetVectors,
  targetOf,
  TEXT_PAGE,
  type Vector,
  Workspace,
} from "./addresses.ts";
import { Events } from "./events.ts";
import { CodeFault } from "./exits.ts";
import { installFirmware } from "./firmware.ts";
import { LoopWatch } from "./loop_watch.ts";
import { placeText, textAt } from "./memory.ts";
import { Polling } from "./polling.ts";
import { type Routine, routines } from "./routines.ts";

const CYCLES_PER_MICROSECOND = 2;
/** How many cycles pass between looks at the host, the keyboard and events. */
const SLICE = 20_000;
/** About what the real MOS takes over a simple call. */
const CALL_CYCLES = 100;
/** The stack that a real call would use, by which we tell that it was abandoned. */
const FRAME_SIZE = 8;
const MAX_DEPTH = 24;
const ESCAPE_BIT = 0x80;

/** What machine code is given. Those left out are zero. */
export interface Arguments {
  readonly a?: number;
  readonly x?: number;
  readonly y?: number;
  readonly carry?: boolean;
}

/** What it leaves. */
export interface Registers {
  readonly a: number;
  readonly x: number;
  readonly y: number;
  readonly p: number;
}

/** Thrown through a call whose return address the program has dropped. */
class Abandoned extends Error {}

/** The BBC Micro's 6502, joined to our MOS. */
export class Processor {
  readonly cpu: M6502;
  readonly memory: Uint8Array;
  readonly events: Events;
  readonly polling: Polling;
  readonly loops: LoopWatch;
  /** Every cycle so far. */
  cycles = 0;
  readonly #routines: ReadonlyMap<number, Routine> = routines();
  #depth = 0;
  #sliceEnd = SLICE;
  #escapeShown = false;

  constructor(readonly bbc: Bbc) {
    this.memory = bbc.addressSpace;
    installFirmware(this.memory, bbc.surroundings.rom);
    this.events = new Events(this);
    this.polling = new Polling(this);
    this.loops = new LoopWatch(this);
    this.cpu = new M6502(this.memory, this.loops);
    this.cpu.map.fill(ROM, LANGUAGE_START)
      .fill(HARDWARE, HARDWARE_START, HARDWARE_END);
  }

  get isRunning(): boolean {
    return this.#depth > 0;
  }

  get carry(): boolean {
    return (this.cpu.p & CARRY) !== 0;
  }

  setFlag(flag: number, value: boolean): void {
    this.cpu.p = value ? this.cpu.p | flag : this.cpu.p & ~flag;
  }

  /** Runs a subroutine until it returns. Whatever was running is left as it was. */
  *call(
    address: number,
    { a = 0, x = 0, y = 0, carry }: Arguments,
    flags = 0,
  ): Task<Registers> {
    const { cpu } = this;
    if (this.#depth === MAX_DEPTH) {
      throw new CodeFault(`Code at ${hex(address, 4)} calls itself for ever`);
    }
    if (!this.isRunning) this.#begin();
    const saved = { ...this.#registers, s: cpu.s, pc: cpu.pc };
    if (this.isRunning) cpu.s = cpu.s - FRAME_SIZE & 0xff;
    const floor = this.isRunning ? cpu.s : Infinity;
    cpu.pushWord(Entry.caller - 1);
    const p = UNUSED | flags | (carry ? CARRY : 0);
    Object.assign(cpu, { a, x, y, p, pc: address & 0xffff });
    this.#depth++;
    try {
      yield* this.#runToReturn(floor);
    } catch (error) {
      if (error instanceof CodeFault) resetVectors(this.memory);
      throw error;
    } finally {
      this.#depth--;
      this.bbc.vdu.screen.noteMemoryWritten();
    }
    const results = this.#registers;
    Object.assign(cpu, saved);
    return results;
  }

  /** Leaves text where a program can read it, and returns its address. */
  showText(text: string): number {
    placeText(this.memory, TEXT_PAGE, text);
    setWordAt(this.memory, Workspace.textPointer, TEXT_PAGE);
    return TEXT_PAGE;
  }

  /** Whether the MOS's own calls must go to a program's routine. */
  isClaimed(vector: Vector): boolean {
    return this.isRunning && isRedirected(this.memory, vector);
  }

  callVector(vector: Vector, given: Arguments, flags = 0): Task<Registers> {
    return this.call(targetOf(this.memory, vector), given, flags);
  }

  /** Hands the error at the error pointer to the program, or else throws it. */
  reportError(): void {
    const { cpu, memory } = this;
    const error = this.lastError();
    if (!isRedirected(memory, "BRKV")) throw error;
    this.bbc.host?.noteError(error);
    cpu.pc = targetOf(memory, "BRKV");
    this.setFlag(INTERRUPT, false);
  }

  lastError(): MosError {
    const address = this.cpu.wordAt(Workspace.errorPointer);
    const message = textAt(this.memory, address + 1, 0);
    return new MosError(this.memory[address], message);
  }

  get #registers(): Registers {
    const { a, x, y, p } = this.cpu;
    return { a, x, y, p: p | BREAK | UNUSED };
  }

  #begin(): void {
    this.cpu.s = 0xff;
    this.events.synchronise();
    this.loops.forgetHardware();
    this.polling.noteWork();
  }

  *#runToReturn(floor: number): Task {
    const { cpu } = this;
    for (;;) {
      this.#showEscape();
      const stop = cpu.run(this.#sliceEnd - this.cycles);
      this.spend(cpu.cycles);
      this.#noticeEscapeFlag();
      if (cpu.s > floor) throw new Abandoned();
      if (stop !== "cycles" && cpu.pc === Entry.caller) return;
      try {
        yield* settle(stop === "cycles" ? this.#endSlice() : this.#serve());
      } catch (error) {
        if (error instanceof Abandoned) continue;
        if (!(error instanceof MosError) || error instanceof CodeFault) {
          throw error;
        }
        this.#raise(error);
      }
    }
  }

  spend(cycles: number): void {
    this.cycles += cycles;
    this.bbc.clock.spend(cycles / CYCLES_PER_MICROSECOND);
  }

  *#endSlice(): Task {
    this.#sliceEnd = this.cycles + SLICE;
    this.bbc.vdu.screen.noteMemoryWritten();
    yield this.loops.review();
    yield* this.events.deliver();
  }

  /** Does the work of the MOS routine that the processor has stopped at. */
  #serve(): MaybeTask {
    const routine = this.#routines.get(this.cpu.pc);
    if (!routine) throw new CodeFault(this.#whyStopped());
    this.spend(CALL_CYCLES);
    return routine(this);
  }

  #whyStopped(): string {
    const { pc } = this.cpu;
    const address = hex(pc, 4);
    if (pc >= MOS_START) {
      return `Program jumps to ${address}, in the MOS's private code, which is not emulated`;
    }
    if (pc >= LANGUAGE_START && !this.bbc.surroundings.rom) {
      return `Program jumps to ${address}, where there is no ROM; --rom FILE gives it BASIC`;
    }
    const opcode = hex(this.memory[pc], 2);
    return `Program meets the undocumented opcode ${opcode} at ${address}`;
  }

  /** Makes one of our errors look like a BRK in the MOS. */
  #raise({ number, message }: MosError): void {
    const { cpu, memory } = this;
    memory.set([0, number], ERROR_PAGE);
    placeText(memory, ERROR_PAGE + 2, message, 0);
    setWordAt(memory, Workspace.errorPointer, ERROR_PAGE + 1);
    cpu.pushWord(ERROR_PAGE + 2);
    cpu.push(cpu.p | BREAK);
    this.reportError();
  }

  #showEscape(): void {
    this.#escapeShown = this.bbc.keyboard.escapePending &&
      !this.events.takesEscape;
    this.memory[Workspace.escapeFlag] = this.#escapeShown ? 0xff : 0;
  }

  /** Programs may set and clear the flag for themselves. */
  #noticeEscapeFlag(): void {
    const set = (this.memory[Workspace.escapeFlag] & ESCAPE_BIT) !== 0;
    if (set === this.#escapeShown) return;
    if (set) this.bbc.keyboard.raiseEscape();
    else this.bbc.keyboard.clearEscape();
  }
}
