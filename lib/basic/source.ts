// Source text as editors, and the BBC Micro's own *SPOOL, save it.

import { fromCodes } from "../bytes.ts";
import { DiscError } from "../errors.ts";
import { BBC_CHARSET, codeIn } from "../text/charsets.ts";
import { nearestAscii, normaliseNewlines } from "../text/disc_text.ts";
import { hex } from "../text/format.ts";
import { decodeHostText } from "../text/host_text.ts";
import { tokeniseLine } from "./tokenise_line.ts";

export interface SourceOptions {
  readonly encoding?: string;
  /** Allows the nearest character for one that the machine lacks. */
  readonly force?: boolean;
  readonly warn?: (message: string) => void;
}

/** The number that begins a line. */
export const LINE_NUMBER = /^\s*(\d+)/;
/** Begins a line that gives the end mark and the data after it. */
export const END_LINE = /^\s*\{end\}/;

export const isBlank = (line: string): boolean => /^[ \t\f]*$/.test(line);

/** The machine's own bytes become the characters that `--text` has for them. */
export function decodeSource(
  bytes: Uint8Array,
  { encoding, warn }: SourceOptions = {},
): string {
  const { text, assumed } = decodeHostText(bytes, encoding);
  if (!assumed) return text;
  const isWindowsText = !/[^\0-\x7f£\xa0]/.test(text);
  const reading = isWindowsText
    ? "read as windows-1252"
    : "bytes above 127 are kept as they are";
  warn?.(`not UTF-8, so ${reading}; --encoding names another`);
  return isWindowsText
    ? text
    : Array.from(bytes, (byte) => BBC_CHARSET[byte]).join("");
}

export function splitLines(text: string): string[] {
  let end = text.length;
  while (end > 0 && "\0\x1a".includes(text[end - 1])) end--;
  return normaliseNewlines(text.slice(0, end).replace(/^\ufeff/, ""))
    .normalize().split("\n");
}

/** Gives each character of line `row` the machine's code for it. */
export function toMachineText(
  line: string,
  row: number,
  force = false,
): string {
  return line.replace(/[^\0-\x9f]/gu, (character) => {
    const code = codeIn(BBC_CHARSET, character);
    if (code >= 0) return fromCodes([code]);
    if (force || /\s/.test(character)) return nearestAscii(character);
    const point = `U+${hex(character.codePointAt(0) ?? 0, 4)}`;
    throw new DiscError(
      "lossy",
      `line ${row} has ${character} (${point}), which the BBC Micro lacks`,
    );
  });
}

/** A keyword, an assignment or an assembler block, once tokenised. */
const STATEMENT = /^ *([\x85\x8b\xc6-\xff[]|[\w`@?!$%(),+]+ *=)/;

/** Tells a program from other text: it is numbered, or mostly statements. */
export function looksLikeSource(text: string): boolean {
  const lines = splitLines(text).filter((line) => !isBlank(line));
  const isNumbered = (line: string): boolean =>
    LINE_NUMBER.test(line) || END_LINE.test(line);
  if (lines.length > 0 && lines.every(isNumbered)) return true;
  const bodies = lines
    .filter((line) => !END_LINE.test(line))
    .map((line) => tokeniseLine(line.replace(LINE_NUMBER, "")))
    .filter((body) => !/^ *\*/.test(body));
  return bodies.some((body) => /[\x80-\xff]/.test(body)) &&
    bodies.filter((body) => STATEMENT.test(body)).length > bodies.length / 2;
}
