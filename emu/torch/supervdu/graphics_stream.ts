// The graphics stream: section 7.3 of the Guide.

import { BACKGROUND, Code, GRAPHICS_MODES } from "./codes.ts";
import { LAST_COLOUR, LAST_PAGE, SCREEN_FUNCTIONS } from "./general.ts";
import {
  type EscapeFunction,
  type EscapeFunctions,
  plain,
  withNumbers,
  withSignedNumbers,
} from "./sequence.ts";
import { Stream } from "./streams.ts";
import type { SuperVdu } from "./supervdu.ts";

const [WIDTH, HEIGHT] = [1280, 1024];
const LARGEST_COORDINATE = 0x7fff;
const LAST_PLOT_MODE = 4;

/** The bits of a plot code. */
const Plot = { move: 0, draw: 1, absolute: 4 } as const;
/** The first of each eight plot codes that the Guide does not reserve. */
const PLOT_GROUPS: readonly number[] = [0, 8, 16, 24, 64, 80];

function coordinates(x: number, y: number): number[] {
  return [x, y].flatMap((n) => [n & 0xff, n >> 8 & 0xff]);
}

function plot(code: number, x: number, y: number): number[] {
  const valid = PLOT_GROUPS.includes(code & ~7) &&
    Math.max(Math.abs(x), Math.abs(y)) <= LARGEST_COORDINATE;
  return valid ? [Code.plot, code, ...coordinates(x, y)] : [];
}

/** Unlike Plot itself, these are ignored if they would leave the page. */
function plotOnPage(code: number): EscapeFunction {
  return withSignedNumbers(2, ({ bbc }, [x, y]) => {
    const { origin, position } = bbc.vdu.screen.graphics;
    const from = code & Plot.absolute ? { x: 0, y: 0 } : position;
    const [toX, toY] = [origin.x + from.x + x, origin.y + from.y + y];
    const onPage = toX >= 0 && toX < WIDTH && toY >= 0 && toY < HEIGHT;
    return onPage ? plot(code, x, y) : [];
  });
}

function colour(offset: number): EscapeFunction {
  return withNumbers(
    [LAST_COLOUR, LAST_PLOT_MODE],
    (_, [colour, mode]) => [Code.graphicsColour, mode, offset + colour],
  );
}

function selectMode({ terminal }: SuperVdu, mode: number): number[] {
  if (!GRAPHICS_MODES.includes(mode)) return [];
  terminal.windows.forgetAll();
  return [Code.mode, mode];
}

export const GRAPHICS_FUNCTIONS: EscapeFunctions = {
  ...SCREEN_FUNCTIONS,
  " ": plain((superVdu) => {
    superVdu.streams.select(Stream.graphics);
    return selectMode(superVdu, 0);
  }),
  "%": withNumbers([LAST_PAGE], ({ terminal }) => {
    terminal.windows.forgetAll();
    return [Code.wholeScreen, Code.clearGraphics, ...plot(Plot.absolute, 0, 0)];
  }),
  "&": withNumbers(
    [LAST_PAGE, Infinity],
    (superVdu, [_page, mode]) => selectMode(superVdu, mode),
  ),
  h: plotOnPage(Plot.move),
  i: plotOnPage(Plot.move | Plot.absolute),
  j: plotOnPage(Plot.draw),
  k: plotOnPage(Plot.draw | Plot.absolute),
  m: withSignedNumbers(3, (_, [code, x, y]) => plot(Math.abs(code), x, y)),
  o: withNumbers(
    [WIDTH - 1, HEIGHT - 1],
    (_, [x, y]) => [Code.origin, ...coordinates(x, y)],
  ),
  "\\": colour(0),
  "]": colour(BACKGROUND),
};
