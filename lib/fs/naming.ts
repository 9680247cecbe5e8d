import { DiscError } from "../errors.ts";
import { nearestAscii } from "../text/disc_text.ts";

/** Where a host file came from, with its name already unescaped. */
export interface HostOrigin {
  /** The folders between what the user named and the file. */
  readonly folders: readonly string[];
  /** The name of the folder that holds the file, whether it was named or not. */
  readonly parent: string;
  readonly leaf: string;
}

/**
 * A file system's rules for names. A *place* is the part of a name that says
 * where the file is: `5:` on CPN, `:2.` on DFS, `DIR/` on the Apricot.
 */
export interface Naming {
  /** What a typed name or pattern may mean, spelled as listed; likeliest first. */
  spellings(typed: string): string[];
  /** The listed form of a new name. Throws `bad-name` with a suggestion. */
  accept(typed: string, verbatim?: boolean): string;
  /** Equal for two names that the machine cannot tell apart. */
  key(name: string): string;
  placeOf(name: string): string;
  /** Whether a typed word can only be a place, with no file name. */
  isPlace(typed: string): boolean;
  /** Puts a name in a place that the user typed. */
  within(place: string, name: string): string;
  /** The path for a host copy, one part per folder, not yet escaped. */
  toHost(name: string): string[];
  /** The inverse of `toHost`; the result may still be a bad name. */
  fromHost(origin: HostOrigin): string;
}

export function badName(
  name: string,
  rule: string,
  suggestion: string,
): DiscError {
  const shown = name || "an empty name";
  return new DiscError(
    "bad-name",
    `${shown} does not fit: ${rule}`,
    suggestion,
  );
}

/** Keeps the first `length` characters that pass `allowed`, accents removed. */
export function squeeze(text: string, allowed: RegExp, length: number): string {
  return [...[...text].map(nearestAscii).join("")]
    .filter((character) => allowed.test(character)).slice(0, length).join("");
}

/** Splits `NAME.TYP` at its last dot. */
export function splitType(name: string): [stem: string, type: string] {
  const dot = name.lastIndexOf(".");
  return dot < 0 ? [name, ""] : [name.slice(0, dot), name.slice(dot + 1)];
}

export function joinType(stem: string, type: string): string {
  return type ? `${stem}.${type}` : stem;
}

/** Whether a name has the 8.3 shape, in characters that pass `allowed`. */
export function fitsEightThree(name: string, allowed: RegExp): boolean {
  const [stem, type] = splitType(name);
  return stem.length >= 1 && stem.length <= 8 && type.length <= 3 &&
    [...stem, ...type].every((character) => allowed.test(character));
}

/** The nearest upper-case 8.3 name. */
export function suggestEightThree(name: string, allowed: RegExp): string {
  const [stem, type] = splitType(name.replace(/^\.+/, ""));
  return joinType(
    squeeze(stem, allowed, 8) || "FILE",
    squeeze(type, allowed, 3),
  ).toUpperCase();
}
