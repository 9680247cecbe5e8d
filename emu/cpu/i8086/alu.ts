import type { Core, Width } from "./core.ts";
import { CARRY, HALF_CARRY, OVERFLOW, STATUS, ZERO } from "./flags.ts";

/** As opcodes number them. */
export const enum Operation {
  Add,
  Or,
  AddWithCarry,
  SubtractWithBorrow,
  And,
  Subtract,
  Xor,
  Compare,
}

export function signed(width: Width, value: number): number {
  return value << 32 - width >> 32 - width;
}

/** The sign, zero and parity flags for a result. */
export function resultFlags(width: Width, result: number): number {
  // The constant has a bit for each nibble of even parity, shifted to PARITY.
  const parity = 0x9669 << 2 >> ((result ^ result >> 4) & 15) & 4;
  const sign = result >> width - 8 & 0x80;
  return sign | parity | (result << 32 - width === 0 ? ZERO : 0);
}

/** Works out `a` with `b` and sets the flags. The result is not truncated. */
export function calculate(
  cpu: Core,
  operation: Operation,
  width: Width,
  a: number,
  b: number,
): number {
  let result: number;
  // Each bit is the carry or borrow into that bit of the result.
  let carries = 0;
  switch (operation) {
    case Operation.Or:
      result = a | b;
      break;
    case Operation.And:
      result = a & b;
      break;
    case Operation.Xor:
      result = a ^ b;
      break;
    case Operation.Add:
    case Operation.AddWithCarry:
      result = a + b;
      if (operation === Operation.AddWithCarry) result += cpu.flags & CARRY;
      carries = a ^ b ^ result;
      break;
    default:
      result = a - b;
      if (operation === Operation.SubtractWithBorrow) {
        result -= cpu.flags & CARRY;
      }
      carries = a ^ b ^ result;
  }
  cpu.flags = cpu.flags & ~STATUS | resultFlags(width, result) |
    carries >> width & CARRY | carries & HALF_CARRY |
    (carries ^ carries << 1) << 11 >> width & OVERFLOW;
  return result;
}

/** INC or DEC, which leave the carry alone. */
export function count(
  cpu: Core,
  width: Width,
  value: number,
  step: 1 | -1,
): number {
  const result = value + step;
  const carries = value ^ result;
  cpu.flags = cpu.flags & (~STATUS | CARRY) | resultFlags(width, result) |
    carries & HALF_CARRY | (carries ^ carries << 1) << 11 >> width & OVERFLOW;
  return result;
}
