import { DELETE } from "../../control_codes.ts";
import { glyph } from "../video/font.ts";

/** Where definitions go until the font is exploded. */
const SHARED_PAGE = 0x0c;
/** The groups of 32 codes, in the order that `*FX 20` gives them pages. */
const EXPLOSION_ORDER = [5, 6, 7, 1, 2, 3];
const FIRST_UPPER_GROUP = 4;

export const FULLY_EXPLODED = EXPLOSION_ORDER.length;

/** The shape that a code from 32 to 127 has until it is defined. */
export function builtInShape(code: number): Uint8Array {
  return code === DELETE ? new Uint8Array(8).fill(0xff) : glyph(code);
}

/** The characters' shapes. Defined ones are in memory, a page for 32 codes. */
export class CharacterSet {
  readonly #memory: Uint8Array;
  #pages: number[] = [];
  #inMemory: boolean[] = [];
  /** Views are kept because making one costs more than drawing it. */
  #shapes: Uint8Array[] = [];

  constructor(memory: Uint8Array) {
    this.#memory = memory;
    this.explode(0, 0);
  }

  /** Gives so many groups a page each, and restores the built-in shapes. */
  explode(count: number, firstPage: number): void {
    this.#pages = new Array(8).fill(SHARED_PAGE);
    EXPLOSION_ORDER.slice(0, count).forEach((group, index) => {
      // A page above memory would hold nothing, so its group goes on sharing.
      if (firstPage + index < 0x80) this.#pages[group] = firstPage + index;
    });
    this.restoreBuiltIn();
  }

  /** Undoes the definitions of codes 32 to 127. */
  restoreBuiltIn(): void {
    this.#inMemory = this.#pages.map((_, group) => group >= FIRST_UPPER_GROUP);
    this.#shapes = [];
  }

  /** The eight rows of a code from 32 up. */
  shape(code: number): Uint8Array {
    return this.#shapes[code] ??= this.#find(code);
  }

  define(code: number, rows: readonly number[]): void {
    const group = code >> 5;
    if (!this.#inMemory[group]) {
      this.#inMemory[group] = true;
      this.#shapes = [];
      for (let other = group << 5; other >> 5 === group; other++) {
        this.shape(other).set(builtInShape(other));
      }
    }
    this.shape(code).set(rows);
  }

  #find(code: number): Uint8Array {
    if (!this.#inMemory[code >> 5]) return builtInShape(code);
    const address = this.#pages[code >> 5] << 8 | (code & 31) << 3;
    return this.#memory.subarray(address, address + 8);
  }
}
