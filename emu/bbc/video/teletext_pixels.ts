import { GLYPH_SIZE, shapeOf } from "../../font.ts";
import {
  decodePage,
  mosaicBlocks,
  PAGE_COLUMNS,
  PAGE_ROWS,
  type TeletextCell,
  teletextCharacter,
} from "./teletext.ts";

const CELL_WIDTH = 16;
const CELL_HEIGHT = 20;
export const TELETEXT_WIDTH: number = PAGE_COLUMNS * CELL_WIDTH;
export const TELETEXT_HEIGHT: number = PAGE_ROWS * CELL_HEIGHT;

const TEXT_TOP = 2;
/** Where each row of a mosaic's blocks starts, and the last ends. */
const BLOCK_EDGES: readonly number[] = [0, 6, 14, CELL_HEIGHT];
/** A separated block loses this much from its left and its foot. */
const BLOCK_GAP = 2;

/** The font at twice the size, with a half dot to smooth each diagonal step. */
function drawText(code: number): Uint16Array {
  const glyph = shapeOf(teletextCharacter(code));
  const dot = (x: number, y: number): boolean =>
    x >= 0 && (glyph[y] & 0x80 >> x) !== 0;
  const rows = new Uint16Array(CELL_HEIGHT);
  for (let line = 0; line < 2 * GLYPH_SIZE; line++) {
    for (let column = 0; column < CELL_WIDTH; column++) {
      const [x, y] = [column >> 1, line >> 1];
      const nearX = x + (column & 1 ? 1 : -1);
      const nearY = y + (line & 1 ? 1 : -1);
      if (dot(x, y) || dot(nearX, y) && dot(x, nearY) && !dot(nearX, nearY)) {
        rows[TEXT_TOP + line] |= 0x4000 >> column;
      }
    }
  }
  return rows;
}

function drawMosaic(code: number, gap: number): Uint16Array {
  const rows = new Uint16Array(CELL_HEIGHT);
  const block = 0xff >> gap;
  for (let row = 0; row < 3; row++) {
    const pair = mosaicBlocks(code) >> 2 * row;
    const bits = (pair & 1 ? block << 8 : 0) | (pair & 2 ? block : 0);
    rows.fill(bits, BLOCK_EDGES[row], BLOCK_EDGES[row + 1] - gap);
  }
  return rows;
}

const drawn: Record<TeletextCell["style"], Uint16Array[]> = {
  text: [],
  contiguous: [],
  separated: [],
};

function rowsOf({ code, style }: TeletextCell): Uint16Array {
  return drawn[style][code] ??= style === "text"
    ? drawText(code)
    : drawMosaic(code, style === "separated" ? BLOCK_GAP : 0);
}

/** The colour of each pixel of a page. Flashing cells show while `flashShown`. */
export function teletextPixels(
  page: Uint8Array,
  flashShown: boolean,
): Uint8Array {
  const pixels = new Uint8Array(TELETEXT_WIDTH * TELETEXT_HEIGHT);
  decodePage(page).forEach((cell, index) => {
    const { part, background } = cell;
    const ink = cell.flashing && !flashShown ? background : cell.foreground;
    const rows = rowsOf(cell);
    const stretch = part === "whole" ? 0 : 1;
    const firstLine = part === "bottom" ? CELL_HEIGHT : 0;
    let at = Math.floor(index / PAGE_COLUMNS) * CELL_HEIGHT * TELETEXT_WIDTH +
      index % PAGE_COLUMNS * CELL_WIDTH;
    for (let line = 0; line < CELL_HEIGHT; line++, at += TELETEXT_WIDTH) {
      const bits = rows[firstLine + line >> stretch];
      if (bits === 0 && background === 0) continue;
      for (let x = 0; x < CELL_WIDTH; x++) {
        pixels[at + x] = bits & 0x8000 >> x ? ink : background;
      }
    }
  });
  return pixels;
}
