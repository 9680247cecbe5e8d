// What repair and undelete share across file systems.

import { DiscError } from "../errors.ts";
import type { Medium } from "../image/medium.ts";
import type { FileEntry } from "./volume.ts";

/** One step of a repair. */
export interface Mend {
  /** The kind of finding that it answers. */
  readonly kind: string;
  /** An instruction, so that it reads as a plan and as a record. */
  readonly message: string;
}

/** How good the chance is that a deleted file comes back as it was. */
export type Chance = "likely" | "doubtful" | "none";

export interface Verdict {
  readonly chance: Chance;
  readonly reason: string;
}

/** What is left of a deleted file. Its name has stand-ins for lost characters. */
export interface DeletedFile extends Verdict {
  readonly entry: FileEntry;
  /** Matches the names that it may have had. */
  readonly pattern: string;
  read(): Uint8Array;
  /** Puts it back where it lay, disturbing nothing else. Returns its name. */
  restore(name: string): string;
}

/** Tries an edit, which is taken back if the disc has no room for it. */
export function ifRoom<T>(medium: Medium, edit: () => T): T | undefined {
  try {
    return medium.transaction(edit);
  } catch (error) {
    if (error instanceof DiscError && error.code.endsWith("-full")) return;
    throw error;
  }
}

/** The first name like `FILE0001.CHK` that is not among `taken`. */
export function foundName(stem: string, taken: readonly string[]): string {
  const names = new Set(taken.map((name) => name.toUpperCase()));
  for (let n = 1;; n++) {
    const name = `${stem}${String(n).padStart(4, "0")}.CHK`;
    if (!names.has(name)) return name;
  }
}

/** Spells a name with the first stand-in that makes it new, and takes it. */
export function standInName(
  taken: Set<string>,
  spell: (standIn: string) => string,
): string {
  const names = [..."_23456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"].map(spell);
  const name = names.find((name) => !taken.has(name)) ?? names[0];
  taken.add(name);
  return name;
}

/** The numbers that occur more than once in all. */
export function contested(claims: readonly (readonly number[])[]): Set<number> {
  const seen = new Set<number>();
  return new Set(claims.flat().filter((n) => seen.size === seen.add(n).size));
}

export function spaceTaken(name: string): DiscError {
  return new DiscError(
    "unsupported",
    `another file has some of the space of ${name}; -o recovers it to a folder`,
  );
}
