import { DiscError } from "../errors.ts";
import { type Charset, codeIn, decodeWith } from "./charsets.ts";
import { hex } from "./format.ts";

/** How a machine stores text. */
export interface TextStyle {
  readonly charset: Charset;
  readonly newline: string;
  /** Whether Ctrl-Z ends the text, and whether a file must have one. */
  readonly endMark: "none" | "optional" | "required";
}

export const CTRL_Z = 0x1a;

/** Turns CR LF, LF CR and a lone CR into LF. */
export function normaliseNewlines(text: string): string {
  return text.replace(/\r\n|\n\r|\r/g, "\n");
}

/** A file up to its end mark, less any zeros that pad it. */
export function textBody(bytes: Uint8Array, style: TextStyle): Uint8Array {
  const mark = style.endMark === "none" ? -1 : bytes.indexOf(CTRL_Z);
  const end = mark < 0 ? bytes.findLastIndex((byte) => byte !== 0) + 1 : mark;
  return bytes.subarray(0, end);
}

/** Whether a file is plainly not text: it has zeros in it, or little else. */
export function looksBinary(bytes: Uint8Array, style: TextStyle): boolean {
  const body = textBody(bytes, style);
  return body.includes(0) || body.length === 0 && bytes[0] === 0;
}

/** Reads a machine's text file as Unicode with LF line ends. */
export function decodeDiscText(bytes: Uint8Array, style: TextStyle): string {
  return normaliseNewlines(decodeWith(style.charset, textBody(bytes, style)));
}

const PLAIN_FORMS: readonly [fancy: string, plain: string][] = [
  ["‘’‚′", "'"],
  ["“”„″", '"'],
  ["‐‑–—−", "-"],
  ["•", "*"],
  ["€", "EUR"],
  ["ß", "ss"],
];

/** The nearest ASCII to a character: `e` for `é`, and `?` as a last resort. */
export function nearestAscii(character: string): string {
  const plain = PLAIN_FORMS.find(([fancy]) => fancy.includes(character));
  return plain?.[1] ??
    (character.normalize("NFKD").replace(/[^ -~]/g, "") || "?");
}

/**
 * Writes text as the machine stores it. A character that the machine lacks is
 * an error, unless `approximate` allows the nearest one.
 */
export function encodeDiscText(
  text: string,
  style: TextStyle,
  approximate = false,
): Uint8Array {
  const codes: number[] = [];
  const append = (ascii: string): void => {
    for (const character of ascii) codes.push(character.charCodeAt(0));
  };
  let end = text.length;
  while (text.charCodeAt(end - 1) === CTRL_Z) end--;
  let line = 1;
  for (const character of normaliseNewlines(text.slice(0, end)).normalize()) {
    const code = codeIn(style.charset, character);
    if (character === "\n") {
      append(style.newline);
      line++;
    } else if (code >= 0 && (code !== CTRL_Z || style.endMark === "none")) {
      codes.push(code);
    } else if (approximate) {
      append(nearestAscii(character));
    } else {
      const point = `U+${hex(character.codePointAt(0) ?? 0, 4)}`;
      throw new DiscError(
        "lossy",
        `line ${line} has ${character} (${point}), which this machine's text cannot hold`,
      );
    }
  }
  if (style.endMark === "required") codes.push(CTRL_Z);
  return Uint8Array.from(codes);
}
