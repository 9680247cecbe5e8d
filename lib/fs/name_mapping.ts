import { DiscError } from "../errors.ts";
import { parseName } from "./dfs/names.ts";
import { DfsVolume } from "./dfs/volume.ts";
import type { DiscVolume } from "./disc_volume.ts";
import { joinType, splitType, squeeze } from "./naming.ts";
import type { FileEntry } from "./volume.ts";

/** What no file system takes for a place, a directory or a wildcard. */
const PLAIN = /(?![.:/\\*?])[!-~]/;
const LONGEST_STEM = { dfs: 7, other: 8 } as const;

/** A name without its place. A DFS directory does the work of a type. */
interface Leaf {
  readonly stem: string;
  readonly type: string;
}

function leafOn(volume: DiscVolume, name: string): Leaf {
  const isDfs = volume instanceof DfsVolume;
  const { directory, leaf } = isDfs
    ? parseName(name)
    : { directory: "$", leaf: name.slice(volume.naming.placeOf(name).length) };
  const [stem, type] = directory === "$" ? splitType(leaf) : [leaf, directory];
  const plain = (text: string): string =>
    squeeze(text.replace(/[^ -~\xa0-\u017f]/g, ""), PLAIN, Infinity);
  return { stem: plain(stem) || "FILE", type: plain(type) };
}

/** Finds names on one disc for the files of another. */
export class NameMapping {
  constructor(
    readonly source: DiscVolume,
    readonly destination: DiscVolume,
    /** A folder, user or drive on the destination. */
    readonly place?: string,
  ) {}

  /** A name for each entry. No two are alike: a second `NAME` is `NAME~2`. */
  namesFor(entries: readonly FileEntry[]): string[] {
    const { key } = this.destination.naming;
    const wanted = entries.map(({ name }) => this.#nearest(name));
    const holders = new Map<string, number>();
    // A name that needs no change is not given up to one that does.
    const keepers = entries.flatMap(({ name }, i) =>
      isSameName(name, wanted[i]) ? [i] : []
    );
    for (const i of [...keepers, ...entries.keys()]) {
      if (!holders.has(key(wanted[i]))) holders.set(key(wanted[i]), i);
    }
    return wanted.map((first, i) => {
      // Folders of one name merge, which loses nothing.
      if (entries[i].folder) return first;
      let name = first;
      for (let copy = 2; (holders.get(key(name)) ?? i) !== i; copy++) {
        name = this.#numbered(first, copy);
      }
      holders.set(key(name), i);
      return name;
    });
  }

  #nearest(name: string): string {
    const { source, destination, place } = this;
    const alike = source.filesystem === destination.filesystem;
    const typed = alike
      ? this.#onKnownDrive(name)
      : this.#sharedWithTape(name) ?? this.#spell(leafOn(source, name));
    return this.#fit(
      place === undefined ? typed : destination.naming.within(place, typed),
      alike,
    );
  }

  /** Programs load `W.POEM` by that name from both DFS and tape. */
  #sharedWithTape(name: string): string | undefined {
    const { source, destination } = this;
    const kinds = [source.filesystem, destination.filesystem];
    if (!kinds.includes("dfs") || !kinds.includes("tape")) return undefined;
    const bare = name.slice(source.naming.placeOf(name).length);
    return /^\w\.[^.]{1,7}$/.test(bare) ? bare : undefined;
  }

  #onKnownDrive(name: string): string {
    const { destination } = this;
    return destination instanceof DfsVolume && !destination.hasDrive(name)
      ? name.slice(destination.naming.placeOf(name).length)
      : name;
  }

  #spell({ stem, type }: Leaf): string {
    return this.destination instanceof DfsVolume
      ? `${type.length === 1 ? type : "$"}.${stem}`
      : joinType(stem, type);
  }

  #numbered(name: string, copy: number): string {
    const { destination } = this;
    const { stem, type } = leafOn(destination, name);
    const mark = `~${copy}`;
    const longest =
      LONGEST_STEM[destination instanceof DfsVolume ? "dfs" : "other"];
    const leaf = { stem: stem.slice(0, longest - mark.length) + mark, type };
    return this.#fit(destination.naming.placeOf(name) + this.#spell(leaf));
  }

  /** Follows the destination's own suggestions until it takes one. */
  #fit(name: string, verbatim = false): string {
    try {
      return this.destination.naming.accept(name, verbatim);
    } catch (error) {
      const suggestion = error instanceof DiscError && error.suggestion;
      if (!suggestion || suggestion === name) throw error;
      return this.#fit(suggestion);
    }
  }
}

/** Whether two names differ at most in DFS's default directory. */
export function isSameName(a: string, b: string): boolean {
  return a === b || a === `$.${b}` || b === `$.${a}`;
}
