import type { M6502 } from "../m6502.ts";
import {
  BREAK,
  CARRY,
  DECIMAL,
  INTERRUPT,
  NEGATIVE,
  OVERFLOW,
  UNUSED,
  ZERO,
} from "./flags.ts";

/** What an instruction does, given the address that its mode found. */
export type Operation = (cpu: M6502, address: number) => void;

/** Cuts `value` to a byte, and sets N and Z from it. */
function result(cpu: M6502, value: number): number {
  const byte = value & 0xff;
  cpu.p = cpu.p & ~(NEGATIVE | ZERO) | byte & NEGATIVE | (byte ? 0 : ZERO);
  return byte;
}

/** As `result`, with bit 8 going to the carry. */
function carried(cpu: M6502, value: number): number {
  cpu.p = cpu.p & ~CARRY | value >> 8;
  return result(cpu, value);
}

function overflowOf(a: number, b: number, sum: number): number {
  return ((a ^ sum) & (b ^ sum)) >> 1 & OVERFLOW;
}

function addBinary(cpu: M6502, value: number): void {
  const sum = cpu.a + value + (cpu.p & CARRY);
  cpu.p = cpu.p & ~OVERFLOW | overflowOf(cpu.a, value, sum);
  cpu.a = carried(cpu, sum);
}

/** Z follows the binary sum; N and V are taken between the two corrections. */
function addDecimal(cpu: M6502, value: number): void {
  const { a } = cpu;
  let low = (a & 0x0f) + (value & 0x0f) + (cpu.p & CARRY);
  if (low > 9) low = low + 6 & 0x0f | 0x10;
  const sum = (a & 0xf0) + (value & 0xf0) + low;
  const carries = sum >= 0xa0;
  addBinary(cpu, value);
  cpu.p = cpu.p & ~(NEGATIVE | OVERFLOW | CARRY) | sum & NEGATIVE |
    overflowOf(a, value, sum) | (carries ? CARRY : 0);
  cpu.a = (carries ? sum + 0x60 : sum) & 0xff;
}

/** Every flag follows the binary difference. */
function subtractDecimal(cpu: M6502, value: number): void {
  let low = (cpu.a & 0x0f) - (value & 0x0f) + (cpu.p & CARRY) - 1;
  if (low < 0) low = (low - 6 & 0x0f) - 0x10;
  const difference = (cpu.a & 0xf0) - (value & 0xf0) + low;
  addBinary(cpu, value ^ 0xff);
  cpu.a = (difference < 0 ? difference - 0x60 : difference) & 0xff;
}

function compare(cpu: M6502, register: number, address: number): void {
  carried(cpu, register + 0x100 - cpu.read(address));
}

function shiftLeft(cpu: M6502, value: number, carry: number): number {
  return carried(cpu, value << 1 | carry);
}

function shiftRight(cpu: M6502, value: number, carry: number): number {
  return carried(cpu, (value & 1) << 8 | carry << 7 | value >> 1);
}

/** Taking it costs a cycle, and landing in another page one more. */
function branch(cpu: M6502, target: number, taken: boolean): void {
  if (!taken) return;
  cpu.cycles += (cpu.pc ^ target) & 0xff00 ? 2 : 1;
  cpu.pc = target;
}

function pullStatus(cpu: M6502): void {
  cpu.p = cpu.pull() & ~BREAK | UNUSED;
}

/** By mnemonic. A fourth letter A means that it works on the accumulator. */
export const OPERATIONS: Readonly<Record<string, Operation>> = {
  LDA: (cpu, at) => cpu.a = result(cpu, cpu.read(at)),
  LDX: (cpu, at) => cpu.x = result(cpu, cpu.read(at)),
  LDY: (cpu, at) => cpu.y = result(cpu, cpu.read(at)),
  STA: (cpu, at) => cpu.write(at, cpu.a),
  STX: (cpu, at) => cpu.write(at, cpu.x),
  STY: (cpu, at) => cpu.write(at, cpu.y),
  TAX: (cpu) => cpu.x = result(cpu, cpu.a),
  TAY: (cpu) => cpu.y = result(cpu, cpu.a),
  TXA: (cpu) => cpu.a = result(cpu, cpu.x),
  TYA: (cpu) => cpu.a = result(cpu, cpu.y),
  TSX: (cpu) => cpu.x = result(cpu, cpu.s),
  TXS: (cpu) => cpu.s = cpu.x,
  PHA: (cpu) => cpu.push(cpu.a),
  PLA: (cpu) => cpu.a = result(cpu, cpu.pull()),
  PHP: (cpu) => cpu.push(cpu.p | BREAK | UNUSED),
  PLP: pullStatus,

  AND: (cpu, at) => cpu.a = result(cpu, cpu.a & cpu.read(at)),
  ORA: (cpu, at) => cpu.a = result(cpu, cpu.a | cpu.read(at)),
  EOR: (cpu, at) => cpu.a = result(cpu, cpu.a ^ cpu.read(at)),
  BIT(cpu, at): void {
    const value = cpu.read(at);
    cpu.p = cpu.p & ~(NEGATIVE | OVERFLOW | ZERO) |
      value & (NEGATIVE | OVERFLOW) | (value & cpu.a ? 0 : ZERO);
  },
  ADC(cpu, at): void {
    if (cpu.p & DECIMAL) addDecimal(cpu, cpu.read(at));
    else addBinary(cpu, cpu.read(at));
  },
  SBC(cpu, at): void {
    if (cpu.p & DECIMAL) subtractDecimal(cpu, cpu.read(at));
    else addBinary(cpu, cpu.read(at) ^ 0xff);
  },
  CMP: (cpu, at) => compare(cpu, cpu.a, at),
  CPX: (cpu, at) => compare(cpu, cpu.x, at),
  CPY: (cpu, at) => compare(cpu, cpu.y, at),
  INC: (cpu, at) => cpu.write(at, result(cpu, cpu.read(at) + 1)),
  DEC: (cpu, at) => cpu.write(at, result(cpu, cpu.read(at) - 1)),
  INX: (cpu) => cpu.x = result(cpu, cpu.x + 1),
  DEX: (cpu) => cpu.x = result(cpu, cpu.x - 1),
  INY: (cpu) => cpu.y = result(cpu, cpu.y + 1),
  DEY: (cpu) => cpu.y = result(cpu, cpu.y - 1),

  ASL: (cpu, at) => cpu.write(at, shiftLeft(cpu, cpu.read(at), 0)),
  LSR: (cpu, at) => cpu.write(at, shiftRight(cpu, cpu.read(at), 0)),
  ROL: (cpu, at) => cpu.write(at, shiftLeft(cpu, cpu.read(at), cpu.p & CARRY)),
  ROR: (cpu, at) => cpu.write(at, shiftRight(cpu, cpu.read(at), cpu.p & CARRY)),
  ASLA: (cpu) => cpu.a = shiftLeft(cpu, cpu.a, 0),
  LSRA: (cpu) => cpu.a = shiftRight(cpu, cpu.a, 0),
  ROLA: (cpu) => cpu.a = shiftLeft(cpu, cpu.a, cpu.p & CARRY),
  RORA: (cpu) => cpu.a = shiftRight(cpu, cpu.a, cpu.p & CARRY),

  BPL: (cpu, to) => branch(cpu, to, (cpu.p & NEGATIVE) === 0),
  BMI: (cpu, to) => branch(cpu, to, (cpu.p & NEGATIVE) !== 0),
  BVC: (cpu, to) => branch(cpu, to, (cpu.p & OVERFLOW) === 0),
  BVS: (cpu, to) => branch(cpu, to, (cpu.p & OVERFLOW) !== 0),
  BCC: (cpu, to) => branch(cpu, to, (cpu.p & CARRY) === 0),
  BCS: (cpu, to) => branch(cpu, to, (cpu.p & CARRY) !== 0),
  BNE: (cpu, to) => branch(cpu, to, (cpu.p & ZERO) === 0),
  BEQ: (cpu, to) => branch(cpu, to, (cpu.p & ZERO) !== 0),
  JMP: (cpu, to) => cpu.pc = to,
  /** The target's high byte is fetched after the push, which may change it. */
  JSR(cpu, to): void {
    const last = cpu.pc - 1 & 0xffff;
    cpu.pushWord(last);
    cpu.pc = cpu.memory[last] << 8 | to & 0xff;
  },
  RTS: (cpu) => cpu.pc = cpu.pullWord() + 1 & 0xffff,
  BRK: (cpu) => cpu.enterHandler(cpu.p | BREAK),
  RTI(cpu): void {
    pullStatus(cpu);
    cpu.pc = cpu.pullWord();
  },

  CLC: (cpu) => cpu.p &= ~CARRY,
  SEC: (cpu) => cpu.p |= CARRY,
  CLI: (cpu) => cpu.p &= ~INTERRUPT,
  SEI: (cpu) => cpu.p |= INTERRUPT,
  CLD: (cpu) => cpu.p &= ~DECIMAL,
  SED: (cpu) => cpu.p |= DECIMAL,
  CLV: (cpu) => cpu.p &= ~OVERFLOW,
  NOP: () => {},
};
