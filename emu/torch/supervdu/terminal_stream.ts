// The SUPERVDU stream proper: section 7.2 of the Guide.

import { osbyte } from "../../bbc/osbyte.ts";
import { FULLY_EXPLODED } from "../../bbc/screen/character_set.ts";
import type { TextScreen } from "../../bbc/text_screen.ts";
import type { Task } from "../../task.ts";
import { BACKGROUND, Code } from "./codes.ts";
import * as edit from "./editing.ts";
import { LAST_COLOUR, LAST_PAGE, SCREEN_FUNCTIONS } from "./general.ts";
import {
  type EscapeFunction,
  type EscapeFunctions,
  plain,
  type Reader,
  readNumbers,
  withNumbers,
  withSignedNumbers,
} from "./sequence.ts";
import { Stream } from "./streams.ts";
import type { SuperVdu } from "./supervdu.ts";
import { Enhancement } from "./terminal.ts";

const ANY = Infinity;
const LAST_MODE = 7;
const LAST_WINDOW = 9;
const INITIAL_MODE = 3;
const CHARACTER_SIZE = 8;
const OSBYTE_RESET_FONT = 20;

function* initialise({ bbc, streams, terminal }: SuperVdu): Task<number[]> {
  streams.select(Stream.terminal);
  terminal.windows.forgetAll();
  terminal.enhancements.clear();
  yield* osbyte(bbc, OSBYTE_RESET_FONT, FULLY_EXPLODED, 0);
  // The upper half has no built-in shapes to go back to.
  for (let code = 0x80; code <= 0xff; code++) {
    terminal.screen.characters.shape(code).fill(0);
  }
  return [Code.pagingOff, Code.mode, INITIAL_MODE];
}

function defineWindow(
  { terminal: { windows, screen } }: SuperVdu,
  [number, _page, x, y, width, height, scrollType]: number[],
): void {
  if (number === 0) return;
  if (scrollType > 1) return windows.undefine(number);
  const [left, top] = [x ? x - 1 : screen.x, y ? y - 1 : screen.y];
  const right = (width ? left + width : screen.columns) - 1;
  const bottom = (height ? top + height : screen.rows) - 1;
  windows.define(number, { left, bottom, right, top }, scrollType === 1);
}

/** Counts from 0. A place outside the window is ignored. */
export function moveTo({ terminal }: SuperVdu, x: number, y: number): number[] {
  const { last } = terminal.windows;
  const inside = x >= 0 && x <= last.x && y >= 0 && y <= last.y;
  return inside ? [Code.moveTo, x, y] : [];
}

function step(code: number): EscapeFunction {
  return plain(({ terminal }) => terminal.codesFor(code));
}

function inScrollingWindow(
  act: (screen: TextScreen) => void,
): EscapeFunction {
  return plain(({ terminal }) => {
    if (terminal.windows.scrolls) act(terminal.screen);
  });
}

/** A function of a line in the window, where 0 is the cursor's. */
function onLine(
  act: (screen: TextScreen, row: number) => void,
): EscapeFunction {
  return withNumbers([ANY], ({ terminal: { screen } }, [line]) => {
    const row = line ? screen.window.top + line - 1 : screen.y;
    if (row <= screen.window.bottom) act(screen, row);
  });
}

function onEnhancement(
  act: (enhancements: Set<number>, mode: number) => unknown,
): EscapeFunction {
  return withNumbers([ANY], ({ terminal: { enhancements } }, [mode]) => {
    if (!Object.values<number>(Enhancement).includes(mode)) return;
    act(enhancements, mode);
    enhancements.delete(Enhancement.none);
  });
}

const pageMode = withNumbers(
  [1],
  (_, [on]) => [on ? Code.pagingOn : Code.pagingOff],
);

const clearRight = withNumbers([ANY], ({ terminal: { screen } }, [count]) => {
  const { x, window } = screen;
  const right = count ? x + count - 1 : window.right;
  if (right <= window.right) edit.clearInLine(screen, { left: x, right });
});

const clearLeft = withNumbers([ANY], ({ terminal: { screen } }, [count]) => {
  const { x, window } = screen;
  const left = count ? x - count : window.left;
  if (left >= window.left) edit.clearInLine(screen, { left, right: x - 1 });
});

const defineCharacter: EscapeFunction = {
  *read(): Reader<number[]> {
    const [code, width, height] = yield* readNumbers(3);
    return [code, width, height, ...yield* readNumbers(Math.min(height, 0xff))];
  },
  act(_, [code, width, height, ...rows]): number[] {
    const valid = code >= 0x20 && Math.max(code, ...rows) <= 0xff &&
      width === CHARACTER_SIZE && height === CHARACTER_SIZE;
    return valid ? [Code.define, code, ...rows] : [];
  },
  terminated: true,
};

export const TERMINAL_FUNCTIONS: EscapeFunctions = {
  ...SCREEN_FUNCTIONS,
  " ": plain(initialise),
  "!": pageMode,
  P: pageMode,
  "%": withNumbers([LAST_PAGE], ({ terminal }) => {
    terminal.windows.forgetAll();
    return [Code.wholeScreen, Code.clearText];
  }),
  "&": withNumbers([LAST_PAGE, LAST_MODE], ({ terminal }, [_page, mode]) => {
    terminal.windows.forgetAll();
    return [Code.mode, mode];
  }),

  0: withNumbers(
    [LAST_WINDOW, LAST_PAGE, ANY, ANY, ANY, ANY, ANY],
    defineWindow,
  ),
  1: withNumbers([ANY], ({ terminal }, [n]) => terminal.windows.select(n)),
  2: withNumbers([ANY], ({ terminal }, [n]) => terminal.windows.clear(n)),
  3: inScrollingWindow(edit.clearToEnd),
  4: inScrollingWindow(edit.clearToStart),
  "<": withSignedNumbers(2, (superVdu, [across, down]) => {
    const { x, y } = superVdu.terminal.windows.cursor;
    return moveTo(superVdu, x + across, y + down);
  }),
  "=": plain(() => [Code.home]),
  ">": withNumbers(
    [ANY, ANY],
    (superVdu, [x, y]) => moveTo(superVdu, x - 1, y - 1),
  ),

  D: onLine(edit.clearLine),
  E: plain(({ terminal }) => edit.clearToEndOfLine(terminal.screen)),
  F: plain(({ terminal }) => edit.clearToStartOfLine(terminal.screen)),
  H: clearRight,
  I: clearLeft,
  l: clearLeft,
  N: onLine(edit.deleteLine),
  O: onLine(edit.insertLine),

  T: step(Code.up),
  U: step(Code.right),
  V: step(Code.down),
  W: step(Code.left),

  "\\": withNumbers([LAST_COLOUR], (_, [colour]) => [Code.textColour, colour]),
  "]": withNumbers(
    [LAST_COLOUR],
    (_, [colour]) => [Code.textColour, BACKGROUND + colour],
  ),
  "`": onEnhancement((enhancements, mode) => {
    enhancements.clear();
    enhancements.add(mode);
  }),
  a: onEnhancement((enhancements, mode) => enhancements.add(mode)),
  b: onEnhancement((enhancements, mode) => enhancements.delete(mode)),
  d: defineCharacter,
  e: withNumbers([0xff], (_, [code]) => [code]),
};
