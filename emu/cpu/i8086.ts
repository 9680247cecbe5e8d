import { BYTE_REGISTERS, Core, WORD_REGISTERS } from "./i8086/core.ts";
import { CARRY, ZERO } from "./i8086/flags.ts";
import { interpret } from "./i8086/interpreter.ts";
import type { Ports } from "./z80.ts";

/**
 * An 8086 with 1 MiB of RAM, no coprocessor and no interrupt line. As on the
 * chip, no opcode is invalid. A word goes through the ports as two bytes.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 *
 * const cpu = new I8086({ read: () => 0xff, write: () => {} });
 * cpu.memory.set([0xb0, 21, 0x00, 0xc0, 0xf4]); // MOV AL,21; ADD AL,AL; HLT
 * assertEquals(cpu.run(1000), "halt");
 * assertEquals([cpu.al, cpu.ip, cpu.instructions], [42, 5, 3]);
 * ```
 */
export class I8086 {
  /** All 1 MiB. Code in it may change at any time. */
  readonly memory: Uint8Array;

  // The registers start at zero, and keep only the bits they have room for.
  declare ax: number;
  declare bx: number;
  declare cx: number;
  declare dx: number;
  declare al: number;
  declare ah: number;
  declare bl: number;
  declare bh: number;
  declare cl: number;
  declare ch: number;
  declare dl: number;
  declare dh: number;
  declare si: number;
  declare di: number;
  declare bp: number;
  declare sp: number;
  declare cs: number;
  declare ds: number;
  declare es: number;
  declare ss: number;

  readonly #core: Core;

  static {
    const define = (names: readonly string[], file: "words" | "bytes"): void =>
      names.forEach((name, index) =>
        Object.defineProperty(this.prototype, name, {
          get(this: I8086): number {
            return this.#core[file][index];
          },
          set(this: I8086, value: number): void {
            this.#core[file][index] = value;
          },
        })
      );
    define(WORD_REGISTERS, "words");
    define(BYTE_REGISTERS, "bytes");
  }

  constructor(ports: Ports) {
    this.#core = new Core(ports);
    this.memory = this.#core.memory;
  }

  get ip(): number {
    return this.#core.ip;
  }

  set ip(value: number) {
    this.#core.ip = value & 0xffff;
  }

  /** The flags as PUSHF stores them. */
  get flags(): number {
    return this.#core.flags;
  }

  set flags(value: number) {
    this.#core.loadFlags(value);
  }

  get carry(): boolean {
    return (this.#core.flags & CARRY) !== 0;
  }

  set carry(on: boolean) {
    this.#core.setFlags(CARRY, on);
  }

  get zero(): boolean {
    return (this.#core.flags & ZERO) !== 0;
  }

  set zero(on: boolean) {
    this.#core.setFlags(ZERO, on);
  }

  /** Instructions run so far. Each turn of a REP counts as one. */
  get instructions(): number {
    return this.#core.instructions;
  }

  /** Roughly the clock cycles that they would have taken. */
  get cycles(): number {
    return this.#core.cycles;
  }

  push(word: number): void {
    this.#core.push(word);
  }

  pop(): number {
    return this.#core.pop();
  }

  /** Enters a handler through the vector table, as INT does. */
  interrupt(type: number): void {
    this.#core.interrupt(type & 0xff);
  }

  /**
   * Runs until a HLT, which leaves `ip` past it, or until the budget is spent.
   * An unfinished REP goes on in the next call.
   */
  run(instructions: number): "halt" | "budget" {
    const core = this.#core;
    const end = core.instructions + instructions;
    core.halted = false;
    while (!core.halted && core.instructions < end) {
      interpret(core, end - core.instructions);
    }
    return core.halted ? "halt" : "budget";
  }
}
