import { BBC_CHARSET } from "../../lib/text/charsets.ts";
import type { Cell, Position, Screen } from "../machine.ts";
import { defaultPalette, type Mode, MODES, TELETEXT_MODE } from "./modes.ts";
import { packCell, TextGrid, type TextWindow } from "./text_grid.ts";

const SPACE = 0x20;
const FLASHING = 8;

/** The dots of a Braille pattern, down its left and then its right side. */
const BRAILLE_DOTS = [[0x01, 0x02, 0x04, 0x40], [0x08, 0x10, 0x20, 0x80]];

/** A rough likeness of an 8 by 8 shape: a dot where half the pixels are set. */
function sketch(shape: Uint8Array): string {
  let dots = 0;
  BRAILLE_DOTS.forEach((side, x) =>
    side.forEach((dot, y) => {
      const pixels = [shape[y * 2], shape[y * 2 + 1]].map((row) =>
        (x ? row & 15 : row >> 4).toString(2)
      );
      if (pixels.join("").replaceAll("0", "").length >= 4) dots |= dot;
    })
  );
  return dots
    ? String.fromCharCode(0x2800 + dots)
    : shape.some(Boolean)
    ? "·"
    : " ";
}

/** The text on the screen, with the cursor, window and colours that shape it. */
export class TextScreen implements Screen {
  version = 0;
  bells = 0;
  cursorVisible = true;
  modeNumber = TELETEXT_MODE;
  palette: number[] = [];
  foreground = 0;
  background = 0;
  x = 0;
  y = 0;
  /** The second cursor, while the cursor keys are picking text to copy. */
  copyCursor?: Position;
  /** The eight rows of each character that has been defined. */
  readonly shapes = new Map<number, Uint8Array>();
  #grid = new TextGrid(0, 0);
  #window: TextWindow = { left: 0, bottom: 0, right: 0, top: 0 };

  constructor() {
    this.setMode(TELETEXT_MODE);
  }

  get mode(): Mode {
    return MODES[this.modeNumber];
  }

  get columns(): number {
    return this.mode.columns;
  }

  get rows(): number {
    return this.mode.rows;
  }

  get window(): TextWindow {
    return this.#window;
  }

  get cursor(): Position {
    return this.copyCursor ?? { x: this.x, y: this.y };
  }

  cell(x: number, y: number): Cell {
    const { code, foreground, background } = this.#grid.get(x, y);
    return {
      character: this.characterFor(code),
      foreground: this.palette[foreground] & 7,
      background: this.palette[background] & 7,
      flashing: this.palette[foreground] >= FLASHING,
    };
  }

  /** How a character code is shown as text. The upper half has no fixed shapes. */
  characterFor(code: number): string {
    if (this.modeNumber === TELETEXT_MODE) code &= 0x7f;
    if (code < SPACE || code === 0x7f) return " ";
    if (code < 0x80) return BBC_CHARSET[code];
    const shape = this.shapes.get(code);
    return shape ? sketch(shape) : "▒";
  }

  codeAt({ x, y }: Position): number {
    return this.#grid.get(x, y).code;
  }

  setMode(number: number): void {
    this.modeNumber = number & 7;
    this.#grid = new TextGrid(this.columns, this.rows);
    this.cursorVisible = true;
    this.copyCursor = undefined;
    this.resetColours();
    this.resetWindow();
    this.clear();
  }

  resetColours(): void {
    this.palette = defaultPalette(this.mode);
    this.foreground = this.mode.colours - 1 & 7;
    this.background = 0;
  }

  /** Sets the background for codes from 128, and otherwise the foreground. */
  setColour(code: number): void {
    if (this.modeNumber === TELETEXT_MODE) return;
    this[code < 128 ? "foreground" : "background"] = code &
      this.mode.colours - 1;
  }

  setPalette(logical: number, physical: number): void {
    if (this.modeNumber === TELETEXT_MODE) return;
    this.palette[logical & this.mode.colours - 1] = physical & 15;
  }

  resetWindow(): void {
    this.#window = {
      left: 0,
      bottom: this.rows - 1,
      right: this.columns - 1,
      top: 0,
    };
    this.moveTo(0, 0);
  }

  /** An impossible window is ignored. */
  setWindow(window: TextWindow): void {
    const { left, bottom, right, top } = window;
    if (
      left > right || top > bottom || right >= this.columns ||
      bottom >= this.rows
    ) return;
    this.#window = window;
    if (this.x < left || this.x > right || this.y < top || this.y > bottom) {
      this.moveTo(0, 0);
    }
  }

  /** Counts from the window's corner. A place outside the window is ignored. */
  moveTo(column: number, row: number): void {
    const { left, bottom, right, top } = this.#window;
    if (left + column > right || top + row > bottom) return;
    this.x = left + column;
    this.y = top + row;
  }

  clear(): void {
    this.#grid.fill(this.#window, this.#cellFor(SPACE));
    this.moveTo(0, 0);
  }

  /** Writes at the cursor, without moving it. */
  put(code: number): void {
    this.#grid.set(this.x, this.y, this.#cellFor(code));
  }

  right(): void {
    if (this.x++ < this.#window.right) return;
    this.x = this.#window.left;
    this.down();
  }

  left(): void {
    if (this.x-- > this.#window.left) return;
    this.x = this.#window.right;
    this.up();
  }

  down(): void {
    if (this.y < this.#window.bottom) this.y++;
    else this.#scroll(1);
  }

  up(): void {
    if (this.y > this.#window.top) this.y--;
    else this.#scroll(-1);
  }

  #scroll(direction: 1 | -1): void {
    this.#grid.scroll(this.#window, direction, this.#cellFor(SPACE));
    if (!this.copyCursor) return;
    const { top, bottom } = this.#window;
    const y = Math.min(Math.max(this.copyCursor.y - direction, top), bottom);
    this.copyCursor = { x: this.copyCursor.x, y };
  }

  #cellFor(code: number): number {
    return packCell(code, this.foreground, this.background);
  }
}
