import { zlibSync } from "fflate";
import type { Picture } from "../emu/machine.ts";
import { concat, toCodes, toLittleEndian } from "../lib/bytes.ts";
import { crc32 } from "../lib/crc.ts";

export const PNG_SIGNATURE = "\x89PNG\r\n\x1a\n";

/** Eight bits a pixel, from a palette; the usual compression and filters; not interlaced. */
const FORMAT: readonly number[] = [8, 3, 0, 0, 0];

function bigEndian(value: number, size = 4): Uint8Array {
  return toLittleEndian(value, size).reverse();
}

function chunk(type: string, ...parts: Uint8Array[]): Uint8Array {
  const body = concat([toCodes(type), ...parts]);
  const length = body.length - type.length;
  return concat([bigEndian(length), body, bigEndian(crc32(body))]);
}

/** Lines of square pixels, each after a zero that says it is not filtered. */
function scanLines({ width, height, pixels, scale }: Picture): Uint8Array {
  const stride = 1 + width * scale.x;
  const lines = new Uint8Array(stride * height * scale.y);
  for (let y = 0; y < height * scale.y; y++) {
    const row = Math.floor(y / scale.y) * width;
    for (let x = 0; x < stride - 1; x++) {
      lines[y * stride + 1 + x] = pixels[row + Math.floor(x / scale.x)];
    }
  }
  return lines;
}

/** A PNG file of a picture, in its right proportions. */
export function encodePng(picture: Picture): Uint8Array {
  const { width, height, scale, palette } = picture;
  return concat([
    toCodes(PNG_SIGNATURE),
    chunk(
      "IHDR",
      bigEndian(width * scale.x),
      bigEndian(height * scale.y),
      Uint8Array.from(FORMAT),
    ),
    chunk("PLTE", ...palette.map((colour) => bigEndian(colour, 3))),
    chunk("IDAT", zlibSync(scanLines(picture))),
    chunk("IEND"),
  ]);
}
