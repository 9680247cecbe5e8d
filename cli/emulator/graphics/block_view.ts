import type { Cell, Picture, Position, Screen } from "../../../emu/machine.ts";
import { range } from "../../../lib/bytes.ts";
import type { TerminalSize, View } from "../display.ts";
import { inMonochrome, toBlocks } from "./blocks.ts";
import { cellSize, naturalSize } from "./pixels.ts";

/** A terminal's cell is about twice as high as it is wide. */
const CELL_SHAPE = 2;

/** Kept from frame to frame, to spare the garbage collector. */
let erased = new Uint8Array();

/** A row of the screen that has text or the cursor, with holes where it has not. */
interface Line {
  readonly y: number;
  readonly cells: readonly Cell[];
}

/** A middle dot, or anything from U+2500 up, only sketches what the pixels show. */
function isText({ character }: Cell): boolean {
  const code = character.charCodeAt(0);
  return code > 0x20 && code < 0x2500 && code !== 0xb7;
}

/** Keeps the proportions, unless stretching makes room for the text. */
function fit(screen: Screen, picture: Picture, room: TerminalSize): Position {
  const { x, y } = naturalSize(picture);
  const shape = CELL_SHAPE * x / y;
  const height = Math.min(
    room.rows === screen.rows ? room.rows : Math.max(room.rows - 1, 1),
    Math.max(Math.round(room.columns / shape), screen.rows),
  );
  const width = Math.max(Math.round(height * shape), screen.columns);
  return { x: Math.min(width, room.columns), y: height };
}

/** As many lines as fit, ending with the cursor's if some must go. */
function linesOfText(screen: Screen, height: number): Line[] {
  const { cursor, cursorVisible } = screen;
  const { columns, rows } = screen;
  const lines: Line[] = [];
  for (let y = 0; y < rows; y++) {
    const cells: Cell[] = [];
    for (let x = 0; x < columns; x++) {
      const cell = screen.cell(x, y);
      const hasCursor = y === cursor.y && x === cursor.x && cursorVisible;
      if (hasCursor || isText(cell)) cells[x] = cell;
    }
    if (cells.length > 0) lines.push({ y, cells });
  }
  const end = Math.max(
    lines.findLastIndex(({ y }) => y <= cursor.y) + 1,
    height,
  );
  return lines.slice(end - height, end);
}

/** A copy without the lines' pixels, which would smudge the text laid over them. */
function erase(screen: Screen, picture: Picture, lines: Line[]): Picture {
  const size = cellSize(screen, picture);
  if (erased.length !== picture.pixels.length) {
    erased = new Uint8Array(picture.pixels.length);
  }
  const pixels = erased;
  pixels.set(picture.pixels);
  const papers = range(8).map((i) =>
    (i & 1) * 0xff0000 | (i >> 1 & 1) * 0xff00 | (i >> 2) * 0xff
  );
  for (const { y, cells } of lines) {
    cells.forEach((cell, x) => {
      if (!isText(cell)) return;
      const paper = picture.palette.length + cell.background;
      for (let row = y * size.y; row < (y + 1) * size.y; row++) {
        const start = row * picture.width + x * size.x;
        for (let i = start; i < start + size.x; i++) pixels[i] = paper;
      }
    });
  }
  return { ...picture, pixels, palette: [...picture.palette, ...papers] };
}

/** A screen as block characters, with its text laid over them where there is room. */
export function blockView(
  screen: Screen,
  picture: Picture,
  room: TerminalSize,
  colour: boolean,
): View {
  const size = fit(screen, picture, room);
  const across = size.x / screen.columns;
  const down = size.y / screen.rows;
  const lines = across < 1 ? [] : linesOfText(screen, size.y);
  const blocks = toBlocks(erase(screen, picture, lines), size);
  let cursor = {
    x: Math.min(Math.floor(screen.cursor.x * across), size.x - 1),
    y: Math.min(Math.floor(screen.cursor.y * down), size.y - 1),
  };

  let row = -1;
  lines.forEach(({ y, cells }, index) => {
    // Lines that would share a row push each other apart.
    const lowest = size.y - lines.length + index;
    row = Math.min(Math.max(Math.floor(y * down), row + 1), lowest);
    let column = 0;
    cells.forEach((cell, x) => {
      // A phrase starts at its place in the picture, and is not spread out.
      if (cells[x - 1]) column += 1;
      else if (cells[x - 2]) column += 2;
      else column = Math.floor(x * across);
      if (x === screen.cursor.x && y === screen.cursor.y) {
        cursor = { x: column, y: row };
      }
      if (isText(cell)) blocks[row * size.x + column] = cell;
    });
  });

  const cells = colour ? blocks : inMonochrome(blocks);
  return {
    columns: size.x,
    rows: size.y,
    bells: screen.bells,
    cursor,
    cursorVisible: screen.cursorVisible,
    cell: (x, y) => cells[y * size.x + x],
  };
}
