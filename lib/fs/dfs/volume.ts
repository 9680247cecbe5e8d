import { range } from "../../bytes.ts";
import { DiscError } from "../../errors.ts";
import type { Disc, SectorAddress } from "../../image/disc.ts";
import { BBC_CHARSET } from "../../text/charsets.ts";
import { alternatives, hex } from "../../text/format.ts";
import type { Area } from "../area.ts";
import { DiscVolume } from "../disc_volume.ts";
import type { Traits } from "../traits.ts";
import type { LabelField } from "../label.ts";
import type { FileEntry, Metadata, WriteOptions } from "../volume.ts";
import { fitsCatalogue, narrowAddress, widenAddress } from "./addresses.ts";
import type { Catalogue, CatalogueEntry } from "./catalogue.ts";
import { addressOnSide, Drive } from "./drive.ts";
import { inf } from "./inf.ts";
import { driveLabel } from "./label.ts";
import { decodeName, encodeName, namingFor, parseName } from "./names.ts";
import { place } from "./space.ts";
import { areaName, emptyArea, FAULTS, surveyDrive } from "./survey.ts";

const TRAITS: Traits = {
  filesystem: "dfs",
  text: { charset: BBC_CHARSET, newline: "\r", endMark: "none" },
  keeps: ["load", "exec", "locked"],
  attributes: [],
  isContiguous: true,
  sidecar: inf,
};

function describe(drive: Drive, entry: CatalogueEntry): FileEntry {
  return {
    name: decodeName(drive.name, entry.nameBytes),
    size: entry.length,
    load: widenAddress(entry.load),
    exec: widenAddress(entry.exec),
    locked: entry.locked,
    // Entries shift as others come and go, but a file's first sector stays.
    id: entry.start * 2 + (entry.length > 0 ? 1 : 0),
  };
}

function storedAddress(address: number): number {
  if (fitsCatalogue(address)) return narrowAddress(address);
  throw new DiscError(
    "bad-value",
    `DFS cannot store the address ${hex(address)}; use 0 to 2FFFF, or FFxxxx`,
  );
}

/** Every side and volume of a BBC Micro DFS disc. */
export class DfsVolume extends DiscVolume {
  readonly variant: string;
  readonly #drives: readonly Drive[];
  readonly #layoutDoubt?: string;

  constructor(disc: Disc, layoutDoubt?: string) {
    const found = range(disc.geometry.sides)
      .flatMap((side) => Drive.onSide(disc, side, false));
    const drives = found.length > 0 ? found : Drive.onSide(disc, 0, true);
    super(disc, TRAITS, namingFor(drives[0].variant === "opus"));
    this.variant = drives[0].variant;
    this.#drives = drives;
    this.#layoutDoubt = layoutDoubt;
  }

  list(): FileEntry[] {
    return this.#drives.flatMap((drive) =>
      drive.entries().map((entry) => describe(drive, entry))
    );
  }

  survey(): Area[] {
    const { sides, sectorsPerTrack } = this.disc.geometry;
    const areas = range(sides).flatMap((side) => {
      const drives = this.#drives.filter((drive) => drive.side === side);
      if (drives.length > 0) return drives.map(surveyDrive);
      const area = emptyArea(String(side * 2), 0, sectorsPerTrack);
      area.readOnly = `${area.name} has no DFS catalogue`;
      area.report("foreign", area.readOnly);
      return area;
    });
    if (this.#layoutDoubt) {
      areas[0].report("ambiguous-layout", this.#layoutDoubt);
      for (const area of areas) area.readOnly = this.#layoutDoubt;
    }
    return areas;
  }

  labelFields(): LabelField[] {
    return this.#drives.flatMap((drive) =>
      driveLabel(drive, drive.name === "0" ? "" : `:${drive.name}.`)
    );
  }

  addressOf(sector: number, side: number): SectorAddress {
    return addressOnSide(this.disc, side, sector);
  }

  /** `place` is how the drive's names begin, as for all these. */
  hasDrive(place: string): boolean {
    return this.#drives.some(({ name }) => name === parseName(place).drive);
  }

  catalogueOf(place: string): Catalogue {
    return this.#driveOf(place).catalogue();
  }

  /** A file's first sector. */
  startOf(file: FileEntry): number {
    return file.id >> 1;
  }

  protected override areaOf(name: string): string {
    return areaName(parseName(name).drive);
  }

  protected load(
    file: FileEntry,
    onDamage: (problem: string) => void,
  ): Uint8Array {
    const { drive, entry } = this.#locate(file);
    const fault = drive.faultIn(entry);
    if (fault) onDamage(FAULTS[fault]);
    return drive.read(entry);
  }

  protected override sectorsOf(file: FileEntry): SectorAddress[] {
    const { drive, entry } = this.#locate(file);
    return drive.sectorsOf(entry);
  }

  protected store(
    name: string,
    data: Uint8Array,
    options: WriteOptions,
    replaced: FileEntry | undefined,
  ): FileEntry {
    const drive = this.#driveOf(name);
    const old = replaced && this.#locate(replaced);
    const { start, others } = place(
      drive,
      drive.entries().filter((_, index) => index !== old?.index),
      { name, length: data.length, preferred: old?.entry.start },
      options.compact ?? false,
    );
    const entry: CatalogueEntry = {
      nameBytes: encodeName(name),
      locked: options.locked ?? false,
      load: storedAddress(options.load ?? replaced?.load ?? 0),
      exec: storedAddress(options.exec ?? replaced?.exec ?? options.load ?? 0),
      length: data.length,
      start,
    };
    drive.saveEntries([...others, entry]);
    drive.write(start, data);
    return describe(drive, entry);
  }

  protected erase(file: FileEntry): void {
    const { drive, index } = this.#locate(file);
    drive.replaceEntry(index);
  }

  protected move(file: FileEntry, name: string): FileEntry {
    if (this.areaOf(name) === this.areaOf(file.name)) {
      return this.#change(file, { nameBytes: encodeName(name) });
    }
    const moved = this.store(name, this.read(file), file, undefined);
    this.erase(file);
    return moved;
  }

  protected update(file: FileEntry, metadata: Metadata): FileEntry {
    return this.#change(file, {
      load: storedAddress(metadata.load ?? file.load ?? 0),
      exec: storedAddress(metadata.exec ?? file.exec ?? 0),
      locked: metadata.locked ?? file.locked,
    });
  }

  #change(file: FileEntry, changes: Partial<CatalogueEntry>): FileEntry {
    const { drive, entry, index } = this.#locate(file);
    const changed = { ...entry, ...changes };
    drive.replaceEntry(index, changed);
    return describe(drive, changed);
  }

  #driveOf(name: string): Drive {
    const wanted = parseName(name).drive;
    const drive = this.#drives.find((drive) => drive.name === wanted);
    if (drive) return drive;
    const names = alternatives(this.#drives.map((drive) => `:${drive.name}`));
    throw new DiscError(
      "bad-value",
      `there is no drive :${wanted}; use ${names}`,
    );
  }

  #locate(
    file: FileEntry,
  ): { drive: Drive; entry: CatalogueEntry; index: number } {
    const drive = this.#driveOf(file.name);
    const entries = drive.entries();
    const index = entries.findIndex((entry) => {
      const { name, id, size } = describe(drive, entry);
      return name === file.name && id === file.id && size === file.size;
    });
    return { drive, entry: entries[index], index };
  }
}
