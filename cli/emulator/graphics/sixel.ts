import { Buffer } from "node:buffer";
import type { Picture, Position } from "../../../emu/machine.ts";
import { channels, edges, shrink } from "./pixels.ts";

/** A sixel is a column of this many pixels. */
const BAND = 6;
const EMPTY = 0x3f;
const [REPEAT, COLOUR, RETURN, NEXT_BAND, ZERO] = [..."!#$-0"].map((text) =>
  text.charCodeAt(0)
);

let output = new Uint8Array();

function putNumber(at: number, value: number): number {
  if (value > 9) at = putNumber(at, value / 10 | 0);
  output[at] = ZERO + value % 10;
  return at + 1;
}

/** Writes one colour's sixels as runs, each stretched to its place in `columns`. */
function putRuns(at: number, sixels: Uint8Array, columns: Int32Array): number {
  const out = output;
  const width = sixels.length;
  for (let start = 0, end = 0; start < width; start = end) {
    const sixel = sixels[start];
    do end++; while (end < width && sixels[end] === sixel);
    if (end === width && sixel === 0) break;
    let count = columns[end] - columns[start];
    if (count > 3) {
      out[at] = REPEAT;
      at = putNumber(at + 1, count);
      count = 1;
    }
    while (count-- > 0) out[at++] = EMPTY + sixel;
  }
  return at;
}

/** Sets `bits` for each pixel of a row, in the plane of its colour. */
function addRow(planes: Uint8Array, row: Uint8Array, bits: number): void {
  const width = row.length;
  for (let x = 0; x < width; x++) planes[row[x] * width + x] |= bits;
}

/** A picture as a DEC sixel image of the given size. */
export function encodeSixel(picture: Picture, size: Position): string {
  const { width, height, pixels, palette } = shrink(picture, size);
  const bands = Math.ceil(size.y / BAND);
  const worst = bands * (palette.length * (size.x + 5) + 1);
  if (output.length < worst) output = new Uint8Array(worst);
  const columns = edges(size.x, width);
  const rows = edges(height, size.y);
  const planes = new Uint8Array(palette.length * width);
  const blank = new Uint8Array(width);
  const sixelsOf = palette.map((_, i) =>
    planes.subarray(i * width, (i + 1) * width)
  );

  let at = 0;
  for (let top = 0; top < size.y; top += BAND) {
    if (top > 0) output[at++] = NEXT_BAND;
    planes.fill(0);
    const bottom = Math.min(top + BAND, size.y);
    for (let y = top; y < bottom;) {
      const row = rows[y];
      let bits = 0;
      while (y < bottom && rows[y] === row) bits |= 1 << y++ - top;
      addRow(planes, pixels.subarray(row * width, (row + 1) * width), bits);
    }
    sixelsOf.forEach((sixels, colour) => {
      if (Buffer.compare(sixels, blank) === 0) return;
      output[at] = COLOUR;
      at = putRuns(putNumber(at + 1, colour), sixels, columns);
      output[at++] = RETURN;
    });
  }

  const colours = palette.map((colour, i) =>
    `#${i};2;${channels(colour).map((c) => Math.round(c / 2.55)).join(";")}`
  );
  const data = new TextDecoder().decode(output.subarray(0, at));
  return `\x1bP0;1q"1;1;${size.x};${size.y}${colours.join("")}${data}\x1b\\`;
}
