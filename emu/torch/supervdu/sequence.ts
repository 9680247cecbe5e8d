import { CR } from "../../control_codes.ts";
import type { MaybeTask } from "../../task.ts";
import type { SuperVdu } from "./supervdu.ts";

const MINUS = 0x2d;
const ZERO = 0x30;
/** Out of range for every function. Longer numbers stick here. */
const TOO_BIG = 0x10000;
const MAX_COMMAND = 63;

/** Is given bytes one at a time, until it has read a whole thing. */
export type Reader<T> = Generator<void, T, number>;

/** What a character after Escape does. */
export interface EscapeFunction {
  /** Reads its arguments. */
  read(): Reader<number[]>;
  /** May return codes for the VDU driver. */
  act(superVdu: SuperVdu, args: number[]): MaybeTask<number[] | void>;
  /** Whether a terminating character follows the arguments. */
  readonly terminated: boolean;
}

/** One stream's functions, by their characters. */
export type EscapeFunctions = Readonly<Record<string, EscapeFunction>>;

type Act = EscapeFunction["act"];

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

/** Decimal numbers among any other characters, and one character after the last. */
export function* readNumbers(count: number, signed = false): Reader<number[]> {
  const numbers: number[] = [];
  let byte = 0;
  while (numbers.length < count) {
    let negative = false;
    for (; !isDigit(byte); byte = yield) negative = signed && byte === MINUS;
    let size = 0;
    for (; isDigit(byte); byte = yield) {
      size = Math.min(size * 10 + byte - ZERO, TOO_BIG);
    }
    numbers.push(negative ? 0 - size : size);
  }
  return numbers;
}

/** A line, cut to the length that a star command may have. */
export function* readCommand(): Reader<number[]> {
  const line: number[] = [];
  for (let byte = yield; byte !== CR; byte = yield) {
    if (line.length < MAX_COMMAND) line.push(byte);
  }
  return line;
}

/** A function with no arguments. */
export function plain(act: Act): EscapeFunction {
  return withBytes(0, act);
}

export function withBytes(count: number, act: Act): EscapeFunction {
  function* read(): Reader<number[]> {
    const bytes: number[] = [];
    while (bytes.length < count) bytes.push(yield);
    return bytes;
  }
  return { read, act, terminated: false };
}

/** A function of unsigned numbers, which is ignored if one passes its limit. */
export function withNumbers(
  limits: readonly number[],
  act: Act,
): EscapeFunction {
  return {
    read: () => readNumbers(limits.length),
    act(superVdu, args): ReturnType<Act> {
      if (args.every((n, i) => n <= limits[i])) return act(superVdu, args);
    },
    terminated: true,
  };
}

export function withSignedNumbers(count: number, act: Act): EscapeFunction {
  return { read: () => readNumbers(count, true), act, terminated: true };
}
