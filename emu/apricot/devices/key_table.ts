/** The keyboard's look-up table: a word for each key in three modes, then strings. */

import { getWord, range, setWord } from "../../../lib/bytes.ts";
import { APRICOT_CHARSET } from "../../../lib/text/charsets.ts";

export const KEY_TABLE_SIZE = 1024;
/** The table has room for 104, but these are all that the keyboard has. */
export const KEY_COUNT = 96;
const MODE_SIZE = 208;

export const Mode = { plain: 0, shift: 1, control: 2 } as const;

/** The high bits of an entry, and of the word that starts a string. */
export const Attribute = {
  notString: 0x8000,
  special: 0x4000,
  repeats: 0x2000,
  shiftLock: 0x1000,
  capsLock: 0x0800,
  local: 0x0400,
  prefix: 0x0300,
} as const;

/** The low byte of a special key's entry. */
export const Special = {
  none: 0,
  capsLock: 1,
  rightShift: 2,
  leftShift: 3,
  control: 4,
  stop: 5,
  calculator: 6,
  echo: 7,
} as const;

/** Places in the table. A key's down-code is one more. */
export const KeyNumber = {
  help: 0,
  undo: 1,
  repeat: 2,
  calc: 3,
  menu: 6,
  finish: 7,
  firstMembrane: 8,
  backspace: 27,
  home: 46,
  clear: 47,
  capsLock: 51,
  insert: 64,
  delete: 65,
  leftShift: 69,
  rightShift: 80,
  up: 81,
  scroll: 82,
  control: 87,
  stop: 89,
  left: 90,
  down: 91,
  right: 92,
} as const;

/** A key, and what is held down with it. */
export interface Stroke {
  readonly key: number;
  readonly mode: number;
}

const ESCAPE_PREFIX = 0x0100;
export const PREFIXES: readonly (readonly number[])[] = [
  [],
  [0x1b],
  [0x1b, 0x5b],
  [0x1b, 0x4f],
];

export function entryOffset({ key, mode }: Stroke): number {
  return mode * MODE_SIZE + 2 * key;
}

/** Runs of keys: the first one's number, then their characters plain and shifted. */
const MAIN_KEYS: readonly (readonly [number, string, string?])[] = [
  [14, "\\1234567890-=\b", "^!@#£%$&*()_+\b"],
  [33, "\tqwertyuiop[]", "\tQWERTYUIOP{}"],
  [52, "asdfghjkl;'\r", 'ASDFGHJKL:"\r'],
  [65, "\x7f"],
  [70, "zxcvbnm,./", "ZXCVBNM<>?"],
  [86, "\x1b"],
  [88, " "],
];
const KEYPAD: typeof MAIN_KEYS = [
  [28, "%*/-+"],
  [48, "789"],
  [66, "456"],
  [83, "123"],
  [93, "0.\r"],
];
/** The eight fixed function keys and six membrane keys count up from here. */
const FIRST_FUNCTION_CODE = 0xb1;
const FUNCTION_KEYS = 14;

/** Our own table, for a disc that brings none. */
export function defaultKeyTable(): Uint8Array {
  const { notString, special, repeats, shiftLock, capsLock, local } = Attribute;
  const table = new Uint8Array(KEY_TABLE_SIZE);
  const define = (key: number, plain: number, ...others: number[]): void => {
    for (const mode of Object.values(Mode)) {
      const entry = others[mode - 1] ?? plain;
      setWord(table, entryOffset({ key, mode }), notString | entry);
    }
  };
  const escape = (letter: string): number =>
    ESCAPE_PREFIX | letter.charCodeAt(0);

  for (const key of range(MODE_SIZE / 2)) define(key, special | Special.none);
  for (const key of range(FUNCTION_KEYS)) {
    define(key, FIRST_FUNCTION_CODE + key);
  }
  for (const [first, plain, shifted = plain] of [...MAIN_KEYS, ...KEYPAD]) {
    for (const [i, character] of [...plain].entries()) {
      const code = character.charCodeAt(0);
      const locks = shiftLock | (/[a-z]/.test(character) ? capsLock : 0);
      define(
        first + i,
        repeats | locks | code,
        repeats | APRICOT_CHARSET.indexOf(shifted[i]),
        repeats | (/[[-z]/.test(character) ? code & 0x1f : code),
      );
    }
  }
  define(KeyNumber.up, repeats | escape("A"));
  define(KeyNumber.down, repeats | escape("B"));
  define(KeyNumber.right, repeats | escape("C"));
  define(KeyNumber.left, repeats | escape("D"));
  define(KeyNumber.home, escape("H"));
  define(KeyNumber.insert, escape("P"));
  define(KeyNumber.clear, local | escape("E"));
  define(KeyNumber.calc, special | Special.calculator);
  define(KeyNumber.capsLock, special | Special.capsLock);
  define(KeyNumber.leftShift, special | Special.leftShift);
  define(KeyNumber.rightShift, special | Special.rightShift);
  define(KeyNumber.control, special | Special.control);
  define(KeyNumber.stop, special | Special.stop);
  return table;
}

/** For each code that a key of this table sends by itself, the usual such key. */
export function strokesByCode(table: Uint8Array): Map<number, Stroke> {
  const { notString, special, local, prefix } = Attribute;
  const keypad = KEYPAD.flatMap(([first, keys]) => range(keys.length, first));
  const others = range(KEY_COUNT).filter((key) => !keypad.includes(key));
  const strokes = new Map<number, Stroke>();
  for (const keys of [others, keypad]) {
    for (const mode of Object.values(Mode)) {
      for (const key of keys) {
        const entry = getWord(table, entryOffset({ key, mode }));
        const kind = entry & (notString | special | local | prefix);
        if (kind === notString && !strokes.has(entry & 0xff)) {
          strokes.set(entry & 0xff, { key, mode });
        }
      }
    }
  }
  return strokes;
}

/** Whether a command could be typed with it. */
export function isKeyTable(table: Uint8Array): boolean {
  const strokes = strokesByCode(table);
  return [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 \r"]
    .every((character) => strokes.has(character.charCodeAt(0)));
}
