import { fromCodes } from "../bytes.ts";
import { DiscError } from "../errors.ts";
import {
  FIRST_END_MARK,
  formatProgram,
  type Line,
  MAX_LINE_NUMBER,
  MAX_LINE_SIZE,
  USUAL_END,
} from "./program.ts";
import {
  decodeSource,
  END_LINE,
  isBlank,
  LINE_NUMBER,
  type SourceOptions,
  splitLines,
  toMachineText,
} from "./source.ts";
import { tokeniseLine } from "./tokenise_line.ts";

/** That of AUTO. */
const USUAL_STEP = 10;

function fault(row: number, problem: string): DiscError {
  return new DiscError("bad-value", `line ${row} ${problem}`);
}

function parseEnd(text: string, row: number, isFirst: boolean): string {
  const words = text.replace(END_LINE, "").trim().split(/\s+/);
  if (!words.every((word) => /^[\da-f]{2}$/i.test(word))) {
    throw fault(row, "needs bytes in hex after {end}, such as FF A9 00");
  }
  const bytes = words.map((word) => parseInt(word, 16));
  if (isFirst && bytes[0] < FIRST_END_MARK) {
    throw fault(row, "lacks the end mark; put FF straight after {end}");
  }
  return fromCodes(bytes);
}

function parseLine(text: string, row: number, fallback: number): Line {
  const [prefix = "", digits = fallback] = LINE_NUMBER.exec(text) ?? [];
  const number = Number(digits);
  if (number > MAX_LINE_NUMBER) {
    throw fault(row, `is numbered above ${MAX_LINE_NUMBER}; renumber it`);
  }
  const body = tokeniseLine(text.slice(prefix.length));
  if (body.length > MAX_LINE_SIZE) {
    throw fault(
      row,
      `takes ${body.length} bytes, and the most is ${MAX_LINE_SIZE}; split it`,
    );
  }
  return { number, body };
}

/** As {@link tokeniseBasic}, with the choices that the command line offers. */
export function tokeniseSource(
  source: string | Uint8Array,
  options: SourceOptions,
): Uint8Array {
  const rows = splitLines(
    typeof source === "string" ? source : decodeSource(source, options),
  );
  const isRoomy = rows.length * USUAL_STEP <= MAX_LINE_NUMBER &&
    !rows.some((text) => LINE_NUMBER.test(text));
  const step = isRoomy ? USUAL_STEP : 1;
  const lines: Line[] = [];
  let end = "";
  for (const [index, written] of rows.entries()) {
    const row = index + 1;
    const text = toMachineText(written, row, options.force);
    if (isBlank(text)) continue;
    if (text.includes("\0")) {
      throw fault(row, "has a zero byte, so is not text; write it as {&00}");
    } else if (END_LINE.test(text)) {
      end += parseEnd(text, row, end === "");
    } else if (end) {
      throw fault(row, "comes after {end}; move it above");
    } else {
      lines.push(parseLine(text, row, (lines.at(-1)?.number ?? 0) + step));
    }
  }
  if (lines.length === 0 && !end) options.warn?.("the program has no lines");
  const stray = lines.find((line, i) => line.number <= lines[i - 1]?.number);
  if (stray) {
    options.warn?.(
      `line number ${stray.number} is repeated or out of order, and is stored where it stands`,
    );
  }
  return formatProgram({ lines, end: end || USUAL_END });
}

/**
 * Tokenises BBC BASIC as BASIC II does, and undoes the escapes of `listBasic`.
 * Line numbers are optional, and lines stay in the order given. The source may
 * have any line ends, and if it is bytes, its encoding is detected.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { tokeniseBasic } from "../mod.ts";
 *
 * const program = Uint8Array.of(13, 0, 10, 6, 0xf1, 0x31, 13, 0xff);
 * assertEquals(tokeniseBasic("P.1"), program);
 * ```
 *
 * @throws {DiscError} `bad-value` for a line that cannot be stored, and `lossy`
 * for a character that the BBC Micro lacks.
 */
export function tokeniseBasic(source: string | Uint8Array): Uint8Array {
  return tokeniseSource(source, {});
}
