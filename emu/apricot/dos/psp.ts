/** The program segment prefix: 256 bytes that DOS puts before each program. */

import { getWord, setWord, toCodes } from "../../../lib/bytes.ts";
import { far, linear, PARAGRAPH, writeFar } from "../far_memory.ts";
import { CALL_5_GATE, vector } from "../memory_map.ts";

export const PSP_SIZE = 0x100;
export const PSP_PARAGRAPHS: number = PSP_SIZE / PARAGRAPH;
/** The drive and name: as much of an FCB as a parent passes on. */
export const FCB_HEAD = 12;
const LONGEST_TAIL = 126;
export const TERMINATE_VECTOR = 0x22;

export const Field = {
  top: 0x02,
  call5: 0x05,
  /** Interrupts 22h to 24h, as they were when the program started. */
  vectors: 0x0a,
  parent: 0x16,
  handles: 0x18,
  environment: 0x2c,
  dosCall: 0x50,
  firstFcb: 0x5c,
  secondFcb: 0x6c,
  tail: 0x80,
} as const;

const SAVED_VECTORS_SIZE = 12;
const INT_20 = [0xcd, 0x20];
const INT_21_RETF = [0xcd, 0x21, 0xcb];
const CALL_FAR = 0x9a;
/** The most that the word at 6 offers a CP/M program, in paragraphs. */
const LARGEST_SEGMENT = 0xfef;

export class Psp {
  readonly bytes: Uint8Array;

  constructor(readonly memory: Uint8Array, readonly segment: number) {
    // One at the very top of memory is moved down, to keep it whole.
    const at = Math.min(segment * PARAGRAPH, memory.length - PSP_SIZE);
    this.bytes = memory.subarray(at, at + PSP_SIZE);
  }

  get(field: number): number {
    return getWord(this.bytes, field);
  }

  set(field: number, word: number): void {
    setWord(this.bytes, field, word);
  }

  get handles(): Uint8Array {
    return this.bytes.subarray(Field.handles, Field.environment);
  }

  /** Fills in what every PSP has. `top` is the segment after its memory. */
  format(top: number): void {
    const { bytes, memory } = this;
    bytes.set(INT_20);
    bytes.set(INT_21_RETF, Field.dosCall);
    this.set(Field.top, top);
    // The call's offset doubles as the size of the segment.
    const size = Math.min(
      top - this.segment - PSP_PARAGRAPHS & 0xffff,
      LARGEST_SEGMENT,
    );
    bytes[Field.call5] = CALL_FAR;
    writeFar(
      memory,
      far(this.segment, Field.call5 + 1),
      far(linear(CALL_5_GATE) / PARAGRAPH - size & 0xffff, size * PARAGRAPH),
    );
    const at = linear(vector(TERMINATE_VECTOR));
    bytes.set(memory.slice(at, at + SAVED_VECTORS_SIZE), Field.vectors);
  }

  restoreVectors(): void {
    this.memory.set(
      this.bytes.slice(Field.vectors, Field.vectors + SAVED_VECTORS_SIZE),
      linear(vector(TERMINATE_VECTOR)),
    );
  }
}

/** A command's tail as a PSP holds it: counted, and ended by a Return. */
export function encodeTail(tail: string): Uint8Array {
  const text = toCodes(tail).subarray(0, LONGEST_TAIL);
  return Uint8Array.of(text.length, ...text, 0x0d);
}
