import { fromCodes, toCodes } from "../bytes.ts";
import { hex, unescapeHex } from "./format.ts";

/** Unicode has a picture for each control code and for space, from here up. */
const CONTROL_PICTURES = 0x2400;
const DELETE_PICTURE = "\u2421";

/** Look-alikes for characters that would be taken for a name's punctuation. */
const STAND_INS: Readonly<Record<string, string>> = {
  "\x7f": DELETE_PICTURE,
  ".": "\u2024",
  ":": "\u2236",
  "/": "\u2215",
  "\\": "\u2216",
};

function standIn(character: string): string {
  return STAND_INS[character] ??
    String.fromCharCode(CONTROL_PICTURES + character.charCodeAt(0));
}

/**
 * Turns one space-padded field of a stored name into text that is safe to print
 * and cannot be mistaken for another name.
 */
export function showNameField(field: string, punctuation = ""): string {
  let shown = "";
  for (const character of field.replace(/ +$/, "")) {
    const unsafe = character < " " || character === "\x7f" ||
      punctuation.includes(character);
    shown += unsafe ? standIn(character) : character;
  }
  return shown;
}

/** Stands for a name that is all spaces. */
export const BLANK_NAME: string = standIn(" ");

/** The inverse of {@link showNameField}. */
export function storedNameField(shown: string): string {
  return shown.replace(
    /[\u2400-\u2421\u2024\u2236\u2215\u2216]/g,
    (found) =>
      Object.keys(STAND_INS).find((key) => STAND_INS[key] === found) ??
        String.fromCharCode(found.charCodeAt(0) - CONTROL_PICTURES),
  );
}

/** Disarms whatever a terminal would obey, except line feeds and tabs. */
export function printable(text: string): string {
  return text.replace(
    /[^\t\n -~\xa0-\uffff]/g,
    (control) =>
      control <= "\x7f" ? standIn(control) : `\\x${hex(control.charCodeAt(0))}`,
  );
}

/** Shows bytes as ASCII, with `\xHH` for any other and for a backslash. */
export function escapeBytes(bytes: Uint8Array): string {
  return fromCodes(bytes).replace(
    /[^ -~]|\\(?=x)/g,
    (found) => `\\x${hex(found.charCodeAt(0))}`,
  );
}

/** The inverse of {@link escapeBytes}; undefined for text that is not ASCII. */
export function unescapeBytes(text: string): Uint8Array | undefined {
  if (/[^ -~]/.test(text)) return undefined;
  return toCodes(unescapeHex(text, /\\x([\da-fA-F]{2})/g));
}
