import { FIRST_FONT, SECOND_FONT } from "./layout.ts";
import type { Action } from "./sequence.ts";
import type { Terminal } from "./terminal.ts";

export const TAB_WIDTH = 8;

/** The control codes. CAN and ESC belong to the reader, and the rest do nothing. */
export const CONTROLS: Readonly<Record<number, Action<Terminal>>> = {
  7: (vdu) => vdu.bell(),
  8: (vdu) => vdu.backspace(),
  9: (vdu) => vdu.moveBy(TAB_WIDTH - vdu.x % TAB_WIDTH, 0),
  10: (vdu) => vdu.lineFeed(),
  11: (vdu) => vdu.lineFeed(),
  12: (vdu) => vdu.lineFeed(),
  13: (vdu) => vdu.carriageReturn(),
  14: (vdu) => vdu.modes.font = SECOND_FONT,
  15: (vdu) => vdu.modes.font = FIRST_FONT,
};
