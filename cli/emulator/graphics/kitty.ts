import { Buffer } from "node:buffer";
import { crc32, deflateSync } from "node:zlib";
import type { Picture, Position } from "../../../emu/machine.ts";
import { channels, naturalSize } from "./pixels.ts";

/** Sending under the same number replaces the last frame. `q=2` asks for no reply. */
const IMAGE = "i=6502,q=2";
/** The most base 64 that the protocol allows in one sequence. */
const CHUNK = 4096;

const PNG_SIGNATURE = Buffer.from("\x89PNG\r\n\x1a\n", "latin1");
const INDEXED = 3;
/** A row's filter that, with zeros after it, repeats the row above. */
const FILTER_UP = 2;

export const REMOVE_KITTY_IMAGE = `\x1b_Ga=d,d=I,${IMAGE}\x1b\\`;

function pngChunk(type: string, data: Uint8Array): Buffer {
  const chunk = Buffer.alloc(data.length + 12);
  chunk.writeUInt32BE(data.length);
  chunk.write(type, 4);
  chunk.set(data, 8);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return chunk;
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

/** A frame lasts 20 ms, so this has the host's zlib go for speed and not size. */
function quickPng(picture: Picture): Buffer {
  const { palette } = picture;
  const depth = [1, 2, 4].find((bits) => palette.length <= 1 << bits) ?? 8;
  const { x, y } = naturalSize(picture);
  const header = Buffer.alloc(13);
  header.writeUInt32BE(x);
  header.writeUInt32BE(y, 4);
  header.set([depth, INDEXED], 8);
  return Buffer.concat([
    PNG_SIGNATURE,
    pngChunk("IHDR", header),
    pngChunk("PLTE", Uint8Array.from(palette.flatMap(channels))),
    pngChunk("IDAT", deflateSync(packRows(picture, depth), { level: 1 })),
    pngChunk("IEND", new Uint8Array()),
  ]);
}

/** A picture in kitty's protocol, which the terminal scales to fill `cells`. */
export function encodeKitty(picture: Picture, cells: Position): string {
  const data = quickPng(picture).toString("base64");
  let keys = `a=T,f=100,${IMAGE},p=1,C=1,c=${cells.x},r=${cells.y}`;
  let output = "";
  for (let at = 0; at < data.length; at += CHUNK, keys = "q=2") {
    const more = Number(at + CHUNK < data.length);
    output += `\x1b_G${keys},m=${more};${data.slice(at, at + CHUNK)}\x1b\\`;
  }
  return output;
}
