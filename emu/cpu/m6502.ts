import { BREAK, INTERRUPT, UNUSED } from "./m6502/flags.ts";
import { type Instruction, instructionSet } from "./m6502/instructions.ts";

/** The devices behind the addresses that are mapped as `HARDWARE`. */
export interface Bus {
  read(address: number): number;
  write(address: number, value: number): void;
}

// What an address is, as bits in `M6502.map`. With none of them it is RAM.
/** Writes are ignored. */
export const ROM = 1;
/** Data is read from the bus and written to it. */
export const HARDWARE = 2;
/** `run` returns rather than start an instruction here. */
export const TRAP = 4;

/**
 * Why `run` returned: the cycles were used up, or `pc` is at a trap, or at an
 * undocumented opcode. Neither of those has been executed.
 */
export type Stop = "cycles" | "trap" | "undocumented";

const STACK = 0x100;
const IRQ_VECTOR = 0xfffe;
const IRQ_CYCLES = 7;

/**
 * An NMOS 6502 with its documented opcodes, decimal mode and cycle counts.
 * Instructions, pointers and the stack always come straight from `memory`.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 *
 * const bus = { read: () => 0xff, write: () => {} };
 * const cpu = new M6502(new Uint8Array(0x10000), bus);
 * cpu.memory.set([0xa9, 21, 0x0a]); // LDA #21; ASL A
 * cpu.map[3] = TRAP;
 * assertEquals([cpu.run(1000), cpu.a, cpu.cycles], ["trap", 42, 4]);
 * ```
 */
export class M6502 {
  a = 0;
  x = 0;
  y = 0;
  s = 0xff;
  p: number = UNUSED;
  pc = 0;
  /** How many cycles the last `run` took. */
  cycles = 0;
  /** `ROM`, `HARDWARE` and `TRAP` bits for each address. */
  readonly map: Uint8Array = new Uint8Array(0x10000);

  readonly #bus: Bus;
  readonly #instructions: readonly (Instruction | undefined)[] =
    instructionSet();

  /** `memory` is all 64 KiB. */
  constructor(readonly memory: Uint8Array, bus: Bus) {
    this.#bus = bus;
  }

  /** Runs whole instructions until at least `cycles` have passed. */
  run(cycles: number): Stop {
    const { memory, map } = this;
    const instructions = this.#instructions;
    this.cycles = 0;
    while (this.cycles < cycles) {
      const { pc } = this;
      if (map[pc] & TRAP) return "trap";
      const instruction = instructions[memory[pc]];
      if (instruction === undefined) return "undocumented";
      this.pc = pc + instruction.length & 0xffff;
      this.cycles += instruction.cycles;
      instruction.operate(this, instruction.locate(this, pc + 1 & 0xffff));
    }
    return "cycles";
  }

  /** Takes an IRQ, unless they are disabled, and says whether it did. */
  interrupt(): boolean {
    if (this.p & INTERRUPT) return false;
    this.enterHandler(this.p & ~BREAK);
    this.cycles += IRQ_CYCLES;
    return true;
  }

  /** What an IRQ and BRK share. They differ in the `status` that is pushed. */
  enterHandler(status: number): void {
    this.pushWord(this.pc);
    this.push(status | UNUSED);
    this.p |= INTERRUPT;
    this.pc = this.wordAt(IRQ_VECTOR);
  }

  read(address: number): number {
    return this.map[address] & HARDWARE
      ? this.#bus.read(address) & 0xff
      : this.memory[address];
  }

  write(address: number, value: number): void {
    const kind = this.map[address];
    if ((kind & (ROM | HARDWARE)) === 0) this.memory[address] = value;
    else if (kind & HARDWARE) this.#bus.write(address, value);
  }

  wordAt(address: number): number {
    return this.memory[address] | this.memory[address + 1 & 0xffff] << 8;
  }

  push(value: number): void {
    this.memory[STACK | this.s] = value;
    this.s = this.s - 1 & 0xff;
  }

  pull(): number {
    this.s = this.s + 1 & 0xff;
    return this.memory[STACK | this.s];
  }

  pushWord(value: number): void {
    this.push(value >> 8);
    this.push(value);
  }

  pullWord(): number {
    return this.pull() | this.pull() << 8;
  }
}
