import { DiscError } from "../errors.ts";
import type { DiscVolume } from "./disc_volume.ts";
import type { FileEntry } from "./volume.ts";

/** The entries called by one of `spellings`; a match in letter case wins. */
export function named(
  entries: readonly FileEntry[],
  spellings: readonly string[],
): FileEntry[] {
  for (const spelling of spellings) {
    const upper = spelling.toUpperCase();
    const loose = entries.filter(({ name }) => name.toUpperCase() === upper);
    const exact = loose.filter(({ name }) => name === spelling);
    if (loose.length > 0) return exact.length > 0 ? exact : loose;
  }
  return [];
}

/** Matches `*` and `?` in any letter case, without backtracking far. */
export function matchesWildcards(pattern: string, name: string): boolean {
  pattern = pattern.toUpperCase();
  name = name.toUpperCase();
  let p = 0;
  let star = -1;
  let resume = 0;
  for (let n = 0; n < name.length;) {
    if (pattern[p] === "*") [star, resume] = [p++, n];
    else if (pattern[p] === "?" || pattern[p] === name[n]) {
      [p, n] = [p + 1, n + 1];
    } else if (star >= 0) [p, n] = [star + 1, ++resume];
    else return false;
  }
  // As on the machines themselves, `*.*` takes in names with no type.
  return /^\**(\.\*+)?$/.test(pattern.slice(p));
}

/**
 * The files and folders that names or patterns pick out, each once. With `deep`,
 * wildcards reach into other folders, users and drives, and a folder brings
 * what it holds.
 */
export function select(
  volume: DiscVolume,
  patterns: readonly string[],
  deep: boolean,
): FileEntry[] {
  const { naming } = volume;
  const entries = [...volume.folders(), ...volume.list()];
  const matches = (pattern: string, { name }: FileEntry): boolean => {
    if (!matchesWildcards(pattern, name)) return false;
    const [wanted, actual] = [naming.placeOf(pattern), naming.placeOf(name)];
    return deep || matchesWildcards(wanted, actual) &&
        wanted.split("/").length === actual.split("/").length;
  };
  const chosen = patterns.flatMap((typed) => {
    const spellings = naming.spellings(typed);
    const exact = named(entries, spellings);
    if (exact.length > 0) return exact;
    const wild = /[*?]/.test(typed) ? [typed, ...spellings] : [];
    const found = entries.filter((entry) =>
      wild.some((pattern) => matches(pattern, entry))
    );
    if (found.length > 0) return found;
    throw new DiscError("not-found", `no file matches ${typed}`);
  });
  const withContents = (entry: FileEntry): FileEntry[] =>
    deep && entry.folder
      ? [
        entry,
        ...entries.filter(({ name }) => name.startsWith(`${entry.name}/`)),
      ]
      : [entry];
  return [...new Set(chosen.flatMap(withContents))];
}
