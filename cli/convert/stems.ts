import { TARGETS } from "../../lib/convert/targets.ts";
import { makesFolders } from "./job.ts";

/** How the results of a run are named. */
export interface StemRules {
  /** What may follow a stem, before the extension. */
  readonly suffixes?: readonly string[];
  /** Whether the input of this name becomes a folder. */
  makesFolder(name: string): boolean;
}

export function stemRules(to: string): StemRules {
  return {
    suffixes: TARGETS[to]?.suffixes,
    makesFolder: (name) => makesFolders(to) || /\.(zip|mmb)$/i.test(name),
  };
}

export function withoutExtension(name: string): string {
  return name.replace(/(?<=[^/])\.[a-z\d]{1,4}(\.gz)?$/i, "");
}

/**
 * Gives each input a stem that no other has, even on a host that ignores case.
 * Rivals all keep their extensions, so that the order of the inputs matters only
 * if their whole names are the same; then the second is `NAME~2`.
 */
export function assignStems(
  names: readonly string[],
  { suffixes = [], makesFolder }: StemRules,
): string[] {
  const keysOf = (stem: string): string[] =>
    ["", ...suffixes].map((suffix) =>
      (stem + suffix).normalize().toLowerCase()
    );
  const folders = new Set<string>();
  const claims = new Map<string, number>();
  for (const name of names) {
    const keys = keysOf(withoutExtension(name));
    for (const key of keys) claims.set(key, (claims.get(key) ?? 0) + 1);
    for (const { index } of keys[0].matchAll(/\//g)) {
      folders.add(keys[0].slice(0, index));
    }
  }

  const taken = new Set<string>();
  return names.map((name) => {
    const isFolder = (key: string): boolean =>
      folders.has(key) && makesFolder(name);
    const bare = withoutExtension(name);
    const wanted = keysOf(bare).some((key) =>
        claims.get(key) !== 1 || isFolder(key)
      )
      ? name
      : bare;
    for (let copy = 1;; copy++) {
      const stem = copy === 1 ? wanted : `${wanted}~${copy}`;
      const keys = keysOf(stem);
      if (keys.some((key) => taken.has(key) || isFolder(key))) continue;
      for (const key of keys) taken.add(key);
      return stem;
    }
  });
}
