import { BBC_CHARSET } from "../../../lib/text/charsets.ts";
import type { Cell } from "../../machine.ts";
import { teletextCells } from "../video/teletext.ts";
import { builtInShape, type CharacterSet } from "./character_set.ts";
import { type FrameBuffer, SCREEN_HEIGHT } from "./frame_buffer.ts";

/** Screen memory as a text terminal can show it. */
export interface Reading {
  readonly cells: readonly Cell[];
  readonly hasGraphics: boolean;
}

const FLASHING = 8;
const DOUBLE_HEIGHT = 0x0d;
const SEPARATED = 0x1a;

/** The dots of a Braille pattern, down its left and then its right side. */
const BRAILLE_DOTS = [0x01, 0x02, 0x04, 0x40, 0x08, 0x10, 0x20, 0x80];
const BITS_IN_NIBBLE = [0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4];

/** A rough likeness of an 8 by 8 shape: a dot where half the pixels are set. */
export function sketch(shape: Uint8Array): string {
  let dots = 0;
  BRAILLE_DOTS.forEach((dot, index) => {
    const [shift, line] = [index < 4 ? 4 : 0, index % 4 * 2];
    const set = BITS_IN_NIBBLE[shape[line] >> shift & 15] +
      BITS_IN_NIBBLE[shape[line + 1] >> shift & 15];
    if (set >= 4) dots |= dot;
  });
  if (dots) return String.fromCharCode(0x2800 + dots);
  return shape.some(Boolean) ? "·" : " ";
}

function keyOf(s: Uint8Array): string {
  return String.fromCharCode(s[0], s[1], s[2], s[3], s[4], s[5], s[6], s[7]);
}

/** The lowest code that has this shape, or 0. */
export function codeOf(shape: Uint8Array, characters: CharacterSet): number {
  for (let code = 0x20; code < 0x100; code++) {
    const rows = characters.shape(code);
    if (code !== 0x7f && rows.every((row, y) => row === shape[y])) return code;
  }
  return 0;
}

/** Built-in shapes count too: text may have been written before a font changed. */
function textByShape(characters: CharacterSet): Map<string, string> {
  const text = new Map<string, string>();
  for (let code = 0x7e; code >= 0x20; code--) {
    text.set(keyOf(builtInShape(code)), BBC_CHARSET[code]);
  }
  for (let code = 0x7e; code >= 0x20; code--) {
    text.set(keyOf(characters.shape(code)), BBC_CHARSET[code]);
  }
  return text.set(keyOf(new Uint8Array(8)), " ");
}

/** The character that a shape is, but for a line along its bottom. */
function underlined(
  shape: Uint8Array,
  text: Map<string, string>,
): string | undefined {
  if (shape[7] !== 0xff) return undefined;
  const above = keyOf(shape).slice(0, 7);
  return [...text].find(([key]) => key.startsWith(above))?.[1];
}

export function readTeletext(frame: FrameBuffer): Reading {
  const { columns, rows } = frame.mode;
  const page = new Uint8Array(columns * rows).map((_, index) =>
    frame.memory[frame.cellAddress(index, 0)]
  );
  return {
    cells: teletextCells(page),
    hasGraphics: page.some((byte) =>
      (byte & 0x7f) === DOUBLE_HEIGHT || (byte & 0x7f) === SEPARATED
    ),
  };
}

/** The logical colour of a shape's first pixel, if it has any. */
function firstColour(
  frame: FrameBuffer,
  left: number,
  top: number,
  shape: Uint8Array,
): number | undefined {
  let line = 0;
  while (shape[line] === 0) line++;
  if (line === shape.length) return undefined;
  return frame.colourAt(left + Math.clz32(shape[line]) - 24, top - line);
}

function overlap(a: Uint8Array, b: Uint8Array): boolean {
  for (let line = 0; line < 8; line++) if (a[line] & b[line]) return true;
  return false;
}

/** Finds the characters among the pixels. A blank cell gets the colour `pen`. */
export function readBitmap(
  frame: FrameBuffer,
  characters: CharacterSet,
  palette: readonly number[],
  pen: number,
): Reading {
  const text = textByShape(characters);
  const solids = palette.map((_, colour) => frame.solid(colour));
  const cells: Cell[] = [];
  // Reused, as making them for each cell would take most of the time.
  const [shape, inverse] = [new Uint8Array(8), new Uint8Array(8)];
  let hasGraphics = false;
  for (let row = 0; row < frame.mode.rows; row++) {
    for (let column = 0; column < frame.mode.columns; column++) {
      const [left, top] = [column * 8, SCREEN_HEIGHT - 1 - row * 8];
      const address = frame.cellAddress(column, row);
      let paper = frame.colourAt(left, top);
      frame.readShape(address, solids[paper], shape);
      const other = firstColour(frame, left, top, shape);
      let ink = other ?? pen;
      let character = other === undefined ? " " : undefined;
      if (other !== undefined) {
        frame.readShape(address, solids[other], inverse);
        // The two shapes overlap where there is a third colour.
        if (!overlap(shape, inverse)) {
          character = text.get(keyOf(shape));
          if (!character && (character = text.get(keyOf(inverse)))) {
            [ink, paper] = [paper, ink];
          }
        }
      }
      hasGraphics ||= !character;
      cells.push({
        character: character ?? underlined(shape, text) ?? sketch(shape),
        foreground: palette[ink] & 7,
        background: palette[paper] & 7,
        flashing: palette[ink] >= FLASHING,
      });
    }
  }
  return { cells, hasGraphics };
}
