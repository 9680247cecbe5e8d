import type { Picture } from "../../machine.ts";
import type { Bbc } from "../bbc.ts";
import { TELETEXT_MODE } from "../modes.ts";
import { MosError } from "../mos_error.ts";

const [ESC, CR, LF] = [0x1b, 0x0d, 0x0a];
const PINS = 8;
const DOTS_ACROSS = 640;

/** Epson's ESC A, ESC L and ESC 2. */
const FEED_BY_PINS = [ESC, 0x41, PINS];
const DOUBLE_DENSITY_ROW = [ESC, 0x4c, DOTS_ACROSS & 0xff, DOTS_ACROSS >> 8];
const FEED_AS_USUAL = [ESC, 0x32];

/** A byte for each column, with the top pin in its top bit. Black is left as paper. */
function band({ width, pixels, palette }: Picture, top: number): number[] {
  return Array.from({ length: DOTS_ACROSS }, (_, dot) => {
    const x = Math.floor(dot * width / DOTS_ACROSS);
    let column = 0;
    for (let y = top; y < top + PINS; y++) {
      column = column << 1 | (palette[pixels[y * width + x]] ? 1 : 0);
    }
    return column;
  });
}

/** Control-f8 and `*SCREENDUMP`: the screen, as an Epson printer's bit image. */
export function screendump(bbc: Bbc): void {
  const { screen } = bbc.vdu;
  if (screen.modeNumber === TELETEXT_MODE) {
    throw new MosError(0x19, "Screendump needs a mode from 0 to 6");
  }
  const picture = screen.picture();
  const print = (bytes: readonly number[]): void =>
    bytes.forEach((byte) => bbc.print(byte));
  print(FEED_BY_PINS);
  for (let top = 0; top < picture.height; top += PINS) {
    print([...DOUBLE_DENSITY_ROW, ...band(picture, top), CR, LF]);
  }
  print(FEED_AS_USUAL);
}
