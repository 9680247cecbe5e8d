import type { Picture } from "../../machine.ts";
import { type Mode, MODES, TELETEXT_MODE } from "../modes.ts";
import { PAGE_COLUMNS, PAGE_ROWS } from "./teletext.ts";
import {
  TELETEXT_HEIGHT,
  TELETEXT_WIDTH,
  teletextPixels,
} from "./teletext_pixels.ts";

/** All that the video circuits know. */
export interface VideoState {
  /** The machine's memory, from address 0. */
  readonly memory: Uint8Array;
  readonly modeNumber: number;
  /** The address of the top left byte. */
  readonly start: number;
  /** The physical colour of each logical one. */
  readonly palette: ArrayLike<number>;
}

export const SCREEN_END = 0x8000;
const FULL_WIDTH = 640;
const LINES_OF_DOTS = 8;
/** Modes of 25 rows have two black lines under each. */
const SPACED_ROWS = 25;
const SPACED_ROW_HEIGHT = 10;
const FLASHING = 8;

// deno-fmt-ignore
const COLOURS: readonly number[] = [
  0x000000, 0xff0000, 0x00ff00, 0xffff00, 0x0000ff, 0xff00ff, 0x00ffff, 0xffffff,
];

/** A flashing colour alternates with its opposite. */
function shownColour(physical: number, flashOn: boolean): number {
  return (physical & FLASHING && !flashOn ? ~physical : physical) & 7;
}

/** The pixels of each possible byte. A pixel's bits are spread evenly through it. */
function byteTable(
  perByte: number,
  palette: ArrayLike<number>,
  flashOn: boolean,
): Uint8Array {
  const table = new Uint8Array(256 * perByte);
  for (let byte = 0, at = 0; byte < 256; byte++) {
    for (let x = 0; x < perByte; x++) {
      let logical = 0;
      for (let bit = 7 - x; bit >= 0; bit -= perByte) {
        logical = logical << 1 | byte >> bit & 1;
      }
      table[at++] = shownColour(palette[logical], flashOn);
    }
  }
  return table;
}

function renderBitmap(
  { memory, start, palette }: VideoState,
  { columns, rows, colours, screenStart }: Mode,
  flashOn: boolean,
): Picture {
  const perByte = 8 / Math.log2(colours);
  const rowHeight = rows === SPACED_ROWS ? SPACED_ROW_HEIGHT : LINES_OF_DOTS;
  const width = columns * 8;
  const height = rows * rowHeight;
  const pixels = new Uint8Array(width * height);
  // Every mode has at least two pixels to a byte, so they are copied in pairs.
  const table = new Uint16Array(byteTable(perByte, palette, flashOn).buffer);
  const pairs = new Uint16Array(pixels.buffer);
  const pairsPerByte = perByte >> 1;
  const pairsPerLine = width >> 1;
  let address = start;
  for (let row = 0; row < rows; row++) {
    for (let x = 0; x < pairsPerLine; x += pairsPerByte) {
      let at = row * rowHeight * pairsPerLine + x;
      for (let line = 0; line < LINES_OF_DOTS; line++, at += pairsPerLine) {
        if (address >= SCREEN_END) address = screenStart;
        const from = memory[address++] * pairsPerByte;
        for (let n = 0; n < pairsPerByte; n++) pairs[at + n] = table[from + n];
      }
    }
  }
  const scale = { x: FULL_WIDTH / width, y: 2 };
  return { width, height, pixels, palette: COLOURS, scale };
}

function renderTeletext(
  { memory, start }: VideoState,
  { screenStart }: Mode,
  flashOn: boolean,
): Picture {
  const page = new Uint8Array(PAGE_COLUMNS * PAGE_ROWS).map((_, offset) =>
    memory[screenStart + (start + offset) % (SCREEN_END - screenStart)]
  );
  return {
    width: TELETEXT_WIDTH,
    height: TELETEXT_HEIGHT,
    pixels: teletextPixels(page, flashOn),
    palette: COLOURS,
    scale: { x: 1, y: 1 },
  };
}

/** While `flashOn`, flashing colours are the first of their pair, and flashing teletext shows. */
export function renderPicture(state: VideoState, flashOn: boolean): Picture {
  const render = state.modeNumber === TELETEXT_MODE
    ? renderTeletext
    : renderBitmap;
  return render(state, MODES[state.modeNumber], flashOn);
}
