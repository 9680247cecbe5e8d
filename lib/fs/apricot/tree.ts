import { range, toCodes } from "../../bytes.ts";
import { DiscError } from "../../errors.ts";
import { discFull } from "../disc_volume.ts";
import { systemClusters } from "./boot_areas.ts";
import { Entry, FOLDER, NAME_LENGTH } from "./entry.ts";
import { Fat } from "./fat.ts";
import { decodeLeaf } from "./names.ts";
import { dataStart, ENTRY_SIZE, rootStart } from "./parameters.ts";
import type { Sectors } from "./sectors.ts";

/** The cluster number that stands for the root folder. */
export const ROOT = 0;

/** Far deeper than MS-DOS can reach, and a bound on a hostile image's paths. */
const MAX_DEPTH = 64;

/** A file or folder, with its place in the tree. */
export interface Node {
  readonly path: string;
  readonly entry: Entry;
  /** The first cluster of the folder that holds it. */
  readonly parent: number;
  /** Set on a folder that was not entered, as it would lead round or too deep. */
  readonly unvisited?: boolean;
}

/** The folders of a FAT disc, for the length of one operation. */
export class Tree {
  readonly fat: Fat;

  constructor(readonly sectors: Sectors) {
    this.fat = new Fat(sectors);
  }

  /** Every file and folder; a folder's own come before those of its folders. */
  walk(): Node[] {
    const nodes: Node[] = [];
    // No cluster is read twice, so loops end and shared folders list once.
    const visited = new Set<number>();
    const visit = (
      parent: number,
      clusters: number[] | undefined,
      prefix: string,
      depth: number,
    ): void => {
      const below: (() => void)[] = [];
      for (const entry of this.#entriesIn(clusters, true)) {
        if (!entry.isListed) continue;
        const path = prefix + decodeLeaf(entry.bytes);
        const enter = entry.isFolder && entry.cluster !== ROOT &&
          !visited.has(entry.cluster) && depth < MAX_DEPTH;
        nodes.push({
          path,
          entry,
          parent,
          unvisited: entry.isFolder && !enter,
        });
        if (!enter) continue;
        const fresh = this.fat.chain(entry.cluster).clusters.filter((cluster) =>
          !visited.has(cluster)
        );
        for (const cluster of fresh) visited.add(cluster);
        below.push(() => visit(entry.cluster, fresh, `${path}/`, depth + 1));
      }
      for (const descend of below) descend();
    };
    visit(ROOT, undefined, "", 1);
    return nodes;
  }

  /** All of a folder's slots, used or not. */
  slots(folder: number): Entry[] {
    const clusters = folder === ROOT
      ? undefined
      : this.fat.chain(folder).clusters;
    return this.#entriesIn(clusters);
  }

  /** The slots in one cluster, whatever the FAT says of it. */
  slotsIn(cluster: number): Entry[] {
    return [...this.#entriesIn([cluster])];
  }

  /** Whether a cluster opens with a `.` that points at it, as a folder does. */
  opensFolder(cluster: number): boolean {
    const [dot] = this.#entriesIn([cluster]);
    return dot.isFolder && dot.bytes[0] === 0x2e && dot.cluster === cluster;
  }

  /** A folder's slots up to its end marker. */
  usedSlots(folder: number): Entry[] {
    const slots = this.slots(folder);
    const end = slots.findIndex((slot) => slot.endsFolder);
    return end < 0 ? slots : slots.slice(0, end);
  }

  /** A blank entry in a folder, which grows if it is full and not the root. */
  vacancy(folder: number): Entry {
    const slots = this.slots(folder);
    const index = slots.findIndex((slot) => slot.isVacant);
    if (index >= 0) {
      // Whatever lay behind the end marker would come back to life.
      const next = slots[index + 1];
      if (slots[index].endsFolder && next) this.#patch(next, Uint8Array.of(0));
      return new Entry(slots[index].position);
    }
    if (folder === ROOT) {
      throw new DiscError(
        "directory-full",
        `the root directory is full: it holds ${slots.length} entries`,
      );
    }
    this.#link([...this.fat.chain(folder).clusters, this.#blankCluster()]);
    return this.vacancy(folder);
  }

  save(entry: Entry): void {
    this.#patch(entry, entry.bytes);
  }

  /** Deletes the long name before an entry, which would no longer match it. */
  dropLongName({ entry, parent }: Node): void {
    const slots = this.slots(parent);
    let index = slots.findIndex(({ position }) => position === entry.position);
    while (slots[--index]?.isLongName) {
      slots[index].markDeleted();
      this.save(slots[index]);
    }
  }

  /** Gives a new folder's entry its first cluster, holding `.` and `..`. */
  startFolder(entry: Entry, parent: number): void {
    entry.flags |= FOLDER;
    entry.cluster = this.#blankCluster();
    this.#link([entry.cluster]);
    const slots = this.slots(entry.cluster);
    [entry.cluster, parent].forEach((cluster, i) => {
      slots[i].nameBytes = toCodes(".".repeat(i + 1).padEnd(NAME_LENGTH));
      slots[i].flags = FOLDER;
      slots[i].stamp = entry.stamp;
      slots[i].cluster = cluster;
      this.save(slots[i]);
    });
  }

  /** Points a moved folder's `..` at its new parent. */
  reparent(folder: number, parent: number): void {
    const dotDot = this.slots(folder)[1];
    if (!dotDot.isFolder || dotDot.isListed || dotDot.isVacant) return;
    dotDot.cluster = parent;
    this.save(dotDot);
  }

  /** Sets a file's content, reusing the clusters that it has so that it stays put. */
  fill(entry: Entry, data: Uint8Array, name: string): void {
    const { clusterSize } = this.sectors;
    const needed = Math.ceil(data.length / clusterSize);
    const own = this.fat.chain(entry.cluster).clusters;
    const available = [...own, ...this.#usableClusters()];
    if (needed > available.length) {
      throw discFull(name, data.length, available.length * clusterSize);
    }
    const clusters = available.slice(0, needed);
    this.fat.release(own.slice(needed));
    this.#link(clusters);
    this.sectors.write(this.sectors.ofClusters(clusters), data);
    entry.cluster = clusters[0] ?? 0;
    entry.size = data.length;
  }

  /** Frees an entry's clusters. */
  release(entry: Entry): void {
    this.fat.release(this.fat.chain(entry.cluster).clusters);
    this.fat.save();
  }

  /** The free clusters, less any that the machine boots from. */
  #usableClusters(): number[] {
    const system = systemClusters(this.sectors);
    return this.fat.freeClusters().filter((cluster) => !system.has(cluster));
  }

  #blankCluster(): number {
    const { sectors } = this;
    const [cluster] = this.#usableClusters();
    if (!cluster) throw discFull("a folder", sectors.clusterSize, 0);
    sectors.write(
      sectors.ofClusters([cluster]),
      new Uint8Array(sectors.clusterSize),
    );
    return cluster;
  }

  #link(clusters: readonly number[]): void {
    this.fat.link(clusters);
    this.fat.save();
  }

  #patch({ position }: Entry, bytes: Uint8Array): void {
    const { sectorSize } = this.sectors.parameters;
    this.sectors.patch(
      Math.floor(position / sectorSize),
      position % sectorSize,
      bytes,
    );
  }

  /** The slots in some clusters, or without any, in the root. */
  #entriesIn(
    clusters: readonly number[] | undefined,
    stopAtEnd = false,
  ): Entry[] {
    const { parameters } = this.sectors;
    const root = rootStart(parameters);
    const sectors = clusters
      ? this.sectors.ofClusters(clusters)
      : range(dataStart(parameters) - root, root);
    const entries: Entry[] = [];
    let remaining = clusters ? Infinity : parameters.rootEntries;
    for (const sector of sectors) {
      const bytes = this.sectors.view(sector);
      for (let i = 0; i < bytes.length && remaining-- > 0; i += ENTRY_SIZE) {
        const entry = new Entry(sector * bytes.length + i);
        // For so few bytes, a loop is quicker than `slice`.
        for (let n = 0; n < ENTRY_SIZE; n++) entry.bytes[n] = bytes[i + n];
        if (stopAtEnd && entry.endsFolder) return entries;
        entries.push(entry);
      }
    }
    return entries;
  }
}
