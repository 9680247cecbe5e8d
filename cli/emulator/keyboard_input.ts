import type { Key } from "../../emu/machine.ts";
import { concat } from "../../lib/bytes.ts";
import { decodeHostText } from "../../lib/text/host_text.ts";

/** Ctrl-], as in telnet. */
export const QUIT_KEY: Key = "\x1d";
/** Ctrl-\. */
export const RESET_KEY: Key = "\x1c";

const BY_LETTER: Readonly<Record<string, Key>> = {
  A: "Up",
  B: "Down",
  C: "Right",
  D: "Left",
  F: "End",
  H: "Home",
  P: "F1",
  Q: "F2",
  R: "F3",
  S: "F4",
};

// deno-fmt-ignore
const BY_NUMBER: Readonly<Record<string, Key>> = {
  1: "Home", 2: "Insert", 3: "Delete", 4: "End", 5: "PageUp", 6: "PageDown",
  7: "Home", 8: "End", 11: "F1", 12: "F2", 13: "F3", 14: "F4", 15: "F5",
  17: "F6", 18: "F7", 19: "F8", 20: "F9", 21: "F10", 23: "F11", 24: "F12",
};

const MODIFIERS = [[4, "Ctrl+"], [1, "Shift+"], [2, "Alt+"]] as const;

/** What follows Escape when a terminal reports a key: number, modifiers and final. */
const SEQUENCE = /^(?:\[(\d*)(?:;(\d+))?[\d;]*|O)([@-~])/;

/** Splits what a terminal sends into keys. It sends each sequence in one piece. */
export function parseKeys(text: string): Key[] {
  const [plain, ...escaped] = text.split("\x1b");
  return [
    ...plain,
    ...escaped.flatMap((part) => {
      const match = SEQUENCE.exec(part);
      if (!match) return ["\x1b", ...part];
      const [sequence, number, modifiers = "1", final] = match;
      const name = final === "~" ? BY_NUMBER[number] : BY_LETTER[final];
      const held = Number(modifiers) - 1;
      const prefixes = MODIFIERS.filter(([bit]) => held & bit);
      const key = name && prefixes.map(([, prefix]) => prefix).join("") + name;
      return [...key ? [key] : [], ...part.slice(sequence.length)];
    }),
  ];
}

/** Decodes text that arrives in pieces, in whatever encoding it was saved. */
export class InputDecoder {
  #held: Uint8Array = new Uint8Array();
  #encoding?: string;

  decode(piece: Uint8Array): string {
    const bytes = concat([this.#held, piece]);
    const unit = this.#encoding?.startsWith("utf-32") ? 4 : 2;
    const end = this.#encoding
      ? bytes.length - bytes.length % unit
      : completeUtf8(bytes);
    this.#held = bytes.slice(end);
    try {
      const { text, encoding } = decodeHostText(
        bytes.subarray(0, end),
        this.#encoding,
      );
      if (/^utf-(16|32)/.test(encoding)) this.#encoding = encoding;
      return text;
    } catch {
      return new TextDecoder().decode(bytes.subarray(0, end));
    }
  }
}

/** The length of `bytes` without a UTF-8 character that is cut off at the end. */
function completeUtf8(bytes: Uint8Array): number {
  const lead = bytes.findLastIndex((byte) => (byte & 0xc0) !== 0x80);
  const length = Math.clz32(~bytes[lead] << 24);
  return lead + length > bytes.length && length <= 4 ? lead : bytes.length;
}

/** The next piece of standard input, or undefined at its end. */
export async function readInput(): Promise<Uint8Array | undefined> {
  const buffer = new Uint8Array(1 << 16);
  // A terminal that has hung up gives an error, which is just another ending.
  const count = await Deno.stdin.read(buffer).catch(() => null);
  return count ? buffer.subarray(0, count) : undefined;
}
