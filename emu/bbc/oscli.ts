import { parseNumber } from "../../lib/text/format.ts";
import { printable } from "../../lib/text/printable.ts";
import { type MaybeTask, settle, type Task } from "../task.ts";
import type { Bbc } from "./bbc.ts";
import { EnterLanguage } from "./mos/exits.ts";
import { isBasic } from "./mos/language_rom.ts";
import { badCommand, MosError } from "./mos_error.ts";
import { osbyte } from "./osbyte.ts";
import { badKey, SOFT_KEY_COUNT } from "./soft_keys.ts";

/** A star command, given the text after its name. */
export type StarCommand = (bbc: Bbc, tail: string) => MaybeTask;

/** Commands by name, in the order that abbreviations find them. */
export type StarCommands = Readonly<Record<string, StarCommand>>;

/** Reads a string in which `|M` is Ctrl-M, `|?` is Delete and `|!` adds 128. */
function translateString(text: string): Uint8Array {
  const quoted = /^"((?:[^"|]|\|.|"")*)"\s*$/s.exec(text)?.[1].replaceAll(
    '""',
    '"',
  );
  const body = quoted ?? text;
  if (
    quoted === undefined && text.startsWith('"') ||
    /(?<!\|)(\|\|)*\|!?$/.test(body)
  ) {
    throw new MosError(0xfd, "Bad string");
  }
  return Uint8Array.from(
    body.matchAll(/(\|!)?(\|)?(.)/gs),
    ([, high, bar, character]) => {
      const code = character.charCodeAt(0);
      const control = character === "?"
        ? 0x7f
        : character === "|" || code < 0x40
        ? code
        : code & 0x1f;
      return (bar ? control : code) | (high ? 0x80 : 0);
    },
  );
}

function bytesIn(tail: string, most: number): number[] {
  const numbers = tail.trim().split(/\s*,\s*|\s+/).map((word) =>
    parseNumber(word) ?? 256
  );
  if (numbers.length > most || numbers.some((number) => number > 255)) {
    throw badCommand();
  }
  return numbers;
}

function* fx(bbc: Bbc, tail: string): Task {
  const [a, x = 0, y = 0] = bytesIn(tail, 3);
  yield* bbc.caller?.callVector("BYTEV", { a, x, y }) ?? osbyte(bbc, a, x, y);
}

function* code({ processor }: Bbc, tail: string): Task {
  const [x, y] = bytesIn(tail || "0", 2);
  yield* processor.callVector("USERV", { a: 0, x, y });
}

function* line({ processor }: Bbc, tail: string): Task {
  const text = processor.showText(tail);
  yield* processor.callVector("USERV", { a: 1, x: text & 0xff, y: text >> 8 });
}

function key({ softKeys }: Bbc, tail: string): void {
  const [, number, text] = /^(\d+)\s*,?\s*(.*)$/s.exec(tail) ?? [];
  if (!(Number(number) < SOFT_KEY_COUNT)) throw badKey();
  softKeys.set(Number(number), translateString(text));
}

const MOS_COMMANDS: StarCommands = {
  FX: fx,
  HELP: (bbc) => bbc.writeText("\nOS 1.20, as emulated by torchdisc\n"),
  KEY: key,
  // Position and interlace mean nothing without a television.
  TV: () => {},
  BASIC({ host, surroundings: { rom } }): never {
    if (host && rom && isBasic(rom)) throw new EnterLanguage();
    const advice = host ? "; --rom FILE gives one" : "";
    throw new MosError(0xfe, `There is no BASIC ROM${advice}`);
  },
  CODE: code,
  LINE: line,
};

/** Runs a star command: one of the MOS's own, one of `extra`, or else `unknown`. */
export function* oscli(
  bbc: Bbc,
  line: string,
  extra: StarCommands = {},
  unknown?: StarCommand,
): Task {
  const text = line.replace(/^[*\s]+/, "");
  bbc.surroundings.trace?.(`OSCLI *${printable(text)}`);
  if (text === "" || text.startsWith("|")) return;
  const [, word, dot, tail] = /^([a-z]*)(\.?)\s*(.*)$/is.exec(text) ?? [];
  const typed = word.toUpperCase();
  const commands = { ...extra, ...MOS_COMMANDS, ...extra };
  const name = Object.keys(commands).find((name) => name === typed) ??
    Object.keys(commands).find((name) => dot && name.startsWith(typed));
  if (name) return yield* settle(commands[name](bbc, tail));
  if (!unknown) throw badCommand();
  yield* settle(unknown(bbc, text));
}
