import { concat, range } from "../../lib/bytes.ts";
import { MosError } from "./mos_error.ts";

export const SOFT_KEY_COUNT = 16;

/** The page that holds the definitions. Programs that list the keys read it. */
const PAGE = 0xb00;
/** The index of the byte that gives the end of all the text. */
const END = SOFT_KEY_COUNT;

export function badKey(): MosError {
  return new MosError(0xfb, "Bad key");
}

/**
 * The strings of the function keys. Each key's byte is the offset of the byte
 * before its text, which runs to the next higher offset of any key.
 */
export class SoftKeys {
  readonly #page: Uint8Array;

  constructor(memory: Uint8Array) {
    this.#page = memory.subarray(PAGE, PAGE + 256);
    this.clear();
  }

  clear(): void {
    this.#page.fill(END);
  }

  get(key: number): Uint8Array {
    const start = this.#page[key];
    const later = this.#page.subarray(0, END + 1).filter((offset) =>
      offset > start
    );
    return this.#page.slice(
      start + 1,
      later.length > 0 ? Math.min(...later) + 1 : 0,
    );
  }

  set(key: number, text: Uint8Array): void {
    const texts = range(SOFT_KEY_COUNT).map((n) =>
      n === key ? text : this.get(n)
    );
    const all = concat(texts);
    if (END + all.length >= this.#page.length) throw badKey();
    this.#page.set(all, END + 1);
    // An undefined key points at the end, where there is no text.
    this.#page.fill(END + all.length, 0, END + 1);
    let offset = END;
    texts.forEach(({ length }, n) => {
      if (length > 0) this.#page[n] = offset;
      offset += length;
    });
  }
}
