// The Torch's keyboard, from section 8 of the Guide, on a terminal's keys.

import { codesFor } from "../bbc/keyboard.ts";
import type { Key } from "../machine.ts";

/**
 * The MOS turns these groups of buffer codes into 90 to 9F and 80 to 8F, unless
 * OSBYTE 227 and 226 say otherwise.
 */
const EDITING = 0xa0;
const CTRL_EDITING = 0x90;

/** The blue f11, which has the code of "move past", the BBC Micro's Copy. */
const F11 = 0x8b;

/** The editing keys, by the low digit of their codes. */
// deno-fmt-ignore
const Editing = {
  exactSpace: 0, line: 1, undo: 2, window: 3, screen: 4, para: 5, file: 6,
  insert: 7, begin: 9, end: 10, redo: 11, word: 12,
} as const;

const EDITING_KEYS: Readonly<Record<Key, number>> = {
  Insert: Editing.insert,
  Home: Editing.begin,
  PageUp: Editing.window,
  PageDown: Editing.screen,
  "Alt+End": Editing.end,
  "Alt+F1": Editing.line,
  "Alt+F2": Editing.undo,
  "Alt+F3": Editing.window,
  "Alt+F4": Editing.screen,
  "Alt+F5": Editing.para,
  "Alt+F6": Editing.file,
  "Alt+F7": Editing.insert,
  "Alt+F8": Editing.word,
  "Alt+F9": Editing.begin,
  "Alt+F10": Editing.exactSpace,
  "Alt+F11": Editing.end,
  "Alt+F12": Editing.redo,
};

/** The buffer codes for a key. Shift changes no named key, and Ctrl only some. */
export function torchCodesFor(key: Key): number[] {
  const name = key.replace(/Ctrl\+|Shift\+/g, "");
  if (Object.hasOwn(EDITING_KEYS, name)) {
    const group = key.includes("Ctrl+") ? CTRL_EDITING : EDITING;
    return [group + EDITING_KEYS[name]];
  }
  return name === "F12" ? [F11] : codesFor(name);
}
