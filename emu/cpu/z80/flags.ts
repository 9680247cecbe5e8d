// The flags, and the tables in which most of them are looked up.

import { and, type Code, memory8, or } from "../wasm/code.ts";
import { TABLES } from "./layout.ts";
import { F, Q } from "./registers.ts";

export const CARRY = 0x01;
export const SUBTRACT = 0x02;
/** Even parity, or after arithmetic, overflow. */
export const PARITY = 0x04;
export const BIT3 = 0x08;
export const HALF = 0x10;
export const BIT5 = 0x20;
export const ZERO = 0x40;
export const SIGN = 0x80;
/** The undocumented flags, which mostly copy the same bits of a result. */
export const COPIED = BIT5 | BIT3;

/** Sets F to the union of its arguments. */
export function setFlags(first: Code, second: Code = 0, ...rest: Code[]): Code {
  return [F.set(or(first, second, ...rest)), Q.set(F)];
}

/** Those of the present flags that are in `mask`. */
export function kept(mask: number): Code {
  return and(F, mask);
}

type Rule = (byte: number) => number;
type Table = (byte: Code) => Code;

const rules: Rule[] = [];

function table(rule: Rule): Table {
  const base = TABLES + 0x100 * rules.length;
  rules.push(rule);
  return (byte) => memory8(base, byte);
}

/** Every table's contents, which belong at `TABLES`. */
export function flagTables(): Uint8Array {
  return new Uint8Array(0x100 * rules.length)
    .map((_, i) => rules[i >> 8](i & 0xff));
}

function signAndZero(byte: number): number {
  return byte & (SIGN | COPIED) | (byte === 0 ? ZERO : 0);
}

function parity(byte: number): number {
  let even = PARITY;
  for (; byte !== 0; byte &= byte - 1) even ^= PARITY;
  return even;
}

/** Sign, zero and the copied bits of a result. */
export const resultFlags: Table = table(signAndZero);

/** The same, with parity. */
export const logicFlags: Table = table((byte) =>
  signAndZero(byte) | parity(byte)
);

/** All but carry, from the result of INC. */
export const incrementFlags: Table = table((byte) =>
  signAndZero(byte) | ((byte & 0x0f) === 0 ? HALF : 0) |
  (byte === 0x80 ? PARITY : 0)
);

/** All but carry, from the result of DEC. */
export const decrementFlags: Table = table((byte) =>
  signAndZero(byte) | ((byte & 0x0f) === 0x0f ? HALF : 0) |
  (byte === 0x7f ? PARITY : 0) | SUBTRACT
);

/**
 * Half carry, overflow and carry, from the carries (or borrows) out of each
 * bit of a sum. It overflows when those into and out of the sign differ.
 */
export const carryFlags: Table = table((carries) =>
  (carries & 0x08 ? HALF : 0) | ((carries ^ carries >> 1) & 0x40 ? PARITY : 0) |
  (carries & 0x80 ? CARRY : 0)
);
