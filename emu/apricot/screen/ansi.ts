import { hex } from "../../../lib/text/format.ts";
import { BRIGHT, REVERSE, UNDERLINE } from "./layout.ts";
import type { Area } from "./page.ts";
import type { Action } from "./sequence.ts";
import { type Terminal, TEXT_AREA } from "./terminal.ts";

const RENDITIONS: Readonly<Record<number, number>> = {
  1: BRIGHT,
  4: UNDERLINE,
  7: REVERSE,
};

/** What ANSI positions count from, and cannot leave. */
function bounds({ modes: { origin, window }, lastRow }: Terminal): Area {
  return origin ? window : { ...window, top: 0, bottom: lastRow };
}

/** Erasing takes no notice of the scrolling region, and spares line 25. */
function erasable({ modes: { window } }: Terminal): Area {
  return {
    ...window,
    top: 0,
    bottom: Math.max(TEXT_AREA.bottom, window.bottom),
  };
}

function position(vdu: Terminal, line = 1, column = 1): void {
  const { top, bottom, left } = bounds(vdu);
  const y = Math.min(top + (line || 1) - 1, bottom);
  vdu.moveTo(left + (column || 1) - 1, y);
}

function setModes(vdu: Terminal, modes: number[], on: boolean): void {
  for (const mode of modes) {
    if (mode === 20) vdu.modes.autoReturn = on;
    else if (mode === 7) vdu.modes.wrap = on;
    else if (mode === 6) {
      vdu.modes.origin = on;
      position(vdu);
    } else vdu.lacks(`the ANSI mode ${mode}`);
  }
}

/** By final character. A parameter that is left out is 0. */
const SEQUENCES: Readonly<Record<string, Action<Terminal>>> = {
  A: (vdu, n) => vdu.moveBy(0, -(n || 1), bounds(vdu)),
  B: (vdu, n) => vdu.moveBy(0, n || 1, bounds(vdu)),
  C: (vdu, n) => vdu.moveBy(n || 1, 0),
  D: (vdu, n) => vdu.moveBy(-(n || 1), 0),
  H: position,
  f: (vdu, column, line) => position(vdu, line, column),
  J: (vdu, part) => {
    if (part === 0) vdu.eraseToEnd(erasable(vdu));
    else if (part === 1) vdu.eraseFromStart(erasable(vdu));
    else if (part === 2) vdu.clear(erasable(vdu));
  },
  K: (vdu, part) => {
    const area = [vdu.restOfLine, vdu.startOfLine, vdu.line][part];
    if (area) vdu.page.erase(area);
  },
  h: (vdu, ...modes) => setModes(vdu, modes, true),
  l: (vdu, ...modes) => setModes(vdu, modes, false),
  m: (vdu, ...renditions) => {
    for (const n of renditions) {
      if (n === 0) vdu.modes.attributes = 0;
      else if (n in RENDITIONS) vdu.setAttribute(RENDITIONS[n], true);
      else vdu.lacks(`the ANSI rendition ${n}`);
    }
  },
  n: (vdu, report) => {
    if (report !== 6) return vdu.lacks(`the ANSI report ${report}`);
    const { top, left } = bounds(vdu);
    vdu.reply(`\x1b[${Math.max(vdu.y - top, 0) + 1};${vdu.x - left + 1}R`);
  },
  // The manual lists the report itself among the sequences that ask for it.
  R: (vdu) => SEQUENCES.n(vdu, 6),
  r: (vdu, first, last) => {
    const top = (first || 1) - 1, bottom = last ? last - 1 : TEXT_AREA.bottom;
    if (vdu.setWindow({ ...vdu.modes.window, top, bottom })) position(vdu);
  },
  s: (vdu) => vdu.saveCursor(),
  u: (vdu) => vdu.restoreCursor(),
};

/** Obeys `ESC [ body final`. DEC's `?` before a mode may be there or not. */
export function obeyAnsi(vdu: Terminal, body: string, final: string): void {
  const parameters = /^[?=]?([\d;]*)$/.exec(body)?.[1];
  const run = SEQUENCES[final];
  if (run && parameters !== undefined) {
    run(vdu, ...parameters.split(";").map(Number));
  } else vdu.lacks(`the ANSI sequence ESC [ ${nameOf(final.charCodeAt(0))}`);
}

/** A sequence's byte, in a form that is safe in a message. */
export function nameOf(code: number): string {
  if (code > 0x20 && code < 0x7f) return String.fromCharCode(code);
  return `${hex(code)}h`;
}
