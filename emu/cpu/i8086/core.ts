import type { Ports } from "../z80.ts";
import { INTERRUPTS, STUCK, TRAP, WRITABLE } from "./flags.ts";

/** In the order that opcodes number them, then the segment registers. */
// deno-fmt-ignore
export const WORD_REGISTERS = [
  "ax", "cx", "dx", "bx", "sp", "bp", "si", "di", "es", "cs", "ss", "ds",
] as const;
/** In the order that they lie in the word registers. */
// deno-fmt-ignore
export const BYTE_REGISTERS = [
  "al", "ah", "cl", "ch", "dl", "dh", "bl", "bh",
] as const;

/** An index into `Core.words`. */
export const enum Word {
  AX,
  CX,
  DX,
  BX,
  SP,
  BP,
  SI,
  DI,
  ES,
  CS,
  SS,
  DS,
}

/** An index into `Core.bytes`. */
export const enum Byte {
  AL,
  AH,
  CL,
}

/** The size of an operand in bits. */
export type Width = 8 | 16;

/** Runs an instruction whose opcode has been fetched, and gives its cycles. */
export type Instruction = (cpu: Core) => number;

/** Instructions by opcode. */
export type Opcodes = Record<number, Instruction>;

/** The average extra cost of an operand that is in memory. */
const MEMORY_CYCLES = 14;

/** The state of an 8086, and the ways that instructions reach their operands. */
export class Core {
  readonly memory: Uint8Array = new Uint8Array(0x100000);
  readonly words: Uint16Array = new Uint16Array(WORD_REGISTERS.length);
  readonly bytes: Uint8Array = new Uint8Array(this.words.buffer);
  readonly ports: Ports;
  ip = 0;
  flags: number = STUCK;
  halted = false;
  instructions = 0;
  cycles = 0;

  /** Instructions that may yet start in this slice of a run. */
  budget = 0;
  /** Cycles spent on operands in memory in this slice. */
  memoryCycles = 0;
  /** Set by loading a segment register, so that SS and SP can change as one. */
  trapDeferred = false;

  // What the prefixes of this instruction chose.
  dataSegment: Word = Word.DS;
  stackSegment: Word = Word.SS;
  /** The REP or REPNE opcode, or zero. */
  repeat = 0;
  /** Where the first prefix is. */
  start = 0;

  // The last ModR/M byte, and the last address that one gave.
  modrm = 0;
  segment: Word = Word.DS;
  offset = 0;

  constructor(ports: Ports) {
    this.ports = ports;
  }

  loadFlags(value: number): void {
    this.flags = value & WRITABLE | STUCK;
  }

  setFlags(mask: number, on: boolean): void {
    this.flags = on ? this.flags | mask : this.flags & ~mask;
  }

  /** Offsets wrap within the segment, even in mid-word, and sums at 1 MiB. */
  read(width: Width, segment: Word, offset: number): number {
    const { memory } = this;
    const base = this.words[segment] << 4;
    const low = memory[base + (offset & 0xffff) & 0xfffff];
    if (width === 8) return low;
    return low | memory[base + (offset + 1 & 0xffff) & 0xfffff] << 8;
  }

  write(width: Width, segment: Word, offset: number, value: number): void {
    const { memory } = this;
    const base = this.words[segment] << 4;
    memory[base + (offset & 0xffff) & 0xfffff] = value;
    if (width === 8) return;
    memory[base + (offset + 1 & 0xffff) & 0xfffff] = value >> 8;
  }

  fetchByte(): number {
    const { ip } = this;
    this.ip = ip + 1 & 0xffff;
    return this.memory[(this.words[Word.CS] << 4) + ip & 0xfffff];
  }

  fetchSigned(): number {
    return this.fetchByte() << 24 >> 24;
  }

  fetch(width: Width): number {
    const { ip } = this;
    this.ip = ip + (width >> 3) & 0xffff;
    return this.read(width, Word.CS, ip);
  }

  register(width: Width, index: number): number {
    return width === 16
      ? this.words[index]
      : this.bytes[index << 1 & 6 | index >> 2];
  }

  setRegister(width: Width, index: number, value: number): void {
    if (width === 16) this.words[index] = value;
    else this.bytes[index << 1 & 6 | index >> 2] = value;
  }

  /** Fetches a ModR/M byte, which selects `operand`; gives its middle field. */
  decode(): number {
    const modrm = this.modrm = this.fetchByte();
    if (modrm < 0xc0) this.locate(modrm);
    return modrm >> 3 & 7;
  }

  private locate(modrm: number): void {
    const { words } = this;
    let segment = this.dataSegment;
    let offset = 0;
    switch (modrm & 7) {
      case 0:
      case 1:
        offset = words[Word.BX] + words[Word.SI + (modrm & 1)];
        break;
      case 2:
      case 3:
        offset = words[Word.BP] + words[Word.SI + (modrm & 1)];
        segment = this.stackSegment;
        break;
      case 4:
      case 5:
        offset = words[Word.SI + (modrm & 1)];
        break;
      case 6:
        if (modrm < 0x40) break;
        offset = words[Word.BP];
        segment = this.stackSegment;
        break;
      default:
        offset = words[Word.BX];
    }
    if (modrm >= 0x80 || (modrm & 0xc7) === 6) offset += this.fetch(16);
    else if (modrm >= 0x40) offset += this.fetchSigned();
    this.segment = segment;
    this.offset = offset & 0xffff;
    this.memoryCycles += MEMORY_CYCLES;
  }

  operand(width: Width): number {
    return this.modrm >= 0xc0
      ? this.register(width, this.modrm & 7)
      : this.read(width, this.segment, this.offset);
  }

  setOperand(width: Width, value: number): void {
    if (this.modrm >= 0xc0) this.setRegister(width, this.modrm & 7, value);
    else this.write(width, this.segment, this.offset, value);
  }

  /** The segment half of an operand that is a far pointer. */
  operandSegment(): number {
    return this.read(16, this.segment, this.offset + 2);
  }

  push(value: number): void {
    this.write(16, Word.SS, this.words[Word.SP] -= 2, value);
  }

  pop(): number {
    const top = this.words[Word.SP];
    this.words[Word.SP] = top + 2;
    return this.read(16, Word.SS, top);
  }

  jumpBy(distance: number): void {
    this.ip = this.ip + distance & 0xffff;
  }

  jumpFar(offset: number, segment: number): void {
    this.ip = offset;
    this.words[Word.CS] = segment;
  }

  callFar(offset: number, segment: number): void {
    this.push(this.words[Word.CS]);
    this.push(this.ip);
    this.jumpFar(offset, segment);
  }

  interrupt(type: number): void {
    const { memory } = this;
    const offset = memory[type * 4] | memory[type * 4 + 1] << 8;
    const segment = memory[type * 4 + 2] | memory[type * 4 + 3] << 8;
    this.push(this.flags);
    this.flags &= ~(INTERRUPTS | TRAP);
    this.callFar(offset, segment);
  }
}

/** A run of opcodes that differ in their low bits. */
export function family(
  first: number,
  count: number,
  make: (index: number) => Instruction,
): Opcodes {
  const opcodes: Opcodes = {};
  for (let i = 0; i < count; i++) opcodes[first + i] = make(i);
  return opcodes;
}

/** An opcode for bytes, and the next one for words. */
export function bothWidths(
  first: number,
  make: (width: Width) => Instruction,
): Opcodes {
  return { [first]: make(8), [first + 1]: make(16) };
}
