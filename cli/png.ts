import { zlibSync } from "fflate";
import type { Picture } from "../emu/machine.ts";
import { concat, toCodes, toLittleEndian } from "../lib/bytes.ts";
import { crc32 } from "../lib/crc.ts";

export const PNG_SIGNATURE = "\x89PNG\r\n\x1a\n";

/** From a palette; the usual compression and filters; not interlaced. */
const FORMAT: readonly number[] = [3, 0, 0, 0];
/** A row's filter that, with zeros after it, repeats the row above. */
const FILTER_UP = 2;

function bigEndian(value: number, size = 4): Uint8Array {
  return toLittleEndian(value, size).reverse();
}

function chunk(type: string, ...parts: Uint8Array[]): Uint8Array {
  const body = concat([toCodes(type), ...parts]);
  const length = body.length - type.length;
  return concat([bigEndian(length), body, bigEndian(crc32(body))]);
}

/** A PNG's rows, in square pixels of `depth` bits. */
function packRows(picture: Picture, depth: number): Uint8Array {
  const { width, height, pixels, scale: { x: across, y: down } } = picture;
  const stride = 1 + Math.ceil(width * across * depth / 8);
  const rows = new Uint8Array(stride * height * down);
  for (let y = 0; y < height; y++) {
    let at = y * down * stride + 1, byte = 0, bits = 0;
    for (let from = y * width, end = from + width; from < end; from++) {
      for (let copy = 0; copy < across; copy++) {
        byte = byte << depth | pixels[from];
        if ((bits += depth) < 8) continue;
        rows[at++] = byte;
        byte = bits = 0;
      }
    }
    if (bits) rows[at] = byte << 8 - bits;
    for (let i = 1; i < down; i++) rows[(y * down + i) * stride] = FILTER_UP;
  }
  return rows;
}

/** A PNG file of a picture, in its right proportions. */
export function encodePng(
  picture: Picture,
  deflate: (rows: Uint8Array) => Uint8Array = zlibSync,
): Uint8Array {
  const { width, height, scale, palette } = picture;
  const depth = [1, 2, 4].find((bits) => palette.length <= 1 << bits) ?? 8;
  return concat([
    toCodes(PNG_SIGNATURE),
    chunk(
      "IHDR",
      bigEndian(width * scale.x),
      bigEndian(height * scale.y),
      Uint8Array.of(depth, ...FORMAT),
    ),
    chunk("PLTE", ...palette.map((colour) => bigEndian(colour, 3))),
    chunk("IDAT", deflate(packRows(picture, depth))),
    chunk("IEND"),
  ]);
}
