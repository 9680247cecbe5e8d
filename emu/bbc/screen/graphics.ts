import type { Position } from "../../machine.ts";
import {
  type FrameBuffer,
  type Ink,
  SCREEN_HEIGHT,
  type Window,
} from "./frame_buffer.ts";
import { traceLine, traceTriangle } from "./shapes.ts";

/** A logical colour, and how it combines with what is there. */
export interface Pen {
  readonly action: number;
  readonly colour: number;
}

export const Action = { set: 0, or: 1, and: 2, eor: 3, invert: 4 } as const;

/** The bits of a PLOT code, and the families that its top five bits select. */
const Plot = {
  absolute: 4,
  omitLast: 8,
  dotted: 16,
  point: 64,
  fillBackground: 72,
  triangle: 80,
  fillToBackground: 88,
} as const;

const CORNER: Position = { x: 0, y: 0 };

export function signed(word: number): number {
  return word << 16 >> 16;
}

/** The graphics cursor, window and colours of one mode, and all that PLOT draws. */
export class Graphics {
  foreground!: Pen;
  background!: Pen;
  /** In pixels. */
  window!: Window;
  origin = CORNER;
  /** The cursor as the program gave it, in units from the origin. */
  position = CORNER;
  /** The cursor in pixels, and where it was before. */
  cursor = CORNER;
  previous = CORNER;
  /** Halvings from the 1280 units across to pixels. */
  readonly #shift: number;

  constructor(readonly frame: FrameBuffer) {
    this.#shift = Math.log2(160 / frame.mode.columns);
    this.resetColours();
    this.resetWindow();
  }

  resetColours(): void {
    const colour = this.frame.mode.colours - 1 & 7;
    this.foreground = { action: Action.set, colour };
    this.background = { action: Action.set, colour: 0 };
  }

  /** GCOL: sets the background for codes from 128. */
  setColour(action: number, code: number): void {
    const colour = code & this.frame.mode.colours - 1;
    this[code < 128 ? "foreground" : "background"] = { action, colour };
  }

  resetWindow(): void {
    const right = this.frame.mode.columns * 8 - 1;
    this.window = { left: 0, bottom: 0, right, top: SCREEN_HEIGHT - 1 };
    this.origin =
      this.position =
      this.cursor =
      this.previous =
        CORNER;
  }

  /** A window that is inside out or not wholly on the screen is ignored. */
  setWindow(from: Position, to: Position): void {
    const { x: left, y: bottom } = this.toPixels(from);
    const { x: right, y: top } = this.toPixels(to);
    if (
      from.x > to.x || from.y > to.y || left > right || bottom > top ||
      left < 0 || bottom < 0 ||
      right >= this.frame.mode.columns * 8 || top >= SCREEN_HEIGHT
    ) return;
    this.window = { left, bottom, right, top };
  }

  setOrigin(origin: Position): void {
    this.origin = origin;
    this.placeCursor(this.cursor);
  }

  toPixels({ x, y }: Position): Position {
    return {
      x: signed(x + this.origin.x) >> this.#shift,
      y: signed(y + this.origin.y) >> 2,
    };
  }

  toUnits({ x, y }: Position): Position {
    return {
      x: signed((x << this.#shift) - this.origin.x),
      y: signed((y << 2) - this.origin.y),
    };
  }

  /** Moves the cursor to a pixel, without its counting as a point visited. */
  placeCursor({ x, y }: Position): void {
    this.cursor = { x: signed(x), y: signed(y) };
    this.position = this.toUnits(this.cursor);
  }

  contains(x: number, y: number): boolean {
    const { left, bottom, right, top } = this.window;
    return x >= left && x <= right && y >= bottom && y <= top;
  }

  /** The logical colour of a pixel, unless it is outside the window. */
  colourAt({ x, y }: Position): number | undefined {
    const readable = this.frame.canPlot && this.contains(x, y);
    return readable ? this.frame.colourAt(x, y) : undefined;
  }

  clear(): void {
    const { left, bottom, right, top } = this.window;
    const ink = this.#ink(this.background);
    for (let y = bottom; y <= top; y++) this.frame.paint(left, right, y, ink);
  }

  /** Draws the set pixels of a character, which hangs from the cursor. */
  drawShape(shape: Uint8Array, pen: Pen): void {
    const { x, y } = this.cursor;
    const ink = this.#ink(pen);
    shape.forEach((bits, line) => {
      for (let across = 0; across < 8; across++) {
        if (bits << across & 0x80) this.#point(x + across, y - line, ink);
      }
    });
  }

  /** Returns whether MOS 1.20 knows the code. */
  plot(code: number, given: Position): boolean {
    const base = code & Plot.absolute ? CORNER : this.position;
    this.position = {
      x: signed(base.x + given.x),
      y: signed(base.y + given.y),
    };
    const target = this.toPixels(this.position);
    const ink = this.#inkFor(code);
    const family = code & ~7;
    if (family === Plot.fillBackground || family === Plot.fillToBackground) {
      this.#fill(target, family === Plot.fillBackground, ink);
      return true;
    }
    if (family <= (Plot.dotted | Plot.omitLast)) {
      if (ink) this.#line(code, target, ink);
    } else if (family === Plot.point) {
      if (ink) this.#point(target.x, target.y, ink);
    } else if (family === Plot.triangle) {
      if (ink) this.#triangle(target, ink);
    } else return false;
    this.previous = this.cursor;
    this.cursor = target;
    return true;
  }

  #line(code: number, target: Position, ink: Ink): void {
    // The last point is "omitted" by drawing it twice, which only inverting undoes.
    if (code & Plot.omitLast) this.#point(target.x, target.y, ink);
    let gap = false;
    traceLine(this.cursor, target, (x, y) => {
      if (!gap) this.#point(x, y, ink);
      if (code & Plot.dotted) gap = !gap;
    });
  }

  #triangle(target: Position, ink: Ink): void {
    const { window, frame } = this;
    traceTriangle(
      [this.previous, this.cursor, target],
      window,
      (left, right, y) =>
        frame.paint(
          Math.max(left, window.left),
          Math.min(right, window.right),
          y,
          ink,
        ),
    );
  }

  /** Fills both ways over the background, or rightwards over all else. */
  #fill({ x, y }: Position, overBackground: boolean, ink?: Ink): void {
    const fills = (x: number): boolean =>
      this.contains(x, y) &&
      (this.frame.colourAt(x, y) === this.background.colour) === overBackground;
    let [left, right] = [x, x];
    if (fills(x)) {
      while (overBackground && fills(left - 1)) left--;
      while (fills(right + 1)) right++;
      if (ink) this.frame.paint(left, right, y, ink);
      this.previous = { x: left, y };
      this.placeCursor({ x: right, y });
    } else if (overBackground || !this.contains(x, y)) {
      // The cursors are how a program learns that there was nothing to fill.
      this.previous = { x, y: y + 1 };
      this.placeCursor({ x, y });
    } else {
      this.previous = { x, y };
      this.placeCursor({ x: x - 1, y });
    }
  }

  #point(x: number, y: number, ink: Ink): void {
    if (this.contains(x, y)) this.frame.paint(x, x, y, ink);
  }

  #inkFor(code: number): Ink | undefined {
    const inverse = { action: Action.invert, colour: 0 };
    const pen =
      [undefined, this.foreground, inverse, this.background][code & 3];
    return pen && this.#ink(pen);
  }

  #ink({ action, colour }: Pen): Ink {
    const byte = this.frame.solid(colour);
    switch (action) {
      case Action.or:
        return { or: byte, eor: 0 };
      case Action.and:
        return { or: ~byte, eor: ~byte };
      case Action.eor:
        return { or: 0, eor: byte };
      case Action.invert:
        return { or: 0, eor: 0xff };
      default:
        return { or: 0xff, eor: ~byte };
    }
  }
}
