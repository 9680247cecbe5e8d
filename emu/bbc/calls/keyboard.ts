import { CENTISECOND } from "../../clock.ts";
import { ESCAPE } from "../../control_codes.ts";
import type { Task } from "../../task.ts";
import type { Bbc } from "../bbc.ts";
import { Variable } from "../variables.ts";
import { type Calls, type Changes, store, word } from "./handler.ts";

const NO_KEY = 0xff;
/** Where the MOS keeps the last two keys pressed. */
const NEWER_KEY = 0xec;
const OLDER_KEY = 0xed;

function noKeyIsDown({ surroundings }: Bbc): void {
  surroundings.notice(
    "a terminal cannot say which keys are held down, so none is",
  );
}

/** From 128, X asks about one key; below, for the first key down from there. */
function scan(bbc: Bbc, x: number): Changes {
  noKeyIsDown(bbc);
  return { x: x < 0x80 ? NO_KEY : x & 0x7f };
}

function* inkey(bbc: Bbc, x: number, y: number): Task<Changes> {
  if (y >= 0x80) {
    if (x === 0) return word(0xffff); // Which MOS this is: 1.20.
    noKeyIsDown(bbc);
    return word(0);
  }
  const character = yield* bbc.readUntil(
    bbc.clock.now + (y << 8 | x) * CENTISECOND,
  );
  if (character === undefined) return { y: 0xff, carry: true };
  if (bbc.keyboard.isEscape(character)) {
    return { x: character, y: ESCAPE, carry: true };
  }
  return { x: character, y: 0, carry: false };
}

export const KEYBOARD_CALLS: Calls = {
  4: ["cursor keys", store(Variable.cursorKeys)],
  11: ["repeat delay", store(Variable.repeatDelay)],
  12: ["repeat period", (bbc, x, y) => {
    if (x === 0) bbc.variables[Variable.repeatDelay] = 50;
    return store(Variable.repeatPeriod)(bbc, x || 8, y);
  }],
  18: ["reset soft keys", ({ softKeys }) => softKeys.clear()],
  // The carry would say that Ctrl is down.
  118: ["update keyboard lights", () => ({ carry: false })],
  120: ["write keys pressed", ({ memory }, x, y) => {
    memory[OLDER_KEY] = x;
    memory[NEWER_KEY] = y;
  }],
  121: ["scan keyboard", scan],
  122: ["scan keyboard from 16", (bbc) => scan(bbc, 16)],
  124: ["clear escape", ({ keyboard }) => keyboard.clearEscape()],
  125: ["set escape", ({ keyboard }) => keyboard.raiseEscape()],
  126: ["acknowledge escape", (bbc) => {
    const pending = bbc.keyboard.escapePending;
    if (pending) bbc.acknowledgeEscape();
    return { x: pending ? 0xff : 0 };
  }],
  129: ["read key", inkey],
};
