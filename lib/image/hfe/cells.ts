import { REVERSED, sideOffset } from "./layout.ts";

/** Where one side of one cylinder is kept. */
export interface Side {
  readonly cylinder: number;
  readonly head: number;
  /** The offset of the cylinder's first block. */
  readonly start: number;
  /** How many of this side's bytes the file has. */
  readonly length: number;
  /** The file ends before the side does. */
  readonly cut: boolean;
  /** Version 3 mixes opcodes with the cells. */
  readonly hasOpcodes: boolean;
}

const OPCODES = 0xf0;
const SET_RATE = 0xf2;
const SKIP_BITS = 0xf3;
const WEAK_BITS = 0xf4;

/** One turn of a track, as a ring of cells. A 1 is a flux change. */
export class Cells {
  length = 0;
  /** Some cells are different on every turn. They read as 0 here. */
  weak = false;
  /** The first cell is the highest bit. */
  readonly #packed: Uint8Array;

  /**
   * `origins` is given the place in the file of each cell that has one, counted
   * in bits from the lowest of the cylinder's first byte.
   */
  constructor(file: Uint8Array, side: Side, origins?: Int32Array) {
    const { start, head, length, hasOpcodes } = side;
    this.#packed = new Uint8Array(length + 4);
    for (let i = 0; i < length; i++) {
      let offset = sideOffset(head, i);
      let byte = REVERSED[file[start + offset]];
      let skip = 0;
      if (hasOpcodes && byte >= OPCODES) {
        if (byte === SET_RATE) i++;
        if (byte === WEAK_BITS) {
          this.weak = true;
          this.length += 8;
        }
        if (byte !== SKIP_BITS || i + 2 >= length) continue;
        skip = REVERSED[file[start + sideOffset(head, ++i)]] & 7;
        offset = sideOffset(head, ++i);
        byte = REVERSED[file[start + offset]];
      }
      for (let bit = skip; origins && bit < 8; bit++) {
        origins[this.length + bit - skip] = offset * 8 + bit;
      }
      this.#put(this.length, byte << skip & 0xff);
      this.length += 8 - skip;
    }
    // The start is repeated after the end, so that a word can span the index.
    this.#put(this.length, this.#packed[0]);
    this.#put(this.length + 8, this.#packed[1]);
  }

  #put(position: number, byte: number): void {
    const shifted = byte << 8 - (position & 7);
    this.#packed[position >> 3] |= shifted >> 8;
    this.#packed[(position >> 3) + 1] |= shifted;
  }

  /** The 16 cells from `position`, which may be on a later turn. */
  word(position: number): number {
    if (position >= this.length) position %= this.length;
    const packed = this.#packed;
    const i = position >> 3;
    const span = packed[i] << 16 | packed[i + 1] << 8 | packed[i + 2];
    return span >> 8 - (position & 7) & 0xffff;
  }
}
