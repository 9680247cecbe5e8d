import { DiscError } from "../../errors.ts";
import type { SectorAddress } from "../../image/disc.ts";
import { APRICOT_CHARSET } from "../../text/charsets.ts";
import type { Area } from "../area.ts";
import { DiscVolume } from "../disc_volume.ts";
import type { Traits } from "../traits.ts";
import { type LabelField, labelField, textual } from "../label.ts";
import type { FileEntry, Metadata, WriteOptions } from "../volume.ts";
import { isBootable, labelledClusters } from "./boot_areas.ts";
import {
  ARCHIVED,
  ATTRIBUTES,
  type Entry,
  NAME_LENGTH,
  VOLUME_NAME,
} from "./entry.ts";
import { LABEL_ROWS } from "./label.ts";
import { encodeLeaf, naming, splitPath } from "./names.ts";
import type { Sectors } from "./sectors.ts";
import { inspect, surveyTree } from "./survey.ts";
import { decodeTimestamp, EARLIEST, encodeTimestamp } from "./timestamps.ts";
import { type Node, ROOT, Tree } from "./tree.ts";

const TRAITS: Traits = {
  filesystem: "apricot",
  text: { charset: APRICOT_CHARSET, newline: "\r\n", endMark: "optional" },
  keeps: ["attributes", "modified"],
  attributes: ATTRIBUTES,
  repairable: [
    "fats-differ",
    "unallocated",
    "bad-size",
    "loop",
    "out-of-range",
  ],
};

function describe(name: string, entry: Entry): FileEntry {
  const { size, attributes, position: id } = entry;
  const modified = decodeTimestamp(entry.stamp);
  return entry.isFolder
    ? { name, size: 0, attributes, modified, folder: true, id }
    : { name, size, attributes, modified, id };
}

/** The folders as they stand. It is shared, so edits walk a tree of their own. */
interface Snapshot {
  readonly tree: Tree;
  readonly nodes: readonly Node[];
  /** One for each node. */
  readonly entries: readonly FileEntry[];
}

function takeSnapshot(tree: Tree): Snapshot {
  const nodes = tree.walk();
  const entries = nodes.map(({ path, entry }) => describe(path, entry));
  return { tree, nodes, entries };
}

function apply(entry: Entry, { attributes, modified }: Metadata): void {
  if (attributes) entry.attributes = attributes;
  if (modified !== undefined) entry.stamp = encodeTimestamp(modified);
}

/** An ACT Apricot disc: a label sector, then MS-DOS 2's FAT12. */
export class ApricotVolume extends DiscVolume {
  readonly variant: string;
  readonly #sectors: Sectors;
  readonly #snapshot = this.disc.medium.cached(() =>
    takeSnapshot(this.#tree())
  );
  readonly #survey = this.disc.medium.cached(() => {
    const { tree, nodes } = this.#snapshot();
    return surveyTree(tree, nodes);
  });

  constructor(sectors: Sectors) {
    super(sectors.disc, TRAITS, naming);
    const { totalSectors, sectorSize } = sectors.parameters;
    this.variant = `${Math.round(totalSectors * sectorSize / 1024)}k`;
    this.#sectors = sectors;
  }

  get sectors(): Sectors {
    return this.#sectors;
  }

  list(): FileEntry[] {
    return this.#snapshot().entries.filter(({ folder }) => !folder);
  }

  override folders(): FileEntry[] {
    return this.#snapshot().entries.filter(({ folder }) => folder);
  }

  survey(): Area[] {
    return [this.#survey()];
  }

  labelFields(): LabelField[] {
    const sectors = this.#sectors;
    const title = labelField(
      "title",
      "Volume name",
      textual(NAME_LENGTH, 0x20),
      {
        read: () => this.#volumeName()?.nameBytes ?? new Uint8Array(),
        write: (bytes) => this.#setVolumeName(bytes),
      },
    );
    return [
      title,
      ...LABEL_ROWS.map(([offset, name, type, description]) =>
        labelField(name, description, type, {
          read: () => sectors.read([0]).subarray(offset, offset + type.size),
          write: (bytes) => sectors.patch(0, offset, bytes),
        })
      ),
    ];
  }

  addressOf(sector: number): SectorAddress {
    return this.#sectors.addressOf(sector);
  }

  override isSystemFile(file: FileEntry): boolean {
    return file.attributes?.includes("system") ||
      this.#isBootedFrom(this.#node(file).entry);
  }

  protected load(
    file: FileEntry,
    onDamage: (problem: string) => void,
  ): Uint8Array {
    const { clusters, fault } = this.#inspect(file);
    if (fault) onDamage(fault.text);
    return this.#sectors.read(this.#sectors.ofClusters(clusters), file.size);
  }

  protected override sectorsOf(file: FileEntry): SectorAddress[] {
    const { clusters } = this.#inspect(file);
    return this.#sectors.ofClusters(clusters)
      .slice(0, Math.ceil(file.size / this.disc.geometry.sectorSize))
      .map((sector) => this.#sectors.addressOf(sector));
  }

  protected override get sidesUsed(): number {
    return this.#sectors.sidesUsed;
  }

  protected store(
    name: string,
    data: Uint8Array,
    options: WriteOptions,
    replaced: FileEntry | undefined,
  ): FileEntry {
    const entry = replaced
      ? this.#node(replaced).entry
      : this.#newEntry(name, options).entry;
    const { clusterSize } = this.#sectors;
    const room = Math.ceil(entry.size / clusterSize) * clusterSize;
    if (data.length > room && this.#isBootedFrom(entry)) {
      throw new DiscError(
        "unsupported",
        `${name} is loaded by its position, so it cannot grow past ${room} bytes`,
      );
    }
    this.#tree().fill(entry, data, name);
    entry.flags |= ARCHIVED;
    apply(entry, options);
    return this.#save(name, entry);
  }

  protected override storeFolder(name: string, metadata: Metadata): FileEntry {
    const { entry, parent } = this.#newEntry(name, metadata);
    apply(entry, metadata);
    this.#tree().startFolder(entry, parent);
    return this.#save(name, entry);
  }

  protected erase(file: FileEntry): void {
    const tree = this.#tree();
    const node = this.#node(file);
    const { entry } = node;
    if (
      entry.isFolder && tree.usedSlots(entry.cluster).some((e) => e.isListed)
    ) {
      throw new DiscError("not-empty", `the folder ${file.name} is not empty`);
    }
    tree.release(entry);
    tree.dropLongName(node);
    entry.markDeleted();
    tree.save(entry);
  }

  protected move(file: FileEntry, name: string): FileEntry {
    if (
      file.folder && naming.key(name).startsWith(`${naming.key(file.name)}/`)
    ) {
      throw new DiscError("bad-value", `${file.name} cannot go inside itself`);
    }
    const node = this.#node(file);
    const [folder, leaf] = splitPath(name);
    const parent = this.#folderAt(folder, file);
    const tree = this.#tree();
    tree.dropLongName(node);
    const entry = parent === node.parent ? node.entry : tree.vacancy(parent);
    if (entry !== node.entry) {
      entry.bytes.set(node.entry.bytes);
      node.entry.markDeleted();
      tree.save(node.entry);
      if (entry.isFolder) tree.reparent(entry.cluster, parent);
    }
    entry.nameBytes = encodeLeaf(leaf);
    return this.#save(name, entry);
  }

  protected update(file: FileEntry, metadata: Metadata): FileEntry {
    const { entry } = this.#node(file);
    apply(entry, metadata);
    return this.#save(file.name, entry);
  }

  #tree(): Tree {
    return new Tree(this.#sectors);
  }

  #inspect(file: FileEntry): ReturnType<typeof inspect> {
    const { tree, nodes } = this.#snapshot();
    return inspect(tree, this.#node(file, nodes));
  }

  #node(file: FileEntry, nodes: readonly Node[] = this.#tree().walk()): Node {
    const node = nodes.find(({ entry }) => entry.position === file.id);
    if (node) return node;
    throw new DiscError("not-found", `there is no ${file.name}`);
  }

  #save(name: string, entry: Entry): FileEntry {
    this.#tree().save(entry);
    return describe(name, entry);
  }

  /** A named entry in its folder, not yet saved. */
  #newEntry(
    name: string,
    metadata: Metadata,
  ): { entry: Entry; parent: number } {
    const [folder, leaf] = splitPath(name);
    const parent = this.#folderAt(folder, metadata);
    const entry = this.#tree().vacancy(parent);
    entry.nameBytes = encodeLeaf(leaf);
    entry.stamp = encodeTimestamp(EARLIEST);
    return { entry, parent };
  }

  /** The first cluster of a folder, which is made if it is missing. */
  #folderAt(path: string, { modified }: Metadata): number {
    if (path === "") return ROOT;
    const folder = this.holderOf(path) ?? this.storeFolder(path, { modified });
    if (folder.folder) return this.#node(folder).entry.cluster;
    throw new DiscError("bad-value", `${folder.name} is a file, not a folder`);
  }

  #isBootedFrom(entry: Entry): boolean {
    if (!entry.attributes.includes("system") && !isBootable(this.#sectors)) {
      return false;
    }
    const system = labelledClusters(this.#sectors);
    return this.#tree().fat.chain(entry.cluster).clusters.some((n) =>
      system.has(n)
    );
  }

  #volumeName(): Entry | undefined {
    return this.#tree().usedSlots(ROOT).find((entry) => entry.isVolumeName);
  }

  #setVolumeName(bytes: Uint8Array): void {
    const blank = bytes.every((byte) => byte === 0x20);
    let entry = this.#volumeName();
    if (!entry) {
      if (blank) return;
      entry = this.#newEntry("", {}).entry;
      entry.flags = VOLUME_NAME;
    }
    // A zero here would end the directory, and hide every file after it.
    if (blank || bytes[0] === 0) entry.markDeleted();
    else entry.nameBytes = bytes;
    this.#tree().save(entry);
  }
}
