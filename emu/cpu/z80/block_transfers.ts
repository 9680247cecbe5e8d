// LDI, CPI, INI and OUTI, with their decrementing and repeating forms.

import {
  add,
  and,
  choose,
  type Code,
  greater,
  notEqual,
  or,
  shiftLeft,
  shiftRight,
  sub,
  xor,
} from "../wasm/code.ts";
import { when } from "../wasm/control.ts";
import { comparison } from "./alu.ts";
import { byteAt, heedStop, input, output } from "./bus.ts";
import {
  BIT3,
  BIT5,
  CARRY,
  COPIED,
  HALF,
  kept,
  logicFlags,
  PARITY,
  resultFlags,
  setFlags,
  SIGN,
  SUBTRACT,
  ZERO,
} from "./flags.ts";
import {
  A,
  B,
  BC,
  C,
  DE,
  F,
  highByte,
  HL,
  L,
  operand,
  PC,
  result,
  tick,
  WZ,
} from "./registers.ts";

/** Moves one byte; `step` is 1 or -1. */
type Transfer = (step: number, repeats: boolean) => Code;

/** An instruction repeats by running again, which shows PC in the flags. */
const again: Code = [
  tick(5),
  PC.set(sub(PC, 2)),
  WZ.set(add(PC, 1)),
  setFlags(kept(~COPIED), and(highByte(PC), COPIED)),
];

const countDown = BC.set(sub(BC, 1));

/** Whether BC has more to count, and bits 3 and 1 of `result`. */
const countFlags = or(
  shiftLeft(notEqual(BC, 0), 2),
  and(result, BIT3),
  and(shiftLeft(result, 4), BIT5),
);

const copy: Transfer = (step, repeats) => [
  operand.set(byteAt(HL)),
  byteAt(DE).set(operand),
  HL.set(add(HL, step)),
  DE.set(add(DE, step)),
  countDown,
  result.set(add(A, operand)),
  setFlags(kept(SIGN | ZERO | CARRY), countFlags),
  repeats ? when(BC, again) : [],
];

const search: Transfer = (step, repeats) => [
  operand.set(byteAt(HL)),
  HL.set(add(HL, step)),
  WZ.set(add(WZ, step)),
  countDown,
  setFlags(kept(CARRY), comparison(SIGN | ZERO | HALF | SUBTRACT)),
  result.set(sub(result, notEqual(kept(HALF), 0))),
  setFlags(F, countFlags),
  repeats ? when(choose(kept(ZERO), 0, BC), again) : [],
];

/** Going round again takes B through the adder, which changes two flags. */
const portAgain: Code = [
  again,
  result.set(add(B, choose(kept(CARRY), choose(kept(SUBTRACT), -1, 1), 0))),
  setFlags(
    xor(kept(~HALF), and(logicFlags(and(result, 7)), PARITY), PARITY),
    and(xor(result, B), HALF),
  ),
];

/** The flags come from adding the byte moved to a byte that was at hand. */
function finishPortTransfer(addend: Code, repeats: boolean): Code {
  return [
    result.set(add(operand, addend)),
    setFlags(
      resultFlags(B),
      and(shiftRight(operand, 6), SUBTRACT),
      choose(greater(result, 0xff), HALF | CARRY, 0),
      and(logicFlags(xor(and(result, 7), B)), PARITY),
    ),
    repeats ? when(B, portAgain) : [],
    heedStop,
  ];
}

const receive: Transfer = (step, repeats) => [
  WZ.set(add(BC, step)),
  input(BC),
  byteAt(HL).set(operand),
  HL.set(add(HL, step)),
  B.set(sub(B, 1)),
  finishPortTransfer(and(add(C, step), 0xff), repeats),
];

const send: Transfer = (step, repeats) => [
  operand.set(byteAt(HL)),
  HL.set(add(HL, step)),
  B.set(sub(B, 1)),
  WZ.set(add(BC, step)),
  output(BC, operand),
  finishPortTransfer(L, repeats),
];

export const TRANSFERS: readonly Transfer[] = [copy, search, receive, send];
