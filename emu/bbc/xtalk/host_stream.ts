// Edinburgh Enhanced Native Mode: VDU codes, and the escape sequences of Appendix II.

import { fromCodes } from "../../../lib/bytes.ts";
import { CR, ESCAPE, LF, MAX_STAR_LENGTH } from "../../../lib/xtalk/wire.ts";

const STAR = 0x2a;
const SUB = 0x1a;
const BAR = 0x7c;

/** How many bytes follow each letter after `ESC |`, as two hex digits each. */
const ROUTINE_LENGTHS = { E: 14, S: 8, A: 1, U: 6, "?": 3, P: 3 } as const;

export type Routine = keyof typeof ROUTINE_LENGTHS;

/** Something that the host has asked for. */
export type HostRequest =
  | { readonly kind: "show"; readonly byte: number }
  | { readonly kind: "star"; readonly line: string }
  | { readonly kind: "graphics input" }
  | {
    readonly kind: "routine";
    readonly routine: Routine;
    readonly bytes: Uint8Array;
  };

/** Yields for each byte that it needs. */
type Parser<Result> = Generator<void, Result, number>;

/** A request, or the byte that showed the sequence not to be one. */
type Outcome = HostRequest | number;

/** PEEK's and POKE's count, in which 0 stands for 256. */
export function countOf(byte: number): number {
  return byte || 256;
}

function* starCommand(): Parser<Outcome> {
  const line: number[] = [];
  for (;;) {
    const byte = yield;
    if (byte === CR || byte === LF) {
      return { kind: "star", line: fromCodes(line) };
    }
    if (line.push(byte) > MAX_STAR_LENGTH) return byte;
  }
}

function* routineCall(): Parser<Outcome> {
  const code = yield;
  const routine = String.fromCharCode(code) as Routine;
  if (!(routine in ROUTINE_LENGTHS)) return code;
  const bytes: number[] = [];
  for (let length: number = ROUTINE_LENGTHS[routine]; bytes.length < length;) {
    let value = 0;
    for (let digits = 0; digits < 2; digits++) {
      const byte = yield;
      const digit = parseInt(String.fromCharCode(byte), 16);
      if (Number.isNaN(digit)) return byte;
      value = value << 4 | digit;
    }
    bytes.push(value);
    if (routine === "P" && bytes.length === ROUTINE_LENGTHS.P) {
      length += countOf(value);
    }
  }
  return { kind: "routine", routine, bytes: Uint8Array.from(bytes) };
}

function* escapeSequence(): Parser<Outcome> {
  const byte = yield;
  if (byte === STAR) return yield* starCommand();
  if (byte === BAR) return yield* routineCall();
  return byte === SUB ? { kind: "graphics input" } : byte;
}

/** Sorts what a host sends into requests. */
export class HostStream {
  #sequence?: Parser<Outcome>;
  #skippingEcho = false;

  /** `isParameter` says that a VDU code is waiting for the byte, even if it is ESC. */
  push(byte: number, isParameter: boolean): HostRequest | undefined {
    if (this.#skippingEcho) {
      this.#skippingEcho = byte !== CR;
      return undefined;
    }
    if (this.#sequence) {
      const { done, value } = this.#sequence.next(byte);
      if (!done) return undefined;
      this.#sequence = undefined;
      if (typeof value !== "number") return value;
    }
    if (byte !== ESCAPE || isParameter) return { kind: "show", byte };
    this.#sequence = escapeSequence();
    this.#sequence.next();
  }

  /** Discards everything as far as the next CR. */
  skipEcho(): void {
    this.#skippingEcho = true;
  }

  /** Forgets half a sequence, or an echo that has not come. */
  reset(): void {
    this.#sequence = undefined;
    this.#skippingEcho = false;
  }
}
