import { toCodes } from "../bytes.ts";
import { DiscError } from "../errors.ts";
import { hex } from "../text/format.ts";
import { BY_NAME } from "./keywords.ts";
import { decodeReference, parseProgram, USUAL_END } from "./program.ts";
import { tokeniseLine } from "./tokenise_line.ts";

const BYTES_PER_END_LINE = 16;

/** The ways to write each token, plain and forced. */
const TOKENS: ReadonlyMap<string, readonly string[]> = new Map(
  Array.from(BY_NAME, ([escape, { name, token }]) => [
    String.fromCharCode(token),
    [name, `{${escape}}`],
  ]),
);

/** Raw text (a string, REM or DATA), a line reference, a word, or any byte. */
const PARTS =
  /("[^"]*"?|(?<=[\xf4\xdc]).+)|\x8d[@-\x7f]{3}|\d+|[A-Z_-z][\w`]*|./gs;

/** A part of a line, and the spellings yet to be ruled out, plainest first. */
interface Piece {
  readonly offset: number;
  readonly spellings: string[];
}

function spellingsOf(part: string, isRaw: boolean): string[] {
  const bytes = Array.from(toCodes(part), (byte) => `{&${hex(byte)}}`).join("");
  if (/^[\w`]+$/.test(part) && !isRaw) return [part, `{=${part}}`, bytes];
  if (/^[ -~]$/.test(part)) return [part, bytes];
  if (isRaw) return [bytes];
  if (part.length === 1) return [...TOKENS.get(part) ?? [], bytes];
  const number = decodeReference(part);
  return [`${number}`, `{${number}}`, bytes];
}

function piecesOf(body: string): Piece[] {
  return [...body.matchAll(PARTS)].flatMap(({ 0: part, 1: raw, index }) =>
    (raw ? [...raw] : [part]).map((text, i) => ({
      offset: index + i,
      spellings: spellingsOf(text, raw !== undefined),
    }))
  );
}

/** Where `text` would first be stored differently from `body`, if anywhere. */
function firstFault(text: string, body: string): number | undefined {
  // A leading digit would join the line's number.
  if (/^\d/.test(text)) return 0;
  const stored = tokeniseLine(text);
  if (stored === body) return undefined;
  let offset = 0;
  while (stored[offset] === body[offset]) offset++;
  return offset;
}

/**
 * Starts from the plain listing, and escapes only what the tokeniser gets wrong.
 * This ends, as a line of nothing but byte escapes is always right.
 */
function listLine(body: string): string {
  const pieces = piecesOf(body);
  while (true) {
    const text = pieces.map(({ spellings }) => spellings[0]).join("");
    const fault = firstFault(text, body);
    if (fault === undefined) {
      return text.replace(/"[^"]*"?/g, (string) => string.replaceAll("`", "£"));
    }
    pieces.findLast(({ offset, spellings }) =>
      offset <= fault && spellings.length > 1
    )!.spellings.shift();
  }
}

function listEnd(end: string): string {
  let text = "";
  for (let at = 0; at < end.length; at += BYTES_PER_END_LINE) {
    const bytes = toCodes(end.slice(at, at + BYTES_PER_END_LINE));
    text += `{end} ${Array.from(bytes, (byte) => hex(byte)).join(" ")}\n`;
  }
  return text;
}

/**
 * Lists a tokenised BBC BASIC program as text with LF line ends, from which
 * `tokeniseBasic` makes the same bytes. What plain text would lose is written as
 * an escape in braces, such as `{&81}` for a teletext code.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { listBasic } from "../mod.ts";
 *
 * const program = Uint8Array.of(13, 0, 10, 8, 0xf1, 34, 0x81, 34, 13, 0xff);
 * assertEquals(listBasic(program), '10PRINT"{&81}"\n');
 * ```
 *
 * @throws {DiscError} `unrecognised`, if the bytes are not a whole program.
 */
export function listBasic(bytes: Uint8Array): string {
  const program = parseProgram(bytes);
  if (!program) {
    throw new DiscError(
      "unrecognised",
      "it is not a tokenised BBC BASIC program, or it is cut short",
    );
  }
  const { lines, end } = program;
  return lines.map(({ number, body }) => `${number}${listLine(body)}\n`)
    .join("") + (end === USUAL_END ? "" : listEnd(end));
}
