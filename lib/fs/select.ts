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

function isPattern(text: string): boolean {
  return /[*?]/.test(text);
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
  const matches = (
    pattern: string,
    name: string,
    anywhere: boolean,
  ): boolean => {
    const [wanted, actual] = [naming.placeOf(pattern), naming.placeOf(name)];
    const depth = (place: string): number => place.split("/").length;
    const inPlace = anywhere ||
      (deep && wanted.endsWith("/")
        ? matchesWildcards(`${wanted}*`, actual)
        : matchesWildcards(wanted, actual) && depth(wanted) === depth(actual));
    return inPlace &&
      matchesWildcards(pattern.slice(wanted.length), name.slice(actual.length));
  };
  const chosen = patterns.flatMap((typed) => {
    const spellings = naming.spellings(typed);
    const exact = named(
      entries,
      spellings.filter((name) => isPattern(name) === isPattern(typed)),
    );
    // The machine itself would find only the first of two with one name.
    if (exact.length > 0) return deep ? exact : exact[0];
    const wild = isPattern(typed) ? spellings : [];
    const search = (anywhere: boolean): FileEntry[] =>
      entries.filter(({ name }) =>
        wild.some((pattern) => matches(pattern, name, anywhere))
      );
    const placeless = naming.placeOf(typed.replaceAll("\\", "/")) === "";
    const found = search(deep && placeless);
    if (found.length > 0) return found;
    const [elsewhere] = search(placeless);
    const note = elsewhere
      ? ` here, though ${elsewhere.name} does elsewhere`
      : "";
    throw new DiscError("not-found", `no file matches ${typed}${note}`);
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
