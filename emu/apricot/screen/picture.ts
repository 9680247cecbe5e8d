import { getWord } from "../../../lib/bytes.ts";
import { SECOND } from "../../clock.ts";
import type { Picture } from "../../machine.ts";
import { glyphFor } from "./font.ts";
import {
  BRIGHT,
  CELL_BYTES,
  CELL_HEIGHT,
  CELL_NUMBER,
  CELL_WIDTH,
  COLUMNS,
  REVERSE,
  ROWS,
  STRIKETHROUGH,
  STRIKETHROUGH_ROW,
  UNDERLINE,
  UNDERLINE_ROW,
} from "./layout.ts";
import { MICRO_ROWS, type MicroScreen } from "./micro_screen.ts";
import { BLACK, GREEN, type Monitor } from "./monitor.ts";
import { panelCell, RED, WHITE } from "./panel.ts";
import type { Terminal } from "./terminal.ts";

const WIDTH = COLUMNS * CELL_WIDTH;
const HEIGHT = (ROWS + MICRO_ROWS) * CELL_HEIGHT;
const ALL_DOTS = 0xffff;
const BLINK = SECOND / 6;

const BRIGHT_GREEN = 3;
const GREY = 4;
/** Black, red and green have the same numbers as in a cell. */
const PALETTE: readonly number[] = [0, 0xff3020, 0x20c040, 0x70ff80, 0xb8c0b0];

/** Draws a cell from the dots of each of its rows. */
function drawCell(
  pixels: Uint8Array,
  [x, y]: readonly [number, number],
  [paper, ink]: readonly [number, number],
  dotsOf: (row: number) => number,
): void {
  for (let row = 0; row < CELL_HEIGHT; row++) {
    const dots = dotsOf(row);
    const start = (y * CELL_HEIGHT + row) * WIDTH + x * CELL_WIDTH;
    for (let i = 0; i < CELL_WIDTH; i++) {
      pixels[start + i] = dots >> i & 1 ? ink : paper;
    }
  }
}

function drawMonitor(pixels: Uint8Array, { page }: Monitor): void {
  for (let y = 0; y < ROWS; y++) {
    for (let x = 0; x < COLUMNS; x++) {
      const word = page.get(x, y);
      const shape = (word & CELL_NUMBER) * CELL_BYTES;
      const ink = word & BRIGHT ? BRIGHT_GREEN : GREEN;
      const lines = (word & UNDERLINE ? UNDERLINE_ROW : 0) |
        (word & STRIKETHROUGH ? STRIKETHROUGH_ROW : 0);
      drawCell(
        pixels,
        [x, y],
        word & REVERSE ? [ink, BLACK] : [BLACK, ink],
        (row) => {
          const dots = getWord(page.memory, shape + 2 * row);
          return dots & lines ? ALL_DOTS : dots;
        },
      );
    }
  }
}

function drawCursor(
  pixels: Uint8Array,
  { x, y, modes }: Terminal,
  time: number,
): void {
  if (modes.cursorHidden || modes.cursorBlinks && time / BLINK & 1) return;
  for (
    let row = modes.blockCursor ? 0 : CELL_HEIGHT - 2;
    row < CELL_HEIGHT;
    row++
  ) {
    const start = (y * CELL_HEIGHT + row) * WIDTH + x * CELL_WIDTH;
    for (let at = start; at < start + CELL_WIDTH; at++) {
      pixels[at] = pixels[at] === BLACK ? GREEN : BLACK;
    }
  }
}

/** The MicroScreen has a font of its own, which no program can change. */
function drawPanel(pixels: Uint8Array, lcd: MicroScreen): void {
  const shade = (colour: number): number =>
    colour === WHITE ? GREY : colour === RED ? RED : BLACK;
  for (let y = 0; y < MICRO_ROWS; y++) {
    for (let x = 0; x < COLUMNS; x++) {
      const cell = panelCell(lcd, x, y);
      const glyph = glyphFor(cell.character);
      const colours = [shade(cell.background), shade(cell.foreground)] as const;
      drawCell(
        pixels,
        [x, ROWS + y],
        colours,
        (row) =>
          cell.underline && row === CELL_HEIGHT - 1 ? ALL_DOTS : glyph[row],
      );
    }
  }
}

/** The monitor's 800 by 400 dots, which fill a 4:3 tube, over the MicroScreen. */
export function drawPicture(
  monitor: Monitor,
  terminal: Terminal,
  time: number,
): Picture {
  const pixels = new Uint8Array(WIDTH * HEIGHT);
  if (monitor.on) drawMonitor(pixels, monitor);
  if (monitor.on) drawCursor(pixels, terminal, time);
  drawPanel(pixels, terminal.microScreen);
  return {
    width: WIDTH,
    height: HEIGHT,
    pixels,
    palette: PALETTE,
    scale: { x: 2, y: 3 },
  };
}
