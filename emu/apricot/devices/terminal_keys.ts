import { APRICOT_CHARSET, codeIn } from "../../../lib/text/charsets.ts";
import { nearestAscii } from "../../../lib/text/disc_text.ts";
import type { Key } from "../../machine.ts";
import { KeyNumber, Mode, type Stroke } from "./key_table.ts";

const MEMBRANE_KEYS = 6;
const FIXED_KEYS = 8;

const NAMED_KEYS: Readonly<Record<string, number>> = {
  F7: KeyNumber.help,
  F8: KeyNumber.undo,
  F9: KeyNumber.repeat,
  F10: KeyNumber.calc,
  F11: KeyNumber.menu,
  F12: KeyNumber.finish,
  Up: KeyNumber.up,
  Down: KeyNumber.down,
  Left: KeyNumber.left,
  Right: KeyNumber.right,
  Home: KeyNumber.home,
  End: KeyNumber.clear,
  Insert: KeyNumber.insert,
  Delete: KeyNumber.delete,
  PageDown: KeyNumber.scroll,
};

/** What a terminal's key is on the Apricot: a key by its place, or characters. */
export function apricotKeysFor(key: Key): (Stroke | number)[] {
  // It is what most terminals send for Backspace.
  if (key === "\x7f") return [{ key: KeyNumber.backspace, mode: Mode.plain }];
  if ([...key].length === 1) {
    const code = codeIn(APRICOT_CHARSET, key);
    return code >= 0
      ? [code]
      : [...nearestAscii(key)].map((plain) => plain.charCodeAt(0));
  }
  const number = numberOf(key.replace(/^.*\+/, ""), key.includes("Alt+"));
  if (number === undefined) return [];
  if (key.includes("Ctrl+")) return [{ key: number, mode: Mode.control }];
  const mode = key.includes("Shift+") ? Mode.shift : Mode.plain;
  return [{ key: number, mode }];
}

function numberOf(name: string, alt: boolean): number | undefined {
  const index = Number(/^F([1-9])$/.exec(name)?.[1]) - 1;
  if (alt && index < FIXED_KEYS) return KeyNumber.help + index;
  if (index < MEMBRANE_KEYS) return KeyNumber.firstMembrane + index;
  return Object.hasOwn(NAMED_KEYS, name) ? NAMED_KEYS[name] : undefined;
}
