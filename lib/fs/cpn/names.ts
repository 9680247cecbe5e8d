import { fromCodes, toCodes } from "../../bytes.ts";
import { DiscError } from "../../errors.ts";
import {
  BLANK_NAME,
  showNameField,
  storedNameField,
} from "../../text/printable.ts";
import {
  badName,
  fitsEightThree,
  joinType,
  type Naming,
  splitType,
  suggestEightThree,
} from "../naming.ts";

const MAX_USER = 31;
/** What the command line can type: no space, wildcard or punctuation of its own. */
const TYPEABLE = /(?![<>.,;:=?*[\]|/\\"])[!-~]/;
/** Seven-bit characters, and the stand-ins that a listing shows for some. */
const STORABLE = /(?![.:])[ -~\u2400-\u2421\u2024\u2236]/;
const USER_FOLDER = /^cpn-user-(\d+)$/;

function splitUser(name: string): [user: number, rest: string] {
  const match = /^(\d+):(.*)$/s.exec(name);
  return match ? [Number(match[1]), match[2]] : [0, name];
}

function joinUser(user: number, rest: string): string {
  return user === 0 ? rest : `${user}:${rest}`;
}

export function userOf(name: string): number {
  return splitUser(name)[0];
}

/** The listed name for a user and the 11 characters of an entry or FCB. */
export function decodeName(user: number, characters: Uint8Array): string {
  const text = fromCodes(characters.map((byte) => byte & 0x7f));
  const stem = showNameField(text.slice(0, 8), ".:") || BLANK_NAME;
  return joinUser(user, joinType(stem, showNameField(text.slice(8), ".:")));
}

/** The inverse of {@link decodeName}. */
export function encodeName(
  name: string,
): { user: number; characters: Uint8Array } {
  const [user, rest] = splitUser(name);
  const [stem, type] = splitType(rest).map(storedNameField);
  return { user, characters: toCodes(stem.padEnd(8) + type.padEnd(3)) };
}

function spell(typed: string): string {
  const [user, rest] = splitUser(typed.replaceAll("£", "`"));
  return joinUser(user, rest.replace(/(?<=.)\.$/, ""));
}

export const naming: Naming = {
  // `*:` is every user, and user 0 is listed with no prefix.
  spellings: (typed) => [spell(typed), spell(typed.replace(/^\*:/, ""))],
  accept(typed, verbatim = false) {
    const [user, rest] = splitUser(spell(typed));
    const suggestion = suggestEightThree(rest, TYPEABLE);
    if (user > (verbatim ? 255 : MAX_USER)) {
      throw badName(typed, `users run from 0 to ${MAX_USER}`, suggestion);
    }
    if (!fitsEightThree(rest, verbatim ? STORABLE : TYPEABLE)) {
      throw badName(
        typed,
        "a CPN name has up to 8 letters, digits or signs, then a type of up to 3",
        joinUser(user, suggestion),
      );
    }
    const name = joinUser(user, verbatim ? rest : rest.toUpperCase());
    return decodeName(user, encodeName(name).characters);
  },
  // The firmware tells upper from lower case.
  key: (name) => name,
  placeOf: (name) => /^[^:]*:/.exec(name)?.[0] ?? "",
  isPlace: (typed) => /^\d+:$/.test(typed),
  within(place, name) {
    if (/^\d+:?$/.test(place)) {
      return `${parseInt(place)}:${splitUser(name)[1]}`;
    }
    throw new DiscError(
      "bad-value",
      `${place} is no place on a CPN disc; give a user, such as 5:`,
    );
  },
  toHost(name) {
    const [user, rest] = splitUser(name);
    return user === 0 ? [rest] : [`cpn-user-${user}`, rest];
  },
  fromHost: ({ parent, leaf }) =>
    joinUser(Number(USER_FOLDER.exec(parent)?.[1] ?? 0), leaf),
};
