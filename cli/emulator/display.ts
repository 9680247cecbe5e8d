import type { Cell, Screen } from "../../emu/machine.ts";
import { range } from "../../lib/bytes.ts";

const CSI = "\x1b[";

export interface TerminalSize {
  readonly columns: number;
  readonly rows: number;
}

/** The part of a screen that characters can show. */
export type View = Pick<
  Screen,
  | "columns"
  | "rows"
  | "mainRows"
  | "bells"
  | "cursor"
  | "cursorVisible"
  | "cell"
>;

/** Moves a view of `size` cells as little as keeps `position` inside it. */
function follow(
  start: number,
  size: number,
  total: number,
  position: number,
): number {
  const following = Math.min(Math.max(start, position - size + 1), position);
  return Math.max(Math.min(following, total - size), 0);
}

/**
 * Draws a screen on a terminal, sending only the rows that have changed. On a
 * terminal that is too small, the view follows the cursor.
 */
export class Display {
  #shown: string[] = [];
  #top = 0;
  #left = 0;
  #bells = 0;
  #cursor = "";

  constructor(readonly colour: boolean) {}

  /** Makes the next frame draw everything. */
  invalidate(): void {
    this.#shown = [];
  }

  /** The escape sequences that bring the terminal up to date, if it is not. */
  frame(screen: View, size: TerminalSize, status: string): string {
    // A machine's last row matters more than the status line, if it would just fit.
    const justFits = size.rows === screen.rows || size.rows === screen.mainRows;
    const statusRows = justFits || size.rows < 2 ? 0 : 1;
    const height = Math.min(screen.rows, size.rows - statusRows);
    const width = Math.min(screen.columns, size.columns);
    const { cursor } = screen;
    this.#top = follow(this.#top, height, screen.rows, cursor.y);
    this.#left = follow(this.#left, width, screen.columns, cursor.x);

    const rows = range(height, this.#top).map((y) =>
      this.#row(screen, y, width)
    );
    if (statusRows) rows.push(`${CSI}0;7m${status.slice(0, size.columns - 1)}`);
    let output = "";
    if (rows.length !== this.#shown.length) {
      this.#shown = [];
      output += `${CSI}m${CSI}2J`;
    }
    rows.forEach((row, y) => {
      if (row !== this.#shown[y]) {
        output += `${CSI}${y + 1}H${CSI}m${CSI}K${row}`;
      }
    });
    this.#shown = rows;
    if (screen.bells !== this.#bells) output += "\x07";
    this.#bells = screen.bells;
    const place = `${cursor.y - this.#top + 1};${cursor.x - this.#left + 1}`;
    const ending = `${CSI}${place}H${screen.cursorVisible ? `${CSI}?25h` : ""}`;
    if (!output && ending === this.#cursor) return "";
    this.#cursor = ending;
    return `${CSI}?25l${output}${CSI}m${ending}`;
  }

  #row(screen: View, y: number, width: number): string {
    let text = "";
    let last: Cell | undefined;
    // Adding a run at once is much quicker than adding each of its cells.
    let run = 0;
    for (let x = this.#left; x < this.#left + width; x++, run++) {
      const cell = screen.cell(x, y);
      if (cell === last) continue;
      if (last) text += shown(last).repeat(run);
      if (!last || !sameStyle(cell, last)) {
        text += `${CSI}0;${this.#style(cell)}m`;
      }
      last = cell;
      run = 0;
    }
    return last ? text + shown(last).repeat(run) : "";
  }

  #style(cell: Cell): string {
    const { foreground, background } = cell;
    const colours = this.colour
      ? `${30 + foreground};${40 + background}`
      : brightness(background) > brightness(foreground)
      ? "7"
      : "27";
    return (cell.bold ? "1;" : "") + (cell.underline ? "4;" : "") +
      (cell.flashing ? "5;" : "") + (cell.strikethrough ? "9;" : "") + colours;
  }
}

function sameStyle(a: Cell, b: Cell): boolean {
  return a.foreground === b.foreground && a.background === b.background &&
    a.flashing === b.flashing && a.bold === b.bold &&
    a.underline === b.underline && a.strikethrough === b.strikethrough;
}

/** Whatever a screen holds, the terminal gets nothing that it would obey. */
function shown({ character }: Cell): string {
  const code = character.charCodeAt(0);
  return code < 0x20 || code >= 0x7f && code < 0xa0 ? " " : character;
}

function brightness(colour: number): number {
  return (colour & 1) * 3 + (colour & 2) * 3 + (colour >> 2);
}
