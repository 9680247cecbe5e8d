import { Buffer } from "node:buffer";
import { deflateSync } from "node:zlib";
import type { Picture, Position } from "../../../emu/machine.ts";
import { encodePng } from "../../png.ts";

/** Sending under the same number replaces the last frame. `q=2` asks for no reply. */
const IMAGE = "i=6502,q=2";
/** The most base 64 that the protocol allows in one sequence. */
const CHUNK = 4096;

export const REMOVE_KITTY_IMAGE = `\x1b_Ga=d,d=I,${IMAGE}\x1b\\`;

/** A frame lasts 20 ms, so this has the host's zlib go for speed and not size. */
function quickPng(picture: Picture): Buffer {
  return Buffer.from(
    encodePng(picture, (rows) => deflateSync(rows, { level: 1 })),
  );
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
