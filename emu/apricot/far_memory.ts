/** Memory as the 8086 addresses it: offsets wrap within their segment. */

import { fromCodes } from "../../lib/bytes.ts";
import { hex } from "../../lib/text/format.ts";

export const PARAGRAPH = 16;
export const SEGMENT_SIZE = 0x10000;

export interface Far {
  readonly segment: number;
  readonly offset: number;
}

export function far(segment: number, offset: number): Far {
  return { segment, offset };
}

/** The place so many bytes further on. */
export function beyond({ segment, offset }: Far, bytes: number): Far {
  return { segment, offset: offset + bytes & 0xffff };
}

export function linear({ segment, offset }: Far, index = 0): number {
  return segment * PARAGRAPH + (offset + index & 0xffff) & 0xfffff;
}

export function formatFar({ segment, offset }: Far): string {
  return `${hex(segment, 4)}:${hex(offset, 4)}`;
}

export function paragraphsFor(bytes: number): number {
  return Math.ceil(bytes / PARAGRAPH);
}

export function readBytes(
  memory: Uint8Array,
  at: Far,
  length: number,
): Uint8Array {
  const bytes = new Uint8Array(length);
  for (let i = 0; i < length; i++) bytes[i] = memory[linear(at, i)];
  return bytes;
}

export function writeBytes(
  memory: Uint8Array,
  at: Far,
  bytes: ArrayLike<number>,
): void {
  for (let i = 0; i < bytes.length; i++) memory[linear(at, i)] = bytes[i];
}

export function readWord(memory: Uint8Array, at: Far): number {
  return memory[linear(at)] | memory[linear(at, 1)] << 8;
}

export function writeWord(memory: Uint8Array, at: Far, word: number): void {
  writeBytes(memory, at, [word, word >> 8]);
}

export function readFar(memory: Uint8Array, at: Far): Far {
  return far(readWord(memory, beyond(at, 2)), readWord(memory, at));
}

export function writeFar(memory: Uint8Array, at: Far, pointer: Far): void {
  writeWord(memory, at, pointer.offset);
  writeWord(memory, beyond(at, 2), pointer.segment);
}

/** The text before a terminator, or the whole segment if there is none. */
export function readString(
  memory: Uint8Array,
  at: Far,
  terminator = 0,
): string {
  let length = 0;
  while (length < SEGMENT_SIZE && memory[linear(at, length)] !== terminator) {
    length++;
  }
  return fromCodes(readBytes(memory, at, length));
}
