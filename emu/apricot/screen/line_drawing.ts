import { CELL_HEIGHT } from "./layout.ts";

const BOXES = "│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌";
/** For each of those, how many lines go up, down, left and right. */
const ARMS =
  "1100 1110 1120 2210 0210 0120 2220 2200 0220 2020 2010 1020 0110 " +
  "1001 1011 0111 1101 0011 1111 1102 2201 2002 0202 2022 0222 2202 0022 " +
  "2222 1022 2011 0122 0211 2001 1002 0102 0201 2211 1122 1010 0101";

const FULL = 0x3ff;

/** The dots in a row of each block and shade. */
const BLOCKS: Readonly<Record<string, (y: number) => number>> = {
  "█": () => FULL,
  "▀": (y) => y < CELL_HEIGHT / 2 ? FULL : 0,
  "▄": (y) => y < CELL_HEIGHT / 2 ? 0 : FULL,
  "▌": () => 0x01f,
  "▐": () => 0x3e0,
  "░": (y) => [0x155, 0, 0x2aa, 0][y % 4],
  "▒": (y) => y % 2 ? 0x2aa : 0x155,
  "▓": (y) => [0x2aa, FULL, 0x155, FULL][y % 4],
};

/** The edges of five bands each way: a single line is the middle one. */
const X_EDGES: readonly number[] = [0, 2, 4, 6, 8, 10];
const Y_EDGES: readonly number[] = [0, 6, 7, 8, 9, 16];

/** A double line is a broad bar with its middle taken out. */
function box([up, down, left, right]: number[]): number[] {
  const rows = new Array<number>(CELL_HEIGHT).fill(0);
  const paint = (
    x0: number,
    x1: number,
    y0: number,
    y1: number,
    on = true,
  ): void => {
    const dots = (1 << X_EDGES[x1 + 1]) - (1 << X_EDGES[x0]);
    for (let y = Y_EDGES[y0]; y < Y_EDGES[y1 + 1]; y++) {
      rows[y] = on ? rows[y] | dots : rows[y] & ~dots;
    }
  };
  // How far past the middle an arm goes, to meet the lines that cross it.
  const across = up === 2 || down === 2 ? 1 : 0;
  const along = left === 2 || right === 2 ? 1 : 0;
  if (up) paint(3 - up, 1 + up, 0, 2 + along);
  if (down) paint(3 - down, 1 + down, 2 - along, 4);
  if (left) paint(0, 2 + across, 3 - left, 1 + left);
  if (right) paint(2 - across, 4, 3 - right, 1 + right);
  if (up === 2) paint(2, 2, 0, 2, false);
  if (down === 2) paint(2, 2, 2, 4, false);
  if (left === 2) paint(0, 2, 2, 2, false);
  if (right === 2) paint(2, 4, 2, 2, false);
  // A single line stays whole where it runs through, or turns a corner.
  if (up + down === 2 && up === 1 || up + down === 1 && !(left && right)) {
    paint(2, 2, 2, 2);
  }
  if (left + right === 2 && left === 1 || left + right === 1 && !(up && down)) {
    paint(2, 2, 2, 2);
  }
  return rows;
}

/** The rows of a character that must meet its neighbours, if this is one. */
export function lineDrawing(character: string): number[] | undefined {
  const block = BLOCKS[character];
  if (block) return Array.from({ length: CELL_HEIGHT }, (_, y) => block(y));
  const at = BOXES.indexOf(character) * 5;
  return at < 0 ? undefined : box(Array.from(ARMS.slice(at, at + 4), Number));
}
