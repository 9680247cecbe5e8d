// Arithmetic, logic and shifts, with their flags.

import {
  add,
  and,
  choose,
  type Code,
  greater,
  or,
  type Place,
  shiftLeft,
  shiftRight,
  sub,
  xor,
} from "../wasm/code.ts";
import {
  CARRY,
  carryFlags,
  COPIED,
  decrementFlags,
  HALF,
  incrementFlags,
  kept,
  logicFlags,
  PARITY,
  resultFlags,
  setFlags,
  SIGN,
  SUBTRACT,
  ZERO,
} from "./flags.ts";
import { A, F, HL, lastQ, operand, result, WZ } from "./registers.ts";

const carry = kept(CARRY);
const resultByte = and(result, 0xff);

/** The flags for `result`, which is `first` plus or minus `operand`. */
function carries(first: Code, bits: 8 | 16): Code {
  return carryFlags(
    and(shiftRight(xor(first, operand, result), bits - 7), 0xff),
  );
}

function arithmetic(total: Code, direction: number): Code {
  return [
    result.set(total),
    setFlags(resultFlags(resultByte), carries(A, 8), direction),
    A.set(result),
  ];
}

function logic(value: Code, half: number): Code {
  return [A.set(value), setFlags(logicFlags(A), half)];
}

/** Leaves A minus `operand` in `result`, and gives the flags in `mask`. */
export function comparison(mask: number): Code {
  return [
    result.set(sub(A, operand)),
    and(or(resultFlags(resultByte), carries(A, 8), SUBTRACT), mask),
  ];
}

/** ADD, ADC, SUB, SBC, AND, XOR, OR and CP, of A and `operand`. */
export const OPERATIONS: readonly Code[] = [
  arithmetic(add(A, operand), 0),
  arithmetic(add(A, operand, carry), 0),
  arithmetic(sub(A, operand), SUBTRACT),
  arithmetic(sub(A, operand, carry), SUBTRACT),
  logic(and(A, operand), HALF),
  logic(xor(A, operand), 0),
  logic(or(A, operand), 0),
  setFlags(comparison(~COPIED), and(operand, COPIED)),
];

export const negate: Code = [
  operand.set(A),
  A.set(0),
  arithmetic(sub(A, operand), SUBTRACT),
];

export function increment(place: Place): Code {
  return [
    result.set(and(add(place, 1), 0xff)),
    place.set(result),
    setFlags(carry, incrementFlags(result)),
  ];
}

export function decrement(place: Place): Code {
  return [
    result.set(and(sub(place, 1), 0xff)),
    place.set(result),
    setFlags(carry, decrementFlags(result)),
  ];
}

const resultHigh = shiftRight(result, 8);

/** ADD HL,rr, which leaves sign, zero and overflow alone. */
export function addWords(pair: Place, value: Code): Code {
  return [
    WZ.set(add(pair, 1)),
    operand.set(value),
    result.set(add(pair, operand)),
    setFlags(
      kept(SIGN | ZERO | PARITY),
      and(carries(pair, 16), HALF | CARRY),
      and(resultHigh, COPIED),
    ),
    pair.set(result),
  ];
}

/** ADC HL,rr or SBC HL,rr. */
export function wordsWithCarry(value: Code, subtract: boolean): Code {
  return [
    WZ.set(add(HL, 1)),
    operand.set(value),
    result.set((subtract ? sub : add)(HL, operand, carry)),
    setFlags(
      and(resultHigh, SIGN | COPIED),
      choose(and(result, 0xffff), 0, ZERO),
      carries(HL, 16),
      subtract ? SUBTRACT : 0,
    ),
    HL.set(result),
  ];
}

/** Shifts `operand` into `result`. */
interface Shift {
  readonly shift: Code;
  readonly carryOut: Code;
}

const topBit = shiftRight(operand, 7);
const bottomBit = and(operand, 1);

const left = (incoming: Code): Shift => ({
  shift: result.set(and(or(shiftLeft(operand, 1), incoming), 0xff)),
  carryOut: topBit,
});

const right = (incoming: Code): Shift => ({
  shift: result.set(or(shiftRight(operand, 1), shiftLeft(incoming, 7))),
  carryOut: bottomBit,
});

/** RLC, RRC, RL, RR, SLA, SRA, the undocumented SLL, and SRL. */
export const SHIFTS: readonly Shift[] = [
  left(topBit),
  right(bottomBit),
  left(carry),
  right(carry),
  left(0),
  right(topBit),
  left(1),
  right(0),
];

/** Sets the flags of an instruction on A that spares sign, zero and parity. */
function setMinorFlags(copiedFrom: Code, flags: Code): Code {
  return setFlags(kept(SIGN | ZERO | PARITY), and(copiedFrom, COPIED), flags);
}

function rotateA({ shift, carryOut }: Shift): Code {
  return [operand.set(A), shift, A.set(result), setMinorFlags(A, carryOut)];
}

const decimalCarry = or(carry, greater(A, 0x99));
const decimalHalf = or(kept(HALF), greater(and(A, 0x0f), 9));

const decimalAdjust: Code = [
  operand.set(or(choose(decimalCarry, 0x60, 0), choose(decimalHalf, 0x06, 0))),
  result.set(choose(kept(SUBTRACT), sub(A, operand), add(A, operand))),
  setFlags(
    logicFlags(resultByte),
    and(xor(A, result), HALF),
    kept(SUBTRACT),
    decimalCarry,
  ),
  A.set(result),
];

/** SCF and CCF copy from F too, unless the last instruction computed it. */
const leaked = or(A, xor(F, lastQ));

/** RLCA, RRCA, RLA, RRA, DAA, CPL, SCF and CCF. */
export const ADJUSTMENTS: readonly Code[] = [
  ...SHIFTS.slice(0, 4).map(rotateA),
  decimalAdjust,
  [A.set(xor(A, 0xff)), setMinorFlags(A, or(carry, HALF | SUBTRACT))],
  setMinorFlags(leaked, CARRY),
  setMinorFlags(leaked, choose(carry, HALF, CARRY)),
];
