import { characterFor } from "./characters.ts";
import {
  CELL_BYTES,
  CELL_HEIGHT,
  FONT_BYTES,
  STRIKETHROUGH_ROW,
  UNDERLINE_ROW,
} from "./layout.ts";
import { lineDrawing } from "./line_drawing.ts";
import { symbolShape } from "./symbols.ts";
import { shapeOf } from "../../font.ts";

/** Each accented letter, then its plain letter, under the accent's two rows. */
const ACCENTS: readonly (readonly [string, string, number, number])[] = [
  ["üäëïÄöÿÖÜ", "uaeiAoyOU", 0x44, 0x00],
  ["éÉáíóú", "eEaiou", 0x0c, 0x30],
  ["àèìòù", "aeiou", 0x60, 0x18],
  ["âêîôû", "aeiou", 0x38, 0x44],
  ["åÅ", "aA", 0x38, 0x28],
  ["ñÑ", "nN", 0x32, 0x4c],
];

/** Which of the font's eight rows each of a cell's sixteen shows. */
const TALL: readonly number[] = [
  -1,
  0,
  0,
  1,
  1,
  2,
  2,
  3,
  3,
  4,
  4,
  5,
  5,
  6,
  6,
  7,
];
/** A capital gives up some height to its accent. */
const SQUAT: readonly number[] = [
  -1,
  -1,
  -1,
  -1,
  0,
  0,
  1,
  2,
  3,
  3,
  4,
  5,
  5,
  6,
  6,
  7,
];

const MIRRORED: readonly number[] = [
  0,
  8,
  4,
  12,
  2,
  10,
  6,
  14,
  1,
  9,
  5,
  13,
  3,
  11,
  7,
  15,
];

/** Turns a row round, and leaves a dot clear on its left. */
function widen(bits = 0): number {
  return MIRRORED[bits & 15] << 5 | MIRRORED[bits >> 4] << 1;
}

function enlarge(shape: ArrayLike<number>, rows = TALL): number[] {
  return rows.map((row) => widen(shape[row]));
}

function accented(character: string): number[] | undefined {
  if (character === "ç" || character === "Ç") {
    const letter = enlarge(shapeOf(character === "ç" ? "c" : "C"));
    return [...letter.slice(0, -1), widen(0x18)];
  }
  for (const [letters, plain, upper, lower] of ACCENTS) {
    const letter = plain[letters.indexOf(character)];
    if (!letter) continue;
    const capital = letter < "a";
    const rows = enlarge(shapeOf(letter), capital ? SQUAT : TALL);
    // An i loses its dot.
    if (!capital) rows.fill(0, 0, 5);
    rows.splice(capital ? 1 : 2, 2, widen(upper), widen(lower));
    return rows;
  }
}

/** Sixteen rows of ten dots, with the left one in bit 0. */
export function glyphFor(character: string): number[] {
  if (character <= "~") return enlarge(shapeOf(character));
  return lineDrawing(character) ?? accented(character) ??
    enlarge(symbolShape(character) ?? shapeOf(character));
}

let font: Uint8Array | undefined;

/** Our own 256 font cells, as they lie in memory. */
export function ownFont(): Uint8Array {
  if (font) return font;
  font = new Uint8Array(FONT_BYTES);
  const words = new DataView(font.buffer);
  for (let code = 0; code < 256; code++) {
    const rows = glyphFor(characterFor(code));
    rows[CELL_HEIGHT / 2] |= STRIKETHROUGH_ROW;
    rows[CELL_HEIGHT - 1] |= UNDERLINE_ROW;
    for (let y = 0; y < CELL_HEIGHT; y++) {
      words.setUint16(code * CELL_BYTES + 2 * y, rows[y], true);
    }
  }
  return font;
}
