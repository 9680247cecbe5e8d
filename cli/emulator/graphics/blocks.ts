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

/** How many pixels of each colour lie in each quarter of each cell. */
function countColours(picture: Picture, size: Position): Int32Array {
  const { width, height, pixels, palette } = picture;
  const colours = Uint8Array.from(palette, terminalColour);
  const [columns, rows] = [edges(width, size.x * 2), edges(height, size.y * 2)];
  const counts = new Int32Array(size.x * size.y * 4 * COLOURS);
  for (let y = 0; y < size.y * 2; y++) {
    // Where the terminal is the finer, neighbours share a pixel.
    const bottom = Math.max(rows[y + 1], rows[y] + 1);
    for (let x = 0; x < size.x * 2; x++) {
      const left = columns[x];
      const right = Math.max(columns[x + 1], left + 1);
      const cell = (y >> 1) * size.x + (x >> 1);
      const quarter = (cell * 4 + (y & 1) * 2 + (x & 1)) * COLOURS;
      for (let row = rows[y] * width; row < bottom * width; row += width) {
        for (let i = row + left; i < row + right; i++) {
          counts[quarter + colours[pixels[i]]]++;
        }
      }
    }
  }
  return counts;
}

/**
 * The commonest colour is the paper, and the next the ink. Quarters are judged
 * against the inkiest, not against their area, so a thin line always shows.
 */
function blockAt(counts: Int32Array, start: number): Cell {
  let paper = 0, ink = 0, paperCount = 0, inkCount = 0;
  for (let colour = 0; colour < COLOURS; colour++) {
    const at = start + colour;
    const count = counts[at] + counts[at + COLOURS] +
      counts[at + 2 * COLOURS] + counts[at + 3 * COLOURS];
    if (count > paperCount) {
      ink = paper, inkCount = paperCount;
      paper = colour, paperCount = count;
    } else if (count > inkCount) ink = colour, inkCount = count;
  }
  if (inkCount === 0) return block(" ", WHITE, paper);
  let most = 0, filled = 0;
  for (let i = 0; i < 4; i++) {
    most = Math.max(most, counts[start + i * COLOURS + ink]);
  }
  for (let i = 0; i < 4; i++) {
    if (counts[start + i * COLOURS + ink] * 3 >= most) filled |= 1 << i;
  }
  return block(filled === 15 ? SHADE : QUADRANTS[filled], ink, paper);
}

function block(character: string, ink: number, paper: number): Cell {
  return { character, foreground: ink, background: paper, flashing: false };
}

/** A picture as `size` cells of quadrant characters, row by row. */
export function toBlocks(picture: Picture, size: Position): Cell[] {
  const counts = countColours(picture, size);
  const cells: Cell[] = [];
  for (let start = 0; start < counts.length; start += 4 * COLOURS) {
    cells.push(blockAt(counts, start));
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
