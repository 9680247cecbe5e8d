import { DiscError } from "../../errors.ts";
import { Disc } from "../../image/disc.ts";
import type { Medium } from "../../image/medium.ts";
import { BBC_CHARSET } from "../../text/charsets.ts";
import { counted, hex } from "../../text/format.ts";
import { storedNameField } from "../../text/printable.ts";
import { Area } from "../area.ts";
import { tapeInf } from "../dfs/inf.ts";
import { DiscVolume } from "../disc_volume.ts";
import type { Traits } from "../traits.ts";
import type { LabelField } from "../label.ts";
import type { FileEntry, Metadata, WriteOptions } from "../volume.ts";
import {
  encodeFile,
  encodeHeader,
  FLAG,
  type Header,
  readBlocks,
} from "./blocks.ts";
import { groupFiles, type TapeFile } from "./files.ts";
import { decodeName, naming } from "./names.ts";
import { MAX_DATA, recordBlocks, tooLong, Uef } from "./uef.ts";

/** Unlike a DFS lock, the tape's flag guards against loading, not against change. */
const RUN_ONLY = "run-only";

const TRAITS: Traits = {
  filesystem: "tape",
  container: "uef",
  text: { charset: BBC_CHARSET, newline: "\r", endMark: "none" },
  keeps: ["load", "exec", "attributes"],
  attributes: [RUN_ONLY],
  sidecar: tapeInf,
};

/** Machines send a dummy byte or two in the carrier, and recorders add noise. */
const MAX_NOISE = 8;

interface Contents {
  readonly version: number;
  readonly uef: Uef;
  readonly files: readonly TapeFile[];
  readonly entries: readonly FileEntry[];
}

function readContents(medium: Medium): Contents {
  const uef = new Uef(medium.read(0, medium.length));
  const files = groupFiles(readBlocks(uef.data, uef.starts));
  const copies = new Map<string, number>();
  const entries = files.map(({ first: { load, exec, ...first }, size }) => {
    const name = decodeName(first.name);
    const id = copies.get(name) ?? 0;
    copies.set(name, id + 1);
    const attributes = first.flags & FLAG.runOnly ? [RUN_ONLY] : [];
    return { name, size, load, exec, attributes, id };
  });
  return { version: medium.version, uef, files, entries };
}

/** The bytes in no block, such as a game's own loader reads. */
function countStrays({ uef: { data }, files }: Contents): number {
  const blocks = files.flatMap((file) => file.blocks);
  return [...blocks.map(({ start }) => start), data.length]
    .map((start, i) => start - (blocks[i - 1]?.end ?? 0))
    .reduce((sum, run) => run > MAX_NOISE ? sum + run : sum, 0);
}

function checked(address: number): number {
  if (address === address >>> 0) return address;
  throw new DiscError(
    "bad-value",
    `a tape cannot store the address ${hex(address)}; use 0 to FFFFFFFF`,
  );
}

/** A header's fields, with whatever metadata is given in place of the old. */
function withMetadata(
  old: Pick<Header, "load" | "exec" | "flags">,
  { load = old.load, exec = old.exec, attributes }: Metadata,
): Pick<Header, "load" | "exec" | "flags"> {
  const flags = attributes
    ? old.flags & ~FLAG.runOnly |
      (attributes.includes(RUN_ONLY) ? FLAG.runOnly : 0)
    : old.flags;
  return { load: checked(load), exec: checked(exec), flags };
}

/** The files on an Acorn cassette. The medium holds the whole UEF file. */
export class TapeVolume extends DiscVolume {
  readonly variant = "acorn";
  #cached: Contents;

  constructor(medium: Medium) {
    const noSectors = new Disc(medium, {
      tracks: 0,
      sides: 1,
      sectorsPerTrack: 0,
      sectorSize: 0,
      firstSector: 0,
      layout: "single",
    });
    super(noSectors, TRAITS, naming);
    this.#cached = readContents(medium);
  }

  list(): FileEntry[] {
    return [...this.#contents.entries];
  }

  survey(): Area[] {
    const units = { noun: "block", size: 0, numbers: [], perRow: 1 };
    const area = new Area("disc", units);
    const { uef, files, entries } = this.#contents;
    if (uef.isCutShort) area.report("truncated", "the last chunk is cut short");
    files.forEach((file, i) => {
      for (const { kind, problem } of file.faults()) {
        area.report(kind, `${entries[i].name} ${problem}`);
      }
    });
    const unlisted = [
      [countStrays(this.#contents), "byte", "outside Acorn's blocks"],
      [uef.undecoded, "chunk", "of data in other framing"],
    ] as const;
    for (const [count, noun, what] of unlisted) {
      if (count === 0) continue;
      area.report("foreign", `no file holds ${counted(count, noun)} ${what}`);
    }
    return [area];
  }

  labelFields(): LabelField[] {
    return [];
  }

  override labelField(name: string): never {
    throw new DiscError("bad-value", `a tape has no ${name}; leave it out`);
  }

  addressOf(): never {
    throw new DiscError("unsupported", "a tape has no sectors to number");
  }

  override roomFor(name: string, options?: WriteOptions): number {
    super.roomFor(name, options);
    return MAX_DATA - this.#contents.uef.data.length;
  }

  protected load(
    entry: FileEntry,
    onDamage: (problem: string) => void,
  ): Uint8Array {
    const file = this.#contents.files[this.#indexOf(entry)];
    const problems = file.faults().map(({ problem }) => problem);
    if (problems.length > 0) onDamage(problems.join(" and "));
    return file.read();
  }

  /** A file keeps its place, since a program loads its parts in order. */
  protected store(
    name: string,
    data: Uint8Array,
    options: WriteOptions,
    replaced: FileEntry | undefined,
  ): FileEntry {
    if (data.length > MAX_DATA) throw tooLong();
    const { uef, files } = this.#contents;
    const index = replaced ? this.#indexOf(replaced) : files.length;
    const old = files.at(index);
    const { load = 0, exec = options.load ?? 0, flags = 0 } = old?.first ?? {};
    const chunks = recordBlocks(encodeFile({
      name: old?.first.name ?? storedNameField(name),
      ...withMetadata({ load, exec, flags: flags & FLAG.runOnly }, options),
    }, data));
    const splices = old?.blocks.map(({ start, end }, i) => ({
      start,
      end,
      chunks: i === 0 ? chunks : undefined,
    }));
    return this.#save(splices ? uef.spliced(splices) : uef.appended(chunks))
      .entries[index];
  }

  protected erase(entry: FileEntry): void {
    const { uef, files } = this.#contents;
    const { blocks } = files[this.#indexOf(entry)];
    this.#save(uef.spliced(blocks.map(({ start, end }) => ({ start, end }))));
  }

  protected move(entry: FileEntry, name: string): FileEntry {
    return this.#rewriteHeaders(entry, () => ({ name: storedNameField(name) }));
  }

  protected update(entry: FileEntry, metadata: Metadata): FileEntry {
    return this.#rewriteHeaders(entry, (old) => withMetadata(old, metadata));
  }

  /** An edit that was taken back leaves the medium at an earlier version. */
  get #contents(): Contents {
    const { medium } = this.disc;
    if (this.#cached.version === medium.version) return this.#cached;
    return this.#cached = readContents(medium);
  }

  #indexOf({ name, id }: FileEntry): number {
    return this.#contents.entries.findIndex((entry) =>
      entry.name === name && entry.id === id
    );
  }

  #rewriteHeaders(
    entry: FileEntry,
    change: (header: Header) => Partial<Header>,
  ): FileEntry {
    const { uef, files } = this.#contents;
    const index = this.#indexOf(entry);
    const splices = files[index].blocks.map((block) => ({
      start: block.start,
      end: block.dataStart,
      bytes: encodeHeader({ ...block, ...change(block) }),
    }));
    return this.#save(uef.spliced(splices)).entries[index];
  }

  #save(bytes: Uint8Array): Contents {
    this.disc.medium.replace(bytes);
    return this.#cached = readContents(this.disc.medium);
  }
}
