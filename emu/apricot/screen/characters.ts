import { APRICOT_CHARSET } from "../../../lib/text/charsets.ts";

/** The font's pictures for the control codes, taken to be code page 437's. */
const CONTROL_PICTURES = " ☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼";

/** What ESC F shows for the letters a to z: the nearest to a Heath H19's. */
const BLOCK_GRAPHICS = "─┼┐┘└┌±→▒÷↓▄▄▀▀▀▐▌┬┤┴├X/\\▀";

/** What a code looks like on the screen. */
export function characterFor(code: number): string {
  if (code === 0x7f) return "⌂";
  return CONTROL_PICTURES[code] ?? APRICOT_CHARSET[code];
}

export function blockGraphicFor(code: number): number {
  const graphic = BLOCK_GRAPHICS[code - 0x61];
  if (!graphic) return code;
  const picture = CONTROL_PICTURES.indexOf(graphic);
  return picture >= 0 ? picture : APRICOT_CHARSET.indexOf(graphic);
}
