import type { Cell, Picture, Position } from "../../../emu/machine.ts";
import { channels, edges } from "./pixels.ts";

/** By the quarters filled: 1 top left, 2 top right, 4 bottom left, 8 bottom right. */
const QUADRANTS = " ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█";
/** For two colours that are mixed all over a cell. */
const SHADE = "▒";
const COLOURS = 8;
const WHITE = 7;

function terminalColour(colour: number): number {
  const [red, green, blue] = channels(colour);
  return red >> 7 | green >> 7 << 1 | blue >> 7 << 2;
}

/** Where each half of each cell starts and ends. On a fine terminal they overlap. */
function halves(length: number, cells: number): [Int32Array, Int32Array] {
  const starts = edges(length, cells * 2);
  return [
    starts,
    starts.subarray(1).map((end, i) => Math.max(end, starts[i] + 1)),
  ];
}

/** Marks the columns that are not one colour from top to bottom, four at a time. */
function findMixedColumns(
  { width, pixels }: Picture,
  top: number,
  bottom: number,
  mixed: Uint8Array,
): void {
  const source = new DataView(pixels.buffer, pixels.byteOffset);
  const marks = new DataView(mixed.buffer);
  for (let x = 0; x + 4 <= width; x += 4) {
    const first = source.getInt32(top * width + x, true);
    let differences = 0;
    for (let y = top + 1; y < bottom; y++) {
      differences |= source.getInt32(y * width + x, true) ^ first;
    }
    marks.setInt32(x, differences, true);
  }
}

/**
 * Takes the pixels of each colour in each quarter of a cell. The commonest
 * colour is the paper, and the next the ink. Quarters are judged against the
 * inkiest, not against their area, so a thin line always shows.
 */
function blockFor(counts: Int32Array): Cell {
  let paper = 0, ink = 0, paperCount = 0, inkCount = 0;
  for (let colour = 0; colour < COLOURS; colour++) {
    const count = counts[colour] + counts[colour + COLOURS] +
      counts[colour + 2 * COLOURS] + counts[colour + 3 * COLOURS];
    if (count > paperCount) {
      ink = paper, inkCount = paperCount;
      paper = colour, paperCount = count;
    } else if (count > inkCount) ink = colour, inkCount = count;
  }
  if (inkCount === 0) return block(" ", WHITE, paper);
  let most = 0, filled = 0;
  for (let i = 0; i < 4; i++) {
    most = Math.max(most, counts[i * COLOURS + ink]);
  }
  for (let i = 0; i < 4; i++) {
    if (counts[i * COLOURS + ink] * 3 >= most) filled |= 1 << i;
  }
  return block(filled === 15 ? SHADE : QUADRANTS[filled], ink, paper);
}

function block(character: string, ink: number, paper: number): Cell {
  return { character, foreground: ink, background: paper, flashing: false };
}

/** A picture as `size` cells of quadrant characters, row by row. */
export function toBlocks(picture: Picture, size: Position): Cell[] {
  const { width, height, pixels, palette } = picture;
  const colours = Uint8Array.from(palette, terminalColour);
  const solids = [...colours].map((colour) => block(" ", WHITE, colour));
  const [lefts, rights] = halves(width, size.x);
  const [tops, bottoms] = halves(height, size.y);
  const mixed = new Uint8Array(width).fill(1);
  const counts = new Int32Array(4 * COLOURS);
  const cells: Cell[] = [];
  for (let y = 0; y < size.y * 2; y += 2) {
    findMixedColumns(picture, tops[y], bottoms[y + 1], mixed);
    const firstRow = tops[y] * width;
    for (let x = 0; x < size.x * 2; x += 2) {
      // Most cells are of one colour, and need no counting.
      const corner = pixels[firstRow + lefts[x]];
      const end = rights[x + 1];
      let at = lefts[x];
      while (at < end && !mixed[at] && pixels[firstRow + at] === corner) at++;
      if (at === end) {
        cells.push(solids[corner]);
        continue;
      }
      for (let i = 0; i < counts.length; i++) counts[i] = 0;
      for (let quarter = 0; quarter < 4; quarter++) {
        const left = lefts[x + (quarter & 1)],
          right = rights[x + (quarter & 1)];
        const half = y + (quarter >> 1);
        for (let row = tops[half]; row < bottoms[half]; row++) {
          for (let i = row * width + left; i < row * width + right; i++) {
            counts[quarter * COLOURS + colours[pixels[i]]]++;
          }
        }
      }
      cells.push(blockFor(counts));
    }
  }
  return cells;
}

/** For a terminal without colour: all is lit but the commonest background. */
export function inMonochrome(cells: readonly Cell[]): Cell[] {
  const counts = new Int32Array(COLOURS);
  for (const { background } of cells) counts[background]++;
  const backdrop = counts.indexOf(Math.max(...counts));
  return cells.map(({ character, background }) =>
    background === backdrop
      ? block(character, WHITE, 0)
      : block(character, 0, WHITE)
  );
}
