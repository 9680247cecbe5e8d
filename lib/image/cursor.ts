import { getWord } from "../bytes.ts";

/** Thrown by a {@link Cursor} that is asked for more than there is. */
export class EndOfData extends Error {}

/** Reads bytes in order. */
export class Cursor {
  readonly #bytes: Uint8Array;
  offset: number;

  constructor(bytes: Uint8Array, offset = 0) {
    this.#bytes = bytes;
    this.offset = offset;
  }

  get atEnd(): boolean {
    return this.offset >= this.#bytes.length;
  }

  byte(): number {
    if (this.atEnd) throw new EndOfData();
    return this.#bytes[this.offset++];
  }

  word(): number {
    return getWord(this.take(2), 0);
  }

  /** A view of the next `count` bytes. */
  take(count: number): Uint8Array {
    if (this.offset + count > this.#bytes.length) throw new EndOfData();
    return this.#bytes.subarray(this.offset, this.offset += count);
  }
}
