import { range } from "../../lib/bytes.ts";
import { hex } from "../../lib/text/format.ts";
import { Z80 } from "../cpu/z80.ts";
import type { Task } from "../task.ts";
import { setWordAt, wordAt } from "../words.ts";
import { FatalError } from "./exits.ts";
import type { Link } from "./link.ts";
import { CALL_5_ENTRY, RETURN_TO_CPN, SYSTEM_STACK } from "./memory_map.ts";

const MEGAHERTZ = 4;
/** 10 ms of the real machine: how long the Z80 runs before the host has a turn. */
const SLICE = 40_000;
/** Roughly what the real CPN takes over a simple call. */
const CALL_COST = 250;
/** Patched routines may call CPN, which calls them; this ends a runaway chain. */
const MAX_NESTING = 32;

const FLAG_CARRY = 0x01;
// deno-fmt-ignore
const REGISTERS = [
  "af", "bc", "de", "hl", "af_", "bc_", "de_", "hl_", "ix", "iy", "sp", "pc",
  "i", "r", "im", "iff1", "iff2", "wz", "q",
] as const;

/** What the Z80 is plugged into. */
export interface Board {
  link(): Link;
  /** Accounts for emulated time. */
  spend(microseconds: number): void;
  /** The firmware routine at an address, if one is there. */
  routineAt(address: number): Task | undefined;
  /** Called between instructions, now and then. */
  endOfSlice(): void;
  notice(message: string): void;
}

/** The Torch's Z80: runs programs, and passes their calls to our firmware. */
export class Processor {
  readonly cpu: Z80 = new Z80({
    read: (port) => this.#input(port & 0xff),
    write: (port, byte) => this.#output(port & 0xff, byte),
  });
  readonly memory: Uint8Array = this.cpu.memory;
  tStates = 0;
  #nextTurn = SLICE;
  #nesting = 0;
  #written?: number;
  #rehearsing = false;

  constructor(readonly board: Board) {}

  state(): readonly Uint8Array[] {
    return [this.cpu.registers(), this.memory];
  }

  word(address: number): number {
    return wordAt(this.memory, address & 0xffff);
  }

  /** Addresses wrap round, as the Z80's do. */
  read(address: number, length: number): Uint8Array {
    if (address + length <= this.memory.length) {
      return this.memory.slice(address, address + length);
    }
    return Uint8Array.from(
      range(length, address),
      (at) => this.memory[at & 0xffff],
    );
  }

  write(address: number, bytes: ArrayLike<number>): void {
    for (let i = 0; i < bytes.length; i++) {
      this.memory[address + i & 0xffff] = bytes[i];
    }
  }

  push(word: number): void {
    this.cpu.sp = this.cpu.sp - 2 & 0xffff;
    setWordAt(this.memory, this.cpu.sp, word);
  }

  /** Does a RET. */
  return(): void {
    const { cpu, memory } = this;
    cpu.pc = wordAt(memory, cpu.sp);
    cpu.sp = cpu.sp + 2 & 0xffff;
  }

  /** Takes the byte that follows the caller's CALL or RST, and steps over it. */
  immediate(): number {
    this.return();
    const { pc } = this.cpu;
    this.push(pc + 1 & 0xffff);
    return this.memory[pc];
  }

  /** Sets A, with the flags of `AND A`. */
  setResult(byte: number, carry = false): void {
    const parity = 0x6996 >> ((byte ^ byte >> 4) & 15) & 1;
    this.cpu.a = byte;
    this.cpu.f = byte & 0xa8 | (byte ? 0 : 0x40) | 0x10 | (parity ? 0 : 0x04) |
      (carry ? FLAG_CARRY : 0);
  }

  /** Runs from PC until something throws, or a call of ours returns. */
  *execute(): Task {
    const { cpu, board } = this;
    for (;;) {
      this.#charge(cpu.run(Math.max(this.#nextTurn - this.tStates, 1)));
      if (this.#written !== undefined) {
        const byte = this.#written;
        this.#written = undefined;
        yield* board.link().send(byte);
      }
      if (cpu.halted) {
        cpu.halted = false;
        const address = cpu.pc - 1 & 0xffff;
        if (address === RETURN_TO_CPN && this.#nesting > 0) return;
        if (address === CALL_5_ENTRY && !this.#jumpedTo(address)) {
          throw new FatalError("Program ran off the end of memory");
        }
        this.#charge(CALL_COST);
        yield* board.routineAt(address) ?? crash(address);
      }
      if (this.tStates >= this.#nextTurn) {
        this.#nextTurn = this.tStates + SLICE;
        board.endOfSlice();
        yield;
      }
    }
  }

  /** Calls Z80 code from the firmware, and returns its A. No register changes. */
  *call(address: number, argument: number): Task<number> {
    const { cpu } = this;
    if (this.#nesting === MAX_NESTING) {
      throw new FatalError("Program and CPN call each other without end");
    }
    const { a, f, bc, de, hl, ix, sp, pc } = cpu;
    if (this.#nesting++ === 0) cpu.sp = SYSTEM_STACK;
    try {
      this.push(RETURN_TO_CPN);
      cpu.pc = address;
      cpu.bc = argument;
      yield* this.execute();
      const result = cpu.a;
      Object.assign(cpu, { a, f, bc, de, hl, ix, sp, pc });
      return result;
    } finally {
      this.#nesting--;
    }
  }

  /** Lets `trial` run the Z80 with its ports cut off, then undoes all that it did. */
  rehearse<T>(trial: () => T): T {
    const { cpu } = this;
    const memory = this.memory.slice();
    const registers = REGISTERS.map((name) => cpu[name]);
    this.#rehearsing = true;
    const result = trial();
    this.#rehearsing = cpu.halted = false;
    this.memory.set(memory);
    REGISTERS.forEach((name, i) => cpu[name] = registers[i]);
    return result;
  }

  #charge(tStates: number): void {
    this.tStates += tStates;
    this.board.spend(tStates / MEGAHERTZ);
  }

  /** Every jump, call and return leaves its target in one of these. */
  #jumpedTo(address: number): boolean {
    const { wz, hl, ix, iy } = this.cpu;
    return wz === address || hl === address || ix === address || iy === address;
  }

  /** The link is also a port chip at 0 to 7: data out, data in and status. */
  #input(port: number): number {
    const link = this.board.link();
    if (this.#rehearsing) this.cpu.stop();
    else if (port > 7) this.#noSuchPort(port);
    else if (port % 4 === 1 && link.hasReply) return link.take();
    else if (port % 4 === 2) return link.hasReply ? 0x82 : 0x80;
    return 0xff;
  }

  #output(port: number, byte: number): void {
    if (this.#rehearsing) return this.cpu.stop();
    if (port > 7) return this.#noSuchPort(port);
    if (port % 4 !== 0) return;
    this.#written = byte;
    this.cpu.stop();
  }

  #noSuchPort(port: number): void {
    this.board.notice(`the Torch has nothing at port ${hex(port)}`);
  }
}

function crash(address: number): never {
  throw new FatalError(
    address < CALL_5_ENTRY
      ? `Program halted at ${hex(address, 4)}`
      : `Program jumped to ${
        hex(address, 4)
      }, inside CPN, where there is no entry point`,
  );
}
