import { Buffer } from "node:buffer";
import type { Picture, Position, Screen } from "../../../emu/machine.ts";
import type { Display, TerminalSize, View } from "../display.ts";
import type { Abilities } from "../terminal_link.ts";
import { blockView } from "./block_view.ts";
import { encodeKitty, REMOVE_KITTY_IMAGE } from "./kitty.ts";
import { inGreys, naturalSize, withCursor } from "./pixels.ts";
import { encodeSixel } from "./sixel.ts";

export type Protocol = "kitty" | "sixel" | "blocks";

/** The terminal, as it is now. */
export interface Canvas {
  readonly protocol: Protocol;
  readonly size: TerminalSize;
  readonly abilities: Abilities;
}

/** For a terminal that does not say. Too small is safe, where too large would scroll. */
const USUAL_CELL: Position = { x: 8, y: 16 };
const HOME = "\x1b[H";

function terminalCell({ abilities: { cell, window }, size }: Canvas): Position {
  if (cell || !window) return cell ?? USUAL_CELL;
  return {
    x: Math.max(Math.floor(window.x / size.columns), 1),
    y: Math.max(Math.floor(window.y / size.rows), 1),
  };
}

/** The pixels that a picture gets, above the status line. */
function fit(picture: Picture, canvas: Canvas, cell: Position): Position {
  const { size, protocol, abilities: { sixelLimit } } = canvas;
  const { x, y } = naturalSize(picture);
  let zoom = Math.min(size.columns * cell.x / x, (size.rows - 1) * cell.y / y);
  if (protocol === "sixel") {
    if (sixelLimit) zoom = Math.min(zoom, sixelLimit.x / x, sixelLimit.y / y);
    // Nothing smooths a sixel image, so only whole multiples look even.
    if (zoom > 1) zoom = Math.floor(zoom);
  }
  return { x: Math.floor(x * zoom) || 1, y: Math.floor(y * zoom) || 1 };
}

function isSame(a: Picture, b: Picture): boolean {
  return a.width === b.width && a.palette.join() === b.palette.join() &&
    Buffer.compare(a.pixels, b.pixels) === 0;
}

/** Draws a screen's picture on a terminal, leaving the status line to a display. */
export class Painter {
  #layout = "";
  #protocol?: Protocol;
  #shown?: Picture;

  constructor(readonly display: Display) {}

  /** What brings the terminal up to date, if anything. */
  frame(screen: Screen, time: number, canvas: Canvas, status: string): string {
    const { display } = this;
    const { protocol, size } = canvas;
    const picture = screen.picture(time);
    if (protocol === "blocks") {
      const view = blockView(screen, picture, size, display.colour);
      return this.#arrange(protocol) + display.frame(view, size, status);
    }

    const cell = terminalCell(canvas);
    const pixels = fit(picture, canvas, cell);
    const cells = {
      x: Math.round(pixels.x / cell.x) || 1,
      y: Math.ceil(pixels.y / cell.y),
    };
    const output = this.#arrange(protocol, pixels, cells) +
      display.frame(emptyView(cells.y, screen.bells), size, status);
    const marked = withCursor(screen, picture);
    if (this.#shown && isSame(marked, this.#shown)) return output;
    this.#shown = marked;
    const image = display.colour ? marked : inGreys(marked);
    return output + HOME +
      (protocol === "kitty"
        ? encodeKitty(image, cells)
        : encodeSixel(image, pixels));
  }

  /** What removes the picture. The display's next frame starts afresh. */
  clear(): string {
    const protocol = this.#protocol;
    if (protocol) this.display.invalidate();
    this.#layout = "";
    this.#protocol = this.#shown = undefined;
    return protocol === "kitty" ? REMOVE_KITTY_IMAGE : "";
  }

  #arrange(protocol: Protocol, ...sizes: Position[]): string {
    const layout = JSON.stringify([protocol, sizes]);
    if (layout === this.#layout) return "";
    const output = this.clear();
    this.display.invalidate();
    this.#layout = layout;
    this.#protocol = protocol;
    return output;
  }
}

/** Rows that are kept clear for an image. */
function emptyView(rows: number, bells: number): View {
  return {
    columns: 0,
    rows,
    bells,
    cursor: { x: 0, y: 0 },
    cursorVisible: false,
    cell: () => ({
      character: " ",
      foreground: 0,
      background: 0,
      flashing: false,
    }),
  };
}
