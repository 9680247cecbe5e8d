import { shapeOf } from "../../font.ts";

const POUND = 0x60;

/** The eight rows of a character from 32 to 126 in modes 0 to 6. Do not change them. */
export function glyph(code: number): Uint8Array {
  return shapeOf(code === POUND ? "£" : String.fromCharCode(code));
}
