/** A rectangle of cells; both edges are inside it. */
export interface TextWindow {
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
  readonly top: number;
}

/** A character code with its logical colours, packed into one number. */
export function packCell(
  code: number,
  foreground: number,
  background: number,
): number {
  return code | foreground << 8 | background << 12;
}

/** The character cells of a screen. */
export class TextGrid {
  readonly #cells: Uint16Array;

  constructor(readonly columns: number, readonly rows: number) {
    this.#cells = new Uint16Array(columns * rows);
  }

  get(
    x: number,
    y: number,
  ): { code: number; foreground: number; background: number } {
    const cell = this.#cells[y * this.columns + x];
    return {
      code: cell & 0xff,
      foreground: cell >> 8 & 15,
      background: cell >> 12,
    };
  }

  set(x: number, y: number, cell: number): void {
    this.#cells[y * this.columns + x] = cell;
  }

  fill({ left, bottom, right, top }: TextWindow, cell: number): void {
    for (let y = top; y <= bottom; y++) {
      this.#cells.fill(
        cell,
        y * this.columns + left,
        y * this.columns + right + 1,
      );
    }
  }

  /** Moves a window's text up a row (1) or down (-1), filling the row left over. */
  scroll(window: TextWindow, direction: 1 | -1, blank: number): void {
    const { left, bottom, right, top } = window;
    const [first, last] = direction > 0 ? [top, bottom] : [bottom, top];
    for (let y = first; y !== last; y += direction) {
      const from = (y + direction) * this.columns;
      this.#cells.copyWithin(
        y * this.columns + left,
        from + left,
        from + right + 1,
      );
    }
    this.fill({ left, right, top: last, bottom: last }, blank);
  }
}
