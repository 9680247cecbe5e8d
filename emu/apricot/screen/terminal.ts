import { toCodes } from "../../../lib/bytes.ts";
import type { Position } from "../../machine.ts";
import { blockGraphicFor, characterFor } from "./characters.ts";
import { codeOf, FIRST_FONT, ROWS } from "./layout.ts";
import type { MicroScreen } from "./micro_screen.ts";
import { type Area, type Page, WHOLE_PAGE } from "./page.ts";
import type { ScreenWiring } from "./wiring.ts";

/** Line 25 stands apart from the text, which scrolls above it. */
export const STATUS_LINE = ROWS - 1;
export const TEXT_AREA: Area = { ...WHOLE_PAGE, bottom: STATUS_LINE - 1 };
const MARGIN_BELL_COLUMN = 72;

/** Everything that ESC z puts back. */
export class Modes {
  attributes = 0;
  font = FIRST_FONT;
  window = TEXT_AREA;
  /** Whether ANSI positions count from the window, and stay inside it. */
  origin = false;
  wrap = true;
  insert = false;
  blockGraphics = false;
  statusLine = false;
  cursorHidden = false;
  blockCursor = true;
  cursorBlinks = false;
  marginBell = false;
  autoLineFeed = false;
  autoReturn = false;
}

function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

/** The cursor and modes, and the steps that every sequence is made of. */
export class Terminal {
  modes = new Modes();
  x = 0;
  y = 0;
  /** The line that the cursor was on before this one. */
  lastLine = 0;
  saved: Position = { x: 0, y: 0 };
  bells = 0;
  /** How much of the transcript's line is on the rows above, by wrapping. */
  #wrapped = 0;

  constructor(
    readonly page: Page,
    readonly microScreen: MicroScreen,
    readonly wiring: ScreenWiring,
  ) {}

  /** The window, or only the cursor's line if that is outside it. */
  get area(): Area {
    const { y, modes: { window } } = this;
    const inside = y >= window.top && y <= window.bottom;
    return inside ? window : { ...window, top: y, bottom: y };
  }

  get line(): Area {
    return { ...this.modes.window, top: this.y, bottom: this.y };
  }

  get restOfLine(): Area {
    return { ...this.line, left: this.x };
  }

  get startOfLine(): Area {
    return { ...this.line, right: this.x };
  }

  /** The lowest line that the cursor may be sent to. */
  get lastRow(): number {
    const { statusLine, window } = this.modes;
    return statusLine ? STATUS_LINE : Math.max(TEXT_AREA.bottom, window.bottom);
  }

  print(byte: number): void {
    const { modes, page } = this;
    const code = modes.blockGraphics ? blockGraphicFor(byte) : byte;
    if (modes.insert) page.scrollLeft(this.restOfLine, -1);
    page.set(this.x, this.y, modes.attributes | modes.font + code);
    this.wiring.transcript?.print(characterFor(code));
    if (this.x < modes.window.right) {
      if (++this.x === MARGIN_BELL_COLUMN && modes.marginBell) this.bell();
    } else if (modes.wrap) {
      this.#wrapped += this.x + 1 - modes.window.left;
      this.x = modes.window.left;
      this.#descend();
    }
  }

  moveTo(x: number, y: number): void {
    const { left, right } = this.modes.window;
    if (y !== this.y) this.breakLine();
    this.#enterLine(y);
    this.x = clamp(x, left, right);
    this.wiring.transcript?.moveTo(this.#wrapped + this.x - left);
  }

  /** Stops at the edges of `bounds`. */
  moveBy(columns: number, lines: number, bounds: Area = this.area): void {
    const y = clamp(this.y + lines, bounds.top, bounds.bottom);
    this.moveTo(this.x + columns, lines ? y : this.y);
  }

  home(): void {
    this.moveTo(0, this.modes.window.top);
  }

  /** Goes back over a wrap too, so that a long line can be rubbed out. */
  backspace(): void {
    const { left, right, top } = this.area;
    if (this.x > left) this.x--;
    else if (this.#wrapped > 0 && this.y > top) {
      this.#wrapped = Math.max(this.#wrapped - (right + 1 - left), 0);
      this.x = right;
      this.#enterLine(this.y - 1);
    } else return;
    const blank = codeOf(this.page.get(this.x, this.y)) === 0x20;
    if (blank) this.wiring.transcript?.delete();
    else this.wiring.transcript?.moveBy(-1);
  }

  carriageReturn(): void {
    this.moveTo(0, this.y);
    if (this.modes.autoLineFeed) this.lineFeed();
  }

  lineFeed(): void {
    this.wiring.transcript?.newLine();
    this.#wrapped = 0;
    if (this.modes.autoReturn) this.x = this.modes.window.left;
    this.#descend();
  }

  reverseLineFeed(): void {
    const { window } = this.modes;
    if (this.y !== window.top) return this.moveBy(0, -1);
    this.page.scrollUp(window, -1);
    this.breakLine();
  }

  eraseToEnd(area: Area = this.area): void {
    this.page.erase(this.restOfLine);
    this.page.erase({ ...area, top: this.y + 1 });
  }

  eraseFromStart(area: Area = this.area): void {
    this.page.erase({ ...area, bottom: this.y - 1 });
    this.page.erase(this.startOfLine);
  }

  clear(area: Area): void {
    this.page.erase(area);
    this.breakLine();
  }

  /** Ignores a window that is inside out or does not fit the screen. */
  setWindow(window: Area): boolean {
    const { top, bottom, left, right } = window;
    const fits = top >= 0 && top <= bottom && bottom <= WHOLE_PAGE.bottom &&
      left >= 0 && left <= right && right <= WHOLE_PAGE.right;
    if (fits) this.modes.window = window;
    return fits;
  }

  setAttribute(bit: number, on: boolean): void {
    const { modes } = this;
    modes.attributes = on ? modes.attributes | bit : modes.attributes & ~bit;
  }

  saveCursor(): void {
    this.saved = { x: this.x, y: this.y };
  }

  restoreCursor(): void {
    this.moveTo(this.saved.x, this.saved.y);
  }

  reset(): void {
    this.modes = new Modes();
    this.clear(WHOLE_PAGE);
    this.home();
  }

  bell(): void {
    this.bells++;
    this.wiring.bell();
  }

  reply(text: string): void {
    this.wiring.reply(toCodes(text));
  }

  lacks(what: string): void {
    this.wiring.notice(`${what} is not emulated`);
  }

  /** What is printed next does not continue the transcript's line. */
  breakLine(): void {
    this.wiring.transcript?.breakLine();
    this.#wrapped = 0;
  }

  #descend(): void {
    const { window } = this.modes;
    if (this.y === window.bottom) {
      this.page.scrollUp(window, 1);
      this.lastLine = Math.max(this.y - 1, window.top);
    } else if (this.y < Math.max(TEXT_AREA.bottom, window.bottom)) {
      this.#enterLine(this.y + 1);
    }
  }

  #enterLine(y: number): void {
    if (y !== this.y) this.lastLine = this.y;
    this.y = y;
  }
}
