// The likeness of a Televideo 912 or ADM31: section 7.5 of the Guide.

import { Code } from "./codes.ts";
import * as edit from "./editing.ts";
import { STREAM_FUNCTIONS } from "./general.ts";
import { type EscapeFunctions, plain, withBytes } from "./sequence.ts";
import { Enhancement } from "./terminal.ts";
import { moveTo } from "./terminal_stream.ts";

/** The byte for the first row or column. */
const FIRST = 0x20;

const clearScreen = plain(() => [Code.clearText]);
const clearToEnd = plain(({ terminal }) => edit.clearToEnd(terminal.screen));
const clearToEndOfLine = plain(({ terminal }) =>
  edit.clearToEndOfLine(terminal.screen)
);

export const POPULAR_FUNCTIONS: EscapeFunctions = {
  ...STREAM_FUNCTIONS,
  "+": clearScreen,
  "*": clearScreen,
  ":": clearScreen,
  ",": clearScreen,
  ";": clearScreen,
  E: plain(({ terminal: { screen } }) => edit.insertLine(screen, screen.y)),
  R: plain(({ terminal: { screen } }) => edit.deleteLine(screen, screen.y)),
  T: clearToEndOfLine,
  t: clearToEndOfLine,
  Y: clearToEnd,
  y: clearToEnd,
  "=": withBytes(
    2,
    (superVdu, [row, column]) => moveTo(superVdu, column - FIRST, row - FIRST),
  ),
  ">": plain(() => [Code.home]),
  j: plain(({ terminal }) => {
    terminal.enhancements.add(Enhancement.inverse);
  }),
  k: plain(({ terminal }) => {
    terminal.enhancements.delete(Enhancement.inverse);
  }),
};
