import { BBC_CHARSET, codeIn } from "../../lib/text/charsets.ts";
import { nearestAscii } from "../../lib/text/disc_text.ts";
import { CR, DELETE, TAB } from "../control_codes.ts";
import type { Key } from "../machine.ts";
import type { Buffer } from "./buffers.ts";
import type { SoftKeys } from "./soft_keys.ts";
import type { Vdu } from "./vdu.ts";
import { Variable } from "./variables.ts";

const COPY = 0x8b;
const SHIFT_BIT = 0x10;
const CTRL_BIT = 0x20;

/** The codes that keys put in the buffer. A terminal's F10 is f0, and F11 f10. */
const NAMED_KEYS: Readonly<Record<string, number>> = {
  ...Object.fromEntries(
    [1, 2, 3, 4, 5, 6, 7, 8, 9].map((n) => [`F${n}`, 0x80 + n]),
  ),
  F10: 0x80,
  F11: 0x8a,
  End: COPY,
  Left: 0x8c,
  Right: 0x8d,
  Down: 0x8e,
  Up: 0x8f,
  Delete: DELETE,
};

/** How the cursor keys move the copying cursor. */
const CURSOR_STEPS: Readonly<Record<number, readonly [x: number, y: number]>> =
  {
    0x8c: [-1, 0],
    0x8d: [1, 0],
    0x8e: [0, 1],
    0x8f: [0, -1],
  };

/** The buffer codes for a key; none if the machine has no such key. */
export function codesFor(key: Key): number[] {
  if ([...key].length === 1) {
    const code = codeIn(BBC_CHARSET, key);
    return code >= 0
      ? [code]
      : [...nearestAscii(key)].map((plain) => plain.charCodeAt(0));
  }
  const code = NAMED_KEYS[key.replace(/^.*\+/, "")];
  if (code === undefined || code < 0x80) return code ? [code] : [];
  return [
    code ^ (key.includes("Shift+") ? SHIFT_BIT : 0) ^
    (key.includes("Ctrl+") ? CTRL_BIT : 0),
  ];
}

/** Turns key codes into characters: soft keys, cursor editing and Escape. */
export class Keyboard {
  /** The user's keys wait here, so that pasted text cannot overflow the buffer. */
  #typed: number[] = [];
  /** Characters that are ready: the rest of a soft key, or one that was peeked. */
  #ready: number[] = [];
  #readyWasTyped = false;
  #escapeRaised = false;

  constructor(
    readonly buffer: Buffer,
    readonly variables: Uint8Array,
    readonly softKeys: SoftKeys,
    readonly vdu: Vdu,
  ) {}

  type(codes: readonly number[]): void {
    this.#typed.push(...codes);
  }

  /** The number of codes waiting, as far as the real buffer would hold them. */
  get waiting(): number {
    return Math.min(
      this.#ready.length + this.buffer.length + this.#typed.length,
      this.buffer.capacity,
    );
  }

  /** The next character, which stays where it is. */
  peek(): number | undefined {
    while (
      this.#ready.length === 0 && this.buffer.length + this.#typed.length > 0
    ) {
      this.#readyWasTyped = this.buffer.length === 0;
      this.#ready = this.#interpret(this.removeCode() ?? 0);
    }
    return this.#ready[0];
  }

  read(): number | undefined {
    this.peek();
    return this.#ready.shift();
  }

  /** All the characters of the next key, which may be none. */
  readWholeKey(): number[] {
    if (this.#ready.length > 0) return this.#ready.splice(0);
    const code = this.removeCode();
    return code === undefined ? [] : this.#interpret(code);
  }

  /** The next character, if a program put it there and not the user. */
  readInserted(): number | undefined {
    const inserted = this.#ready.length > 0
      ? !this.#readyWasTyped
      : this.buffer.length > 0;
    return inserted ? this.read() : undefined;
  }

  /** The next code, uninterpreted. */
  peekCode(): number | undefined {
    return this.#ready[0] ?? this.buffer.peek() ?? this.#typed[0];
  }

  removeCode(): number | undefined {
    return this.#ready.shift() ?? this.buffer.remove() ?? this.#typed.shift();
  }

  flush(): void {
    this.buffer.flush();
    this.#typed = [];
    this.#ready = [];
  }

  get escapeCharacter(): number {
    return this.variables[Variable.escapeCharacter];
  }

  isEscape(character: number | undefined): boolean {
    return character === this.escapeCharacter &&
      !this.variables[Variable.escapeIsAscii];
  }

  /** Whether Escape has been pressed and not yet dealt with. */
  get escapePending(): boolean {
    return this.#escapeRaised ||
      this.isEscape(this.#ready[0]) && this.#readyWasTyped ||
      this.#typed.some((code) => this.isEscape(code));
  }

  raiseEscape(): void {
    this.#escapeRaised = true;
  }

  /** Clears the condition, and drops what was typed before the Escape. */
  clearEscape(): void {
    this.#escapeRaised = false;
    if (this.isEscape(this.#ready[0])) return void this.#ready.shift();
    const position = this.#typed.findIndex((code) => this.isEscape(code));
    if (position < 0) return;
    this.#ready = [];
    this.#typed.splice(0, position + 1);
  }

  #interpret(code: number): number[] {
    if (code === CR) this.vdu.stopCopying();
    if (code === TAB) code = this.variables[Variable.tabCharacter];
    if (code < 0x80) return [code];

    const key = code & 15;
    const cursorKeys = this.variables[Variable.cursorKeys];
    if (code < 0xc0 && key >= (COPY & 15) && cursorKeys < 2) {
      if (cursorKeys === 1) return [0x87 + key - (COPY & 15)];
      const step = CURSOR_STEPS[0x80 | key];
      if (!step) return this.vdu.copyCharacter();
      this.vdu.moveCopyCursor(...step);
      return [];
    }
    const meaning = this.variables[Variable.keyGroups + ((code >> 4) + 4 & 7)];
    if (meaning === 0) return [];
    return meaning === 1 ? [...this.softKeys.get(key)] : [meaning + key & 0xff];
  }
}
