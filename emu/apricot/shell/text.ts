/** The shell holds text as DOS does, with one character for each byte. */

import { fromCodes } from "../../../lib/bytes.ts";
import { DiscError } from "../../../lib/errors.ts";
import { APRICOT_CHARSET, codeIn } from "../../../lib/text/charsets.ts";
import {
  CTRL_Z,
  nearestAscii,
  normaliseNewlines,
} from "../../../lib/text/disc_text.ts";
import { decodeHostText } from "../../../lib/text/host_text.ts";

/** A small square, for what the machine cannot show. */
const UNKNOWN = "\xfe";
/** Commands pasted from a web page have these for spaces. */
const NO_BREAK_SPACE = "\xff";

/** A stand-in never becomes a wildcard or a redirection. */
export function toMachineText(text: string): string {
  return Array.from(text.normalize(), (character) => {
    const code = codeIn(APRICOT_CHARSET, character);
    return code >= 0
      ? String.fromCharCode(code)
      : nearestAscii(character).replace(/[*?<>|%]/g, UNKNOWN);
  }).join("");
}

export function fromMachineText(text: string): string {
  return text.replace(/[\x80-\xff]/g, (c) => APRICOT_CHARSET[c.charCodeAt(0)]);
}

export function beforeEndMark(bytes: Uint8Array): Uint8Array {
  const mark = bytes.indexOf(CTRL_Z);
  return mark < 0 ? bytes : bytes.subarray(0, mark);
}

/** Undefined unless the file is Unicode, as a modern editor would save it. */
function unicodeText(bytes: Uint8Array): string | undefined {
  try {
    const { text, assumed } = decodeHostText(bytes);
    return assumed ? undefined : text;
  } catch (error) {
    if (error instanceof DiscError) return undefined;
    throw error;
  }
}

/** A text file's lines, less any blank ones at its end. */
export function linesOf(bytes: Uint8Array): string[] {
  const unicode = unicodeText(bytes);
  const text = unicode ? toMachineText(unicode) : fromCodes(bytes);
  const [body] = text.split(String.fromCharCode(CTRL_Z));
  const plain = body.replaceAll("\0", "").replaceAll(NO_BREAK_SPACE, " ");
  const lines = normaliseNewlines(plain).split("\n");
  return lines.slice(0, lines.findLastIndex((line) => /\S/.test(line)) + 1);
}
