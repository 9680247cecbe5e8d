/**
 * Names as programs see them: text with one character for each byte. A "field" is
 * the 11 padded characters of a directory entry, such as `README  TXT`.
 */

export const FIELD_LENGTH = 11;
export const DOT = ".          ";
export const DOT_DOT = "..         ";

/** As much as can be one part of a name: no space, control code or punctuation. */
// deno-lint-ignore no-control-regex
const PART = /^[^\x00-\x20."/\\[\]:|<>+=;,]*/;

export function upperCase(text: string): string {
  return text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
}

function fit(part: string, length: number): string {
  const star = part.indexOf("*");
  const filled = star < 0 ? part : part.slice(0, star).padEnd(length, "?");
  return upperCase(filled).slice(0, length).padEnd(length);
}

/** The name at the start of some text. Parts that are too long are cut short. */
export interface ScannedName {
  readonly stem?: string;
  readonly extension?: string;
  /** How many characters it took. */
  readonly length: number;
}

export function scanName(text: string): ScannedName {
  const [stem] = PART.exec(text)!;
  const scanned = {
    stem: stem ? fit(stem, 8) : undefined,
    length: stem.length,
  };
  if (text[stem.length] !== ".") return scanned;
  const [extension] = PART.exec(text.slice(stem.length + 1))!;
  return {
    ...scanned,
    extension: fit(extension, 3),
    length: stem.length + 1 + extension.length,
  };
}

/** `*.txt` as `????????TXT`; undefined if it is not a name. */
export function toField(leaf: string): string | undefined {
  const text = leaf.replace(/ +(?=\.|$)/g, "");
  if (text === "." || text === "..") return text.padEnd(FIELD_LENGTH);
  const { stem, extension = "   ", length } = scanName(text);
  return stem && length === text.length ? stem + extension : undefined;
}

/** `README  TXT` as `README.TXT`. */
export function fromField(field: string): string {
  const [stem, extension] = [field.slice(0, 8), field.slice(8)]
    .map((part) => part.replace(/ +$/, ""));
  return extension ? `${stem}.${extension}` : stem;
}

export function isWild(field: string): boolean {
  return field.includes("?");
}

export function matches(pattern: string, field: string): boolean {
  for (let i = 0; i < FIELD_LENGTH; i++) {
    if (pattern[i] !== "?" && pattern[i] !== field[i]) return false;
  }
  return true;
}

/** The pattern, with each `?` taken from the same place in the field. */
export function fillIn(pattern: string, field: string): string {
  return pattern.replace(/\?/g, (_, i: number) => field[i]);
}
