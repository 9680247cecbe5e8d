import { getWord, range, setWord } from "../../../lib/bytes.ts";
import { BLANK, codeOf, COLUMNS, ROWS, SCREEN_MEMORY } from "./layout.ts";

/** A rectangle of the screen, with its edges included. */
export interface Area {
  readonly top: number;
  readonly bottom: number;
  readonly left: number;
  readonly right: number;
}

export const WHOLE_PAGE: Area = {
  top: 0,
  bottom: ROWS - 1,
  left: 0,
  right: COLUMNS - 1,
};

function address(x: number, y: number): number {
  return SCREEN_MEMORY + 2 * (y * COLUMNS + x);
}

/** The words of screen memory. There is no other copy of what is shown. */
export class Page {
  constructor(readonly memory: Uint8Array) {}

  get(x: number, y: number): number {
    return getWord(this.memory, address(x, y));
  }

  set(x: number, y: number, word: number): void {
    setWord(this.memory, address(x, y), word);
  }

  /** A line's character codes, with spaces for cells outside the fonts. */
  codes(y: number): number[] {
    return range(COLUMNS).map((x) => codeOf(this.get(x, y)) ?? 0x20);
  }

  erase(area: Area, chosen?: (word: number) => boolean): void {
    for (let y = area.top; y <= area.bottom; y++) {
      for (let x = area.left; x <= area.right; x++) {
        if (!chosen || chosen(this.get(x, y))) this.set(x, y, BLANK);
      }
    }
  }

  /** A negative number of lines scrolls down. */
  scrollUp(area: Area, lines: number): void {
    const { top, bottom, left, right } = area;
    for (let i = 0; i <= bottom - top; i++) {
      const y = lines > 0 ? top + i : bottom - i;
      const from = y + lines;
      if (from < top || from > bottom) {
        this.erase({ ...area, top: y, bottom: y });
      } else {
        const end = address(right + 1, from);
        this.memory.copyWithin(address(left, y), address(left, from), end);
      }
    }
  }

  /** A negative number of columns scrolls right. */
  scrollLeft({ top, bottom, left, right }: Area, columns: number): void {
    for (let y = top; y <= bottom; y++) {
      for (let i = 0; i <= right - left; i++) {
        const x = columns > 0 ? left + i : right - i;
        const from = x + columns;
        this.set(x, y, from < left || from > right ? BLANK : this.get(from, y));
      }
    }
  }

  /** Exchanges the top line of an area with the same columns of line `y`. */
  exchange({ top, left, right }: Area, y: number): void {
    for (let x = left; x <= right; x++) {
      const word = this.get(x, y);
      this.set(x, y, this.get(x, top));
      this.set(x, top, word);
    }
  }
}
