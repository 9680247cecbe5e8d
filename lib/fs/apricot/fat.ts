import { equalBytes, getWord, range, setWord } from "../../bytes.ts";
import { fatStart } from "./parameters.ts";
import type { Sectors } from "./sectors.ts";

export const FREE = 0;
export const BAD = 0xff7;
const END = 0xfff;

/** The clusters of a file, as far as they can be followed. */
export interface Chain {
  readonly clusters: number[];
  readonly fault?: "loop" | "out-of-range" | "unallocated";
}

export const CHAIN_FAULTS = {
  "loop": "has a chain of clusters that loops",
  "out-of-range": "has a chain of clusters that leaves the disc",
  "unallocated": "has a chain that runs into a free or bad cluster",
} as const;

/** Whether bytes begin as a FAT does: a media byte, then FF FF. */
export function opensLikeFat(bytes: Uint8Array): boolean {
  return bytes[0] >= 0xf0 && getWord(bytes, 1) === 0xffff;
}

/** How many copies begin as they should, without reading the rest of them. */
export function countSoundCopies(sectors: Sectors): number {
  const { parameters } = sectors;
  return range(parameters.fatCopies)
    .filter((copy) => opensLikeFat(sectors.view(fatStart(parameters, copy))))
    .length;
}

function entryIn(table: Uint8Array, cluster: number): number {
  const word = getWord(table, cluster * 3 >> 1);
  return cluster & 1 ? word >> 4 : word & 0xfff;
}

/** A working copy of the 12-bit file allocation tables. */
export class Fat {
  readonly #copies: Uint8Array[];
  /** The copy that is believed: the first, unless it is plainly broken. */
  readonly #table: Uint8Array;

  constructor(readonly sectors: Sectors) {
    const { parameters } = sectors;
    const { fatCopies, sectorsPerFat, sectorSize } = parameters;
    const size = sectorsPerFat * sectorSize;
    const all = sectors.read(
      range(fatCopies * sectorsPerFat, fatStart(parameters, 0)),
    );
    this.#copies = range(fatCopies).map((n) =>
      all.subarray(n * size, (n + 1) * size)
    );
    this.#table = this.#copies.find(opensLikeFat) ?? this.#copies[0];
  }

  get soundCopies(): number {
    return this.#copies.filter(opensLikeFat).length;
  }

  next(cluster: number): number {
    return entryIn(this.#table, cluster);
  }

  /** The clusters that the copies disagree about. */
  disagreements(): number[] {
    if (this.#copies.every((copy) => equalBytes(copy, this.#table))) return [];
    return this.sectors.allClusters().filter((cluster) =>
      this.#copies.some((copy) => entryIn(copy, cluster) !== this.next(cluster))
    );
  }

  freeClusters(): number[] {
    return this.sectors.allClusters().filter((n) => this.next(n) === FREE);
  }

  /** Follows a chain from its first cluster; 0 is the chain of an empty file. */
  chain(first: number): Chain {
    const clusters: number[] = [];
    const stop = (fault?: Chain["fault"]): Chain => ({ clusters, fault });
    if (first === FREE) return stop();
    // A chain that only climbs, as most do, cannot loop.
    let seen: Set<number> | undefined;
    for (let cluster = first, last = 0;;) {
      if (!this.sectors.isCluster(cluster)) return stop("out-of-range");
      if (cluster <= last) seen ??= new Set(clusters);
      if (seen?.has(cluster)) return stop("loop");
      seen?.add(cluster);
      clusters.push(last = cluster);
      cluster = this.next(cluster);
      if (cluster > BAD) return stop();
      if (cluster === FREE || cluster === BAD) return stop("unallocated");
    }
  }

  /** Makes one chain of the clusters. */
  link(clusters: readonly number[]): void {
    clusters.forEach((cluster, i) =>
      this.#set(cluster, clusters[i + 1] ?? END)
    );
  }

  release(clusters: readonly number[]): void {
    for (const cluster of clusters) this.#set(cluster, FREE);
  }

  save(): void {
    this.#copies.forEach((table, copy) =>
      this.sectors.write(this.#sectorsOf(copy), table)
    );
  }

  #set(cluster: number, value: number): void {
    const offset = cluster * 3 >> 1;
    for (const table of this.#copies) {
      const word = getWord(table, offset);
      const updated = cluster & 1
        ? word & 0xf | value << 4
        : word & 0xf000 | value;
      setWord(table, offset, updated);
    }
  }

  #sectorsOf(copy: number): number[] {
    const { parameters } = this.sectors;
    return range(parameters.sectorsPerFat, fatStart(parameters, copy));
  }
}
