// A program as it is stored. Its strings hold one byte in each character.

import { fromCodes, toCodes } from "../bytes.ts";
import { LINE_REFERENCE } from "./keywords.ts";

export const MAX_LINE_NUMBER = 0x7fff;

const CR = 0x0d;
const HEADER_SIZE = 4;
export const MAX_LINE_SIZE = 0xff - HEADER_SIZE;

/** Any byte from here up ends the program, in place of a line number. */
export const FIRST_END_MARK = 0x80;
export const USUAL_END = "\xff";

export interface Line {
  readonly number: number;
  readonly body: string;
}

export interface Program {
  readonly lines: readonly Line[];
  /** The end mark and whatever follows it, often machine code. */
  readonly end: string;
}

/** Walks the chain of lines; undefined if it does not lead to an end mark. */
export function parseProgram(bytes: Uint8Array): Program | undefined {
  const lines: Line[] = [];
  for (let at = 0; bytes[at] === CR;) {
    const [, high, low, size = 0] = bytes.subarray(at, at + HEADER_SIZE);
    if (high >= FIRST_END_MARK) {
      return { lines, end: fromCodes(bytes.subarray(at + 1)) };
    }
    if (size < HEADER_SIZE) break;
    const body = fromCodes(bytes.subarray(at + HEADER_SIZE, at += size));
    lines.push({ number: high << 8 | low, body });
  }
}

/** Whether a file is a program. An end mark at the very start proves too little. */
export function isProgram(bytes: Uint8Array): boolean {
  const program = parseProgram(bytes);
  return program !== undefined &&
    (program.lines.length > 0 || program.end === USUAL_END);
}

export function formatProgram({ lines, end }: Program): Uint8Array {
  const stored = lines.map(({ number, body }) =>
    fromCodes([CR, number >> 8, number & 0xff, body.length + HEADER_SIZE]) +
    body
  );
  return toCodes(`${stored.join("")}\r${end}`);
}

/** Spreads a line number over three bytes that cannot be taken for tokens. */
export function encodeReference(number: number): string {
  return fromCodes([
    LINE_REFERENCE,
    (number >> 2 & 0x30 | number >> 12 & 0x0c) ^ 0x54,
    number & 0x3f | 0x40,
    number >> 8 & 0x3f | 0x40,
  ]);
}

export function decodeReference(stored: string): number {
  const [, mixed, low, high] = toCodes(stored);
  const tops = mixed ^ 0x54;
  return low & 0x3f | (tops & 0x30) << 2 | (high & 0x3f) << 8 |
    (tops & 0x0c) << 12;
}
