import { signed } from "./alu.ts";
import { Byte, type Core, type Width, Word } from "./core.ts";
import { CARRY, OVERFLOW } from "./flags.ts";

export const DIVIDE_ERROR = 0;

/** Fills AL and AH, or AX and DX. */
function setPair(cpu: Core, width: Width, low: number, high: number): void {
  cpu.setRegister(width, Word.AX, low);
  if (width === 8) cpu.bytes[Byte.AH] = high;
  else cpu.words[Word.DX] = high;
}

/** The microcode keeps a result's sign in the latch that REP also sets. */
function withRepeatQuirk(cpu: Core, result: number): number {
  return cpu.repeat === 0 ? result : 0 - result;
}

export function multiply(
  cpu: Core,
  width: Width,
  factor: number,
  isSigned: boolean,
): void {
  const a = cpu.register(width, Word.AX);
  const product = isSigned
    ? withRepeatQuirk(cpu, Math.imul(signed(width, a), signed(width, factor)))
    : Math.imul(a, factor);
  setPair(cpu, width, product, product >> width);
  cpu.setFlags(
    CARRY | OVERFLOW,
    isSigned ? product !== signed(width, product) : product >> width !== 0,
  );
}

/**
 * Unlike later chips, the 8086 refuses the most negative quotient, and its
 * divide error returns to the next instruction.
 */
export function divide(
  cpu: Core,
  width: Width,
  operand: number,
  isSigned: boolean,
): void {
  const { words } = cpu;
  const bits = words[Word.AX] | (width === 16 ? words[Word.DX] << 16 : 0);
  const dividend = !isSigned
    ? bits >>> 0
    : width === 8
    ? signed(16, bits)
    : bits;
  const divisor = isSigned ? signed(width, operand) : operand;
  const quotient = Math.trunc(dividend / divisor);
  const limit = 1 << (isSigned ? width - 1 : width);
  if (divisor === 0 || Math.abs(quotient) >= limit) {
    return cpu.interrupt(DIVIDE_ERROR);
  }
  setPair(
    cpu,
    width,
    isSigned ? withRepeatQuirk(cpu, quotient) : quotient,
    dividend - quotient * divisor,
  );
}
