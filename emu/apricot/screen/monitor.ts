import { equalBytes } from "../../../lib/bytes.ts";
import type { Cell } from "../../machine.ts";
import { characterFor } from "./characters.ts";
import { ownFont } from "./font.ts";
import {
  BLANK,
  BRIGHT,
  CELL_BYTES,
  CELL_NUMBER,
  codeOf,
  COLUMNS,
  FONT_ADDRESS,
  FONT_BYTES,
  FONTS_END,
  LOGO_ADDRESS,
  LOGO_BYTES,
  REVERSE,
  ROWS,
  STRIKETHROUGH,
  UNDERLINE,
} from "./layout.ts";
import type { Page } from "./page.ts";

export const BLACK = 0;
export const GREEN = 2;

function cellFor(word: number): Cell {
  const code = codeOf(word);
  const reverse = (word & REVERSE) !== 0;
  return {
    character: code === undefined ? " " : characterFor(code),
    foreground: reverse ? BLACK : GREEN,
    background: reverse ? GREEN : BLACK,
    flashing: false,
    bold: (word & BRIGHT) !== 0,
    underline: (word & UNDERLINE) !== 0,
    strikethrough: (word & STRIKETHROUGH) !== 0,
  };
}

/** The display hardware: what screen memory and the font cells add up to. */
export class Monitor {
  on = true;
  /** Low memory as it was when the fonts were loaded, with nothing else in it. */
  readonly #loaded = new Uint8Array((CELL_NUMBER + 1) * CELL_BYTES);
  readonly #cells = new Map<number, Cell>();
  /** The font that is yet to be put in memory: a disc's, or none for our own. */
  #waiting?: { readonly font?: Uint8Array };

  constructor(readonly page: Page) {}

  loadFont(font?: Uint8Array): void {
    this.#waiting = { font };
  }

  /** Both fonts start the same. What a short file lacks comes from our own. */
  installFont(): void {
    if (!this.#waiting) return;
    const { font } = this.#waiting;
    this.#waiting = undefined;
    for (const start of [FONT_ADDRESS, FONT_ADDRESS + FONT_BYTES]) {
      if (!font || font.length < FONT_BYTES) this.#loaded.set(ownFont(), start);
      if (font) this.#loaded.set(font.subarray(0, FONT_BYTES), start);
    }
    this.page.memory.set(
      this.#loaded.subarray(FONT_ADDRESS, FONTS_END),
      FONT_ADDRESS,
    );
    const logo = font?.subarray(FONT_BYTES, FONT_BYTES + LOGO_BYTES) ?? [];
    this.page.memory.fill(0, LOGO_ADDRESS, LOGO_ADDRESS + LOGO_BYTES)
      .set(logo, LOGO_ADDRESS);
  }

  /** Whether a shape that a program has made is on show. */
  get hasGraphics(): boolean {
    if (!this.on || this.#waiting) return false;
    const shown = new Set<number>();
    for (let i = 0; i < COLUMNS * ROWS; i++) {
      shown.add(this.page.get(i, 0) & CELL_NUMBER);
    }
    return [...shown].some((number) => {
      const start = number * CELL_BYTES, end = start + CELL_BYTES;
      const shape = this.page.memory.subarray(start, end);
      return !equalBytes(shape, this.#loaded.subarray(start, end));
    });
  }

  cell(x: number, y: number): Cell {
    const word = this.on ? this.page.get(x, y) : BLANK;
    let cell = this.#cells.get(word);
    if (!cell) this.#cells.set(word, cell = cellFor(word));
    return cell;
  }
}
