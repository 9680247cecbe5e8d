import { BBC_CHARSET } from "../../lib/text/charsets.ts";
import { SPACE } from "../control_codes.ts";
import type { Cell, Picture, Position, Screen } from "../machine.ts";
import { defaultPalette, type Mode, TELETEXT_MODE } from "./modes.ts";
import { CharacterSet } from "./screen/character_set.ts";
import { showsFirstColour } from "./screen/flash.ts";
import { FrameBuffer, type Window } from "./screen/frame_buffer.ts";
import { Graphics } from "./screen/graphics.ts";
import type { Typist } from "./screen/graphics_text.ts";
import {
  codeOf,
  readBitmap,
  type Reading,
  readTeletext,
  sketch,
} from "./screen/recognise.ts";
import { renderPicture } from "./video/picture.ts";

/** Teletext has `#`, `_` and `£` in one another's places. */
function toTeletext(code: number): number {
  return code === 0x23
    ? 0x5f
    : code === 0x5f
    ? 0x60
    : code === 0x60
    ? 0x23
    : code;
}

/** Screen memory, with the text cursor, window and colours that write to it. */
export class TextScreen implements Screen, Typist {
  version = 0;
  bells = 0;
  cursorVisible = true;
  palette: number[] = [];
  foreground = 0;
  background = 0;
  x = 0;
  y = 0;
  /** The second cursor, while the cursor keys are picking text to copy. */
  copyCursor?: Position;
  /** Whether a text window has been set, so that scrolling must move bytes. */
  windowed = false;
  readonly characters: CharacterSet;
  frame!: FrameBuffer;
  graphics!: Graphics;
  #window!: Window;
  #reading?: Reading;
  #readingVersion = 0;

  constructor(readonly memory: Uint8Array) {
    this.characters = new CharacterSet(memory);
    this.setMode(TELETEXT_MODE);
  }

  get modeNumber(): number {
    return this.frame.modeNumber;
  }

  get mode(): Mode {
    return this.frame.mode;
  }

  get columns(): number {
    return this.mode.columns;
  }

  get rows(): number {
    return this.mode.rows;
  }

  get window(): Window {
    return this.#window;
  }

  get cursor(): Position {
    return this.copyCursor ?? { x: this.x, y: this.y };
  }

  /** The byte that clearing fills memory with. */
  get blank(): number {
    return this.frame.isTeletext ? SPACE : this.frame.solid(this.background);
  }

  get hasGraphics(): boolean {
    return this.#read().hasGraphics;
  }

  cell(x: number, y: number): Cell {
    return this.#read().cells[y * this.columns + x];
  }

  picture(time = 0): Picture {
    const { memory, modeNumber, palette, frame } = this;
    return renderPicture(
      { memory, modeNumber, start: frame.start, palette },
      showsFirstColour(frame, time),
    );
  }

  /** For when something other than the driver may have changed screen memory. */
  noteMemoryWritten(): void {
    this.version++;
  }

  /** How a character code is shown as text. The upper half has no fixed shapes. */
  characterFor(code: number): string {
    if (this.frame.isTeletext) code &= 0x7f;
    if (code < SPACE || code === 0x7f) return " ";
    return code < 0x80
      ? BBC_CHARSET[code]
      : sketch(this.characters.shape(code));
  }

  /** The character in a cell, against the present background, or 0 if none is. */
  codeAt({ x, y }: Position): number {
    const { frame } = this;
    const address = frame.cellAddress(x, y);
    // Twice more round the three codes that it swaps brings them back.
    if (frame.isTeletext) return toTeletext(toTeletext(this.memory[address]));
    return codeOf(frame.readShape(address, this.blank), this.characters);
  }

  setMode(number: number): void {
    this.frame = new FrameBuffer(this.memory, number & 7);
    this.graphics = new Graphics(this.frame);
    this.cursorVisible = true;
    this.copyCursor = this.#reading = undefined;
    this.resetColours();
    this.resetWindow();
    this.clear();
  }

  resetColours(): void {
    this.palette = defaultPalette(this.mode);
    this.foreground = this.mode.colours - 1 & 7;
    this.background = 0;
    this.graphics.resetColours();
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
    this.windowed = false;
    this.graphics.resetWindow();
    this.moveTo(0, 0);
  }

  /** An impossible window is ignored. One without the cursor in it also homes `typist`. */
  setWindow(window: Window, typist: Typist = this): void {
    const { left, bottom, right, top } = window;
    if (
      left > right || top > bottom || right >= this.columns ||
      bottom >= this.rows
    ) return;
    this.#window = window;
    this.windowed = true;
    if (this.x < left || this.x > right || this.y < top || this.y > bottom) {
      this.home();
      typist.home();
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
    const { frame, window, blank } = this;
    if (this.windowed) {
      for (let y = window.top; y <= window.bottom; y++) {
        frame.fillRow(window, y, blank);
      }
    } else frame.reset(blank);
    this.moveTo(0, 0);
  }

  put(code: number): void {
    const { frame } = this;
    const address = frame.cellAddress(this.x, this.y);
    if (frame.isTeletext) this.memory[address] = toTeletext(code);
    else {
      const shape = this.characters.shape(Math.max(code, SPACE));
      frame.drawShape(address, shape, frame.solid(this.foreground), this.blank);
    }
  }

  rubOut(): void {
    const { x, y } = this;
    this.frame.fillRow({ left: x, right: x, top: y, bottom: y }, y, this.blank);
  }

  home(): void {
    this.moveTo(0, 0);
  }

  carriageReturn(): void {
    this.x = this.#window.left;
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
    const { frame, window } = this;
    const { top, bottom } = window;
    const [first, last] = direction > 0 ? [top, bottom] : [bottom, top];
    if (this.windowed) {
      for (let y = first; y !== last; y += direction) {
        frame.copyRow(window, y + direction, y);
      }
    } else frame.moveStart(direction);
    frame.fillRow(window, last, this.blank);
    if (!this.copyCursor) return;
    const y = Math.min(Math.max(this.copyCursor.y - direction, top), bottom);
    this.copyCursor = { x: this.copyCursor.x, y };
  }

  #read(): Reading {
    if (this.#readingVersion !== this.version) this.#reading = undefined;
    this.#readingVersion = this.version;
    const { frame, characters, palette, foreground } = this;
    return this.#reading ??= frame.isTeletext
      ? readTeletext(frame)
      : readBitmap(frame, characters, palette, foreground);
  }
}
