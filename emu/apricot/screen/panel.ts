import type { Cell } from "../../machine.ts";
import { LEDS, MICRO_COLUMNS, type MicroScreen } from "./micro_screen.ts";
import { BLACK } from "./monitor.ts";

export const RED = 1;
export const WHITE = 7;

/** The MicroScreen is in the middle, with the LEDs to its right. */
const LEFT = 20;
const FIRST_LED = LEFT + MICRO_COLUMNS + 2;

function cellOf(
  character: string,
  foreground: number,
  background: number,
): Cell {
  return { character, foreground, background, flashing: false };
}

/** A cell of the two rows under the main screen. */
export function panelCell(lcd: MicroScreen, x: number, y: number): Cell {
  const column = x - LEFT;
  if (column >= 0 && column < MICRO_COLUMNS) {
    const underline = lcd.cursorVisible &&
      lcd.cursor === y * MICRO_COLUMNS + column;
    return { ...cellOf(lcd.line(y)[column], BLACK, WHITE), underline };
  }
  const led = (x - FIRST_LED) / 2;
  if (y === 0 || !Number.isInteger(led) || led < 0 || led >= LEDS) {
    return cellOf(" ", WHITE, BLACK);
  }
  return lcd.leds >> led & 1
    ? cellOf("■", RED, BLACK)
    : cellOf("·", WHITE, BLACK);
}
