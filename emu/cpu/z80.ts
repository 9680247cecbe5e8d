import { createInterpreter, type Interpreter } from "./z80/interpreter.ts";
import {
  BYTES,
  HALTED,
  INCIDENTAL,
  RAM_SIZE,
  STATE,
  STOPPED,
  WORDS,
} from "./z80/layout.ts";

/** The devices on a Z80's I/O bus. Ports have 16-bit addresses. */
export interface Ports {
  read(port: number): number;
  write(port: number, value: number): void;
}

/**
 * The most T-states in one call of the interpreter. V8 cannot swap optimised
 * WebAssembly in under a running call, so a long run has to come up for air.
 */
const SLICE = 1 << 18;

/**
 * A Z80 with 64 KiB of RAM and no interrupt line. It has every undocumented
 * opcode and flag, and counts T-states.
 *
 * The instructions are defined by the tables in `z80/`, which the first `run`
 * turns into WebAssembly.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 *
 * const cpu = new Z80({ read: () => 0xff, write: () => {} });
 * cpu.memory.set([0x3e, 21, 0x87, 0x76]); // LD A,21; ADD A,A; HALT
 * assertEquals(cpu.run(1000), 15);
 * assertEquals([cpu.a, cpu.halted], [42, true]);
 * ```
 */
export class Z80 {
  /** All 64 KiB. Code in it may change at any time. */
  readonly memory: Uint8Array;

  // The registers start at zero, and keep only the bits they have room for.
  declare a: number;
  declare f: number;
  declare b: number;
  declare c: number;
  declare d: number;
  declare e: number;
  declare h: number;
  declare l: number;
  declare af: number;
  declare bc: number;
  declare de: number;
  declare hl: number;
  declare af_: number;
  declare bc_: number;
  declare de_: number;
  declare hl_: number;
  declare ix: number;
  declare iy: number;
  declare sp: number;
  declare pc: number;
  declare i: number;
  declare r: number;
  declare im: number;
  declare iff1: number;
  declare iff2: number;
  /** The internal address latch, also known as MEMPTR. */
  declare wz: number;
  /** The flags that the last instruction computed, or 0. */
  declare q: number;

  static {
    for (const [name, offset] of Object.entries(BYTES)) {
      Object.defineProperty(this.prototype, name, {
        get(this: Z80): number {
          return this.#state.getUint8(offset);
        },
        set(this: Z80, value: number): void {
          this.#state.setUint8(offset, value);
        },
      });
    }
    for (const [name, offset] of Object.entries(WORDS)) {
      Object.defineProperty(this.prototype, name, {
        get(this: Z80): number {
          return this.#state.getUint16(offset, true);
        },
        set(this: Z80, value: number): void {
          this.#state.setUint16(offset, value, true);
        },
      });
    }
  }

  readonly #ports: Ports;
  readonly #shared = new WebAssembly.Memory({ initial: 2, maximum: 2 });
  readonly #state = new DataView(this.#shared.buffer, STATE);
  #interpreter?: Interpreter;

  constructor(ports: Ports) {
    this.#ports = ports;
    this.memory = new Uint8Array(this.#shared.buffer, 0, RAM_SIZE);
  }

  /** Set by HALT, with `pc` just after it. Nothing runs until it is cleared. */
  get halted(): boolean {
    return this.#state.getUint8(HALTED) !== 0;
  }

  set halted(value: boolean) {
    this.#state.setUint8(HALTED, value ? 1 : 0);
  }

  /**
   * Executes whole instructions until `tStates` have passed, or HALT, or
   * `stop`, and returns the T-states taken. `run(1)` is one instruction, or
   * one round of a repeating one.
   *
   * What a port handler throws comes out here, with its instruction half done.
   */
  run(tStates: number): number {
    const interpret = this.#interpreter ??= createInterpreter({
      memory: this.#shared,
      read: this.#ports.read.bind(this.#ports),
      write: this.#ports.write.bind(this.#ports),
    });
    const state = this.#state;
    state.setUint8(STOPPED, 0);
    let taken = 0;
    while (taken < tStates && !this.halted && !state.getUint8(STOPPED)) {
      taken += interpret(Math.min(Math.ceil(tStates - taken), SLICE));
    }
    return taken;
  }

  /** Called from a port handler, ends `run` after the current instruction. */
  stop(): void {
    this.#state.setUint8(STOPPED, 1);
  }

  /**
   * A copy of the registers, for comparing with another. It leaves out `r`,
   * `wz` and `q`, which change even when a program is getting nowhere.
   */
  registers(): Uint8Array {
    return new Uint8Array(this.#shared.buffer, STATE, INCIDENTAL).slice();
  }
}
