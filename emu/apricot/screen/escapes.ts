import { fromCodes, range } from "../../../lib/bytes.ts";
import { TAB_WIDTH } from "./controls.ts";
import {
  BRIGHT,
  FIRST_FONT,
  REVERSE,
  ROWS,
  SECOND_FONT,
  STRIKETHROUGH,
  UNDERLINE,
} from "./layout.ts";
import { MODE_ESCAPES } from "./micro_screen.ts";
import { WHOLE_PAGE } from "./page.ts";
import { BIAS, type Escape } from "./sequence.ts";
import { STATUS_LINE, type Terminal, TEXT_AREA } from "./terminal.ts";

const BIOS_VERSION = "2.3";
const FORM_FEED = 12;

/** A count is sent with 31 added. */
function count(byte: number): number {
  return Math.max(byte - BIAS + 1, 0);
}

function printLine({ page, wiring }: Terminal, y: number): void {
  const codes = page.codes(y).map((code) => Math.max(code, 0x20));
  while (codes.at(-1) === 0x20) codes.pop();
  for (const code of [...codes, 13, 10]) wiring.print(code);
}

function address(vdu: Terminal, line: number, column: number): void {
  const { window, statusLine } = vdu.modes;
  const x = window.left + column - BIAS, y = window.top + line - BIAS;
  if (column < BIAS || line < BIAS || x > window.right) return;
  if (y <= window.bottom || statusLine && y === STATUS_LINE) vdu.moveTo(x, y);
}

/** Inserts lines at the cursor, or with a negative number deletes them. */
function insertLines(vdu: Terminal, lines: number): void {
  vdu.page.scrollUp({ ...vdu.area, top: vdu.y }, -lines);
  vdu.moveTo(0, vdu.y);
}

function setShiftLock(vdu: Terminal, engaged: boolean): void {
  if (vdu.wiring.setShiftLock) vdu.wiring.setShiftLock(engaged);
  else vdu.lacks("Shift Lock");
}

/** The flags of ESC x and ESC y. */
const FLAGS: Readonly<Record<string, (vdu: Terminal, set: boolean) => void>> = {
  1: (vdu, set) => vdu.modes.statusLine = set,
  2: (vdu, set) => vdu.wiring.setKeyClick?.(!set),
  3: (vdu, set) => set && vdu.lacks("the screen's hold mode"),
  4: (vdu, set) => vdu.modes.blockCursor = set,
  5: (vdu, set) => vdu.modes.cursorHidden = set,
  6: (vdu, set) => set && vdu.lacks("the mouse port"),
  7: (vdu, set) => vdu.modes.marginBell = set,
  8: (vdu, set) => vdu.modes.autoLineFeed = set,
  9: (vdu, set) => vdu.modes.autoReturn = set,
};

function setFlag(vdu: Terminal, byte: number, set: boolean): void {
  const flag = FLAGS[String.fromCharCode(byte)];
  if (flag) flag(vdu, set);
  else vdu.lacks(`the screen flag with code ${byte}`);
}

function forMicroScreen(name: string): Escape<Terminal> {
  const escape = MODE_ESCAPES[name];
  if (typeof escape === "function") return (vdu) => escape(vdu.microScreen);
  return [escape[0], (vdu, ...bytes) => escape[1](vdu.microScreen, ...bytes)];
}

/** The manual's Table 1. */
export const ESCAPES: Readonly<Record<string, Escape<Terminal>>> = {
  ...Object.fromEntries(
    Object.keys(MODE_ESCAPES).map((name) => [name, forMicroScreen(name)]),
  ),
  "#": (vdu) =>
    vdu.reply(fromCodes(range(ROWS).flatMap((y) => vdu.page.codes(y)))),
  "$": (vdu) => vdu.reply(fromCodes([vdu.page.codes(vdu.y)[vdu.x]])),
  "%": (vdu) => vdu.reply(fromCodes(vdu.page.codes(vdu.y))),
  "&": (vdu) => {
    vdu.wiring.print(FORM_FEED);
    for (const y of range(ROWS)) printLine(vdu, y);
  },
  "'": (vdu) => printLine(vdu, vdu.y),
  "(": (vdu) => vdu.setAttribute(BRIGHT, true),
  ")": (vdu) => vdu.setAttribute(BRIGHT, false),
  "*": ({ modes }) =>
    modes.font = modes.font === FIRST_FONT ? SECOND_FONT : FIRST_FONT,
  "+": (vdu) => vdu.page.erase(vdu.area, (word) => (word & BRIGHT) !== 0),
  ",": [4, (vdu, ...edges) => {
    const [top, bottom, left, right] = edges.map((edge) => edge - BIAS);
    if (vdu.setWindow({ top, bottom, left, right })) vdu.home();
  }],
  "-": (vdu) => vdu.page.erase(vdu.area, (word) => (word & BRIGHT) === 0),
  ".": (vdu) => vdu.setWindow(TEXT_AREA),
  0: (vdu) => vdu.setAttribute(UNDERLINE, true),
  1: (vdu) => vdu.setAttribute(UNDERLINE, false),
  2: (vdu) => vdu.modes.cursorBlinks = true,
  3: (vdu) => vdu.modes.cursorBlinks = false,
  4: [3, (vdu, mode, key, code) => {
    if (vdu.wiring.defineKey) vdu.wiring.defineKey(mode & 0x0f, key, code);
    else vdu.lacks("changing a key");
  }],
  8: [1, (vdu, code) => vdu.print(code)],
  9: (vdu) => vdu.setAttribute(STRIKETHROUGH, true),
  ":": (vdu) => vdu.setAttribute(STRIKETHROUGH, false),
  ";": (vdu) => vdu.moveTo(0, WHOLE_PAGE.bottom),
  "?": (vdu) => vdu.lacks("the calculator"),
  "@": (vdu) => vdu.modes.insert = true,
  A: (vdu) => vdu.moveBy(0, -1),
  B: (vdu) => vdu.moveBy(0, 1),
  C: (vdu) => vdu.moveBy(1, 0),
  D: (vdu) => vdu.moveBy(-1, 0),
  E: (vdu) => {
    vdu.clear(vdu.modes.window);
    vdu.home();
  },
  F: (vdu) => vdu.modes.blockGraphics = true,
  G: (vdu) => vdu.modes.blockGraphics = false,
  H: (vdu) => vdu.home(),
  I: (vdu) => vdu.reverseLineFeed(),
  J: (vdu) => vdu.eraseToEnd(),
  K: (vdu) => vdu.page.erase(vdu.restOfLine),
  L: (vdu) => insertLines(vdu, 1),
  M: (vdu) => insertLines(vdu, -1),
  N: (vdu) => vdu.page.scrollLeft(vdu.restOfLine, 1),
  O: (vdu) => vdu.modes.insert = false,
  P: (vdu) => vdu.page.scrollLeft(vdu.restOfLine, -1),
  Q: [1, (vdu, n) => vdu.page.scrollLeft(vdu.area, count(n))],
  R: [1, (vdu, n) => vdu.page.scrollLeft(vdu.area, -count(n))],
  S: [1, (vdu, n) => vdu.page.scrollUp(vdu.area, count(n))],
  T: [1, (vdu, n) => vdu.page.scrollUp(vdu.area, -count(n))],
  X: (vdu) => vdu.page.exchange(vdu.line, vdu.lastLine),
  Y: [2, address],
  Z: (vdu) => vdu.reply("\x1b/K"),
  b: (vdu) => vdu.eraseFromStart(),
  h: (vdu) => vdu.moveBy(-(vdu.x % TAB_WIDTH || TAB_WIDTH), 0),
  i: (vdu) => vdu.reply(BIOS_VERSION),
  j: (vdu) => vdu.saveCursor(),
  k: (vdu) => vdu.restoreCursor(),
  l: (vdu) => vdu.page.erase(vdu.line),
  n: (vdu) => {
    const { top, left } = vdu.modes.window;
    vdu.reply(`\x1bY${fromCodes([vdu.y - top + BIAS, vdu.x - left + BIAS])}`);
  },
  o: (vdu) => vdu.page.erase(vdu.startOfLine),
  p: (vdu) => vdu.setAttribute(REVERSE, true),
  q: (vdu) => vdu.setAttribute(REVERSE, false),
  t: (vdu) => setShiftLock(vdu, true),
  u: (vdu) => setShiftLock(vdu, false),
  v: (vdu) => vdu.modes.wrap = true,
  w: (vdu) => vdu.modes.wrap = false,
  x: [1, (vdu, flag) => setFlag(vdu, flag, true)],
  y: [1, (vdu, flag) => setFlag(vdu, flag, false)],
  z: (vdu) => {
    vdu.reset();
    vdu.microScreen.echo = "off";
  },
};
