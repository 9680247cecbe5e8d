import { concat, equalBytes, range } from "../../bytes.ts";
import { DiscError } from "../../errors.ts";
import type { Disc, SectorAddress } from "../../image/disc.ts";
import {
  Catalogue,
  CATALOGUE_SECTORS,
  type CatalogueEntry,
  endOf,
  ENTRIES_PER_CATALOGUE,
  SECTOR_SIZE,
} from "./catalogue.ts";
import {
  OPUS_INDEX_SECTOR,
  OPUS_TRACK_LENGTH,
  opusVolumeTracks,
} from "./opus.ts";
import { judge } from "./recognise.ts";

export type Variant = "acorn" | "watford" | "opus" | "hdfs";

/** The most sectors that ten bits can number. */
export const PLAIN_SECTOR_LIMIT = 1023;

export function addressOnSide(
  disc: Disc,
  side: number,
  n: number,
): SectorAddress {
  const { sectorsPerTrack } = disc.geometry;
  return {
    track: Math.floor(n / sectorsPerTrack),
    side,
    sector: n % sectorsPerTrack,
  };
}

function readCatalogue(disc: Disc, side: number, sector: number): Catalogue {
  return new Catalogue(concat(
    range(CATALOGUE_SECTORS, sector)
      .map((n) => disc.read(addressOnSide(disc, side, n))),
  ));
}

/** One side of a disc, or one Opus volume: a catalogue and the sectors under it. */
export class Drive {
  private constructor(
    readonly disc: Disc,
    /** `0`, `2`, or with a volume letter. */
    readonly name: string,
    readonly side: number,
    readonly variant: Variant,
    /** Where each of its catalogues starts on the side. */
    readonly catalogueSectors: readonly number[],
    /** Where its own sector 0 is on the side. */
    readonly origin = 0,
  ) {}

  /** The drives on one side: none if it is not DFS, unless `insist`. */
  static onSide(disc: Disc, side: number, insist: boolean): Drive[] {
    const name = String(side * 2);
    const index = disc.read(addressOnSide(disc, side, OPUS_INDEX_SECTOR));
    const volumes = disc.geometry.sectorsPerTrack === OPUS_TRACK_LENGTH &&
      opusVolumeTracks(index);
    if (volumes) {
      return volumes.flatMap((track, v) => {
        const origin = track * OPUS_TRACK_LENGTH;
        const volume = name + "ABCDEFGH"[v];
        return track
          ? [new Drive(disc, volume, side, "opus", [2 * v], origin)]
          : [];
      });
    }
    const first = readCatalogue(disc, side, 0);
    if (!insist && !judge(first, true).confidence) return [];
    if (first.isHdfs) return [new Drive(disc, name, side, "hdfs", [0])];
    const watford = readCatalogue(disc, side, 2).isWatfordExtension &&
      !first.entries.some((entry) => entry.start <= 2 && endOf(entry) > 2);
    return watford
      ? [new Drive(disc, name, side, "watford", [0, 2])]
      : [new Drive(disc, name, side, "acorn", [0])];
  }

  get firstDataSector(): number {
    if (this.variant === "opus") return 0;
    return this.catalogueSectors.length * CATALOGUE_SECTORS;
  }

  get maxFiles(): number {
    return this.catalogueSectors.length * ENTRIES_PER_CATALOGUE;
  }

  /** The sectors from this drive's origin to the end of the side. */
  get physicalSectors(): number {
    const { tracks, sectorsPerTrack } = this.disc.geometry;
    return Math.max(0, tracks * sectorsPerTrack - this.origin);
  }

  /** The sectors that files may use: what the catalogue says, if that can be. */
  get sectorCount(): number {
    const stated = this.catalogue().sectorCount;
    return Math.min(stated || Infinity, this.physicalSectors);
  }

  /** The first catalogue, which has the title. */
  catalogue(): Catalogue {
    return readCatalogue(this.disc, this.side, this.catalogueSectors[0]);
  }

  catalogues(): Catalogue[] {
    return this.catalogueSectors.map((n) =>
      readCatalogue(this.disc, this.side, n)
    );
  }

  entries(): CatalogueEntry[] {
    const catalogues = this.catalogues();
    const entries = catalogues.flatMap((catalogue) => catalogue.entries);
    if (catalogues[0].sectorCount <= PLAIN_SECTOR_LIMIT) return entries;
    return entries.map((entry) => this.#withHighBits(entry));
  }

  /** Changes the catalogues, and writes back those that differ. */
  editCatalogues(edit: (catalogues: Catalogue[]) => void): void {
    const [before, after] = [this.catalogues(), this.catalogues()];
    edit(after);
    after.forEach((catalogue, i) => {
      if (equalBytes(catalogue.bytes, before[i].bytes)) return;
      catalogue.countWrite();
      this.write(this.catalogueSectors[i], catalogue.bytes);
    });
  }

  /** Changes the entry at an index of {@link entries}, moving no other. */
  replaceEntry(index: number, replacement?: CatalogueEntry): void {
    this.editCatalogues((catalogues) => {
      let position = 0;
      for (const catalogue of catalogues) {
        catalogue.entries = catalogue.entries.flatMap((entry) =>
          position++ === index ? replacement ?? [] : entry
        );
      }
    });
  }

  /** Writes all the entries in the order that the DFS relies on to find gaps. */
  saveEntries(entries: readonly CatalogueEntry[]): void {
    if (entries.length > this.maxFiles) {
      throw new DiscError(
        "directory-full",
        `the catalogue is full: it holds ${this.maxFiles} files`,
      );
    }
    const sorted = entries.toSorted((a, b) =>
      b.start - a.start || b.length - a.length
    );
    this.editCatalogues(([first, second]) => {
      // Watford's second catalogue holds the highest files.
      const boundary = Math.min(
        ...second?.entries.map(({ start }) => start) ?? [],
      );
      const above = sorted.filter(({ start }) => start >= boundary).length;
      const split = Math.min(
        Math.max(above, sorted.length - ENTRIES_PER_CATALOGUE),
        ENTRIES_PER_CATALOGUE,
      );
      first.entries = sorted.slice(split);
      if (second) second.entries = sorted.slice(0, split);
    });
  }

  read({ start, length }: CatalogueEntry): Uint8Array {
    const data = new Uint8Array(length);
    for (let offset = 0; offset < length; offset += SECTOR_SIZE) {
      const address = this.#addressOf(start + offset / SECTOR_SIZE);
      if (!this.disc.has(address)) break;
      data.set(this.disc.read(address).subarray(0, length - offset), offset);
    }
    return data;
  }

  write(start: number, data: Uint8Array): void {
    for (let offset = 0; offset < data.length; offset += SECTOR_SIZE) {
      const address = this.#addressOf(start + offset / SECTOR_SIZE);
      this.disc.write(address, data.subarray(offset, offset + SECTOR_SIZE));
    }
  }

  sectorsOf(entry: CatalogueEntry): SectorAddress[] {
    return range(endOf(entry) - entry.start, entry.start).map((sector) =>
      this.#addressOf(sector)
    );
  }

  /** Why part of a file cannot be read, if so. */
  faultIn(entry: CatalogueEntry): "out-of-range" | "truncated" | undefined {
    if (entry.length === 0) return undefined;
    if (endOf(entry) > this.physicalSectors) return "out-of-range";
    const last = this.#addressOf(endOf(entry) - 1);
    const present = this.disc.holds(last, (entry.length - 1) % SECTOR_SIZE + 1);
    return present ? undefined : "truncated";
  }

  #addressOf(sector: number): SectorAddress {
    return addressOnSide(this.disc, this.side, this.origin + sector);
  }

  /** Each maker found other spare bits for start bit 10 and length bit 18. */
  #withHighBits(entry: CatalogueEntry): CatalogueEntry {
    const { nameBytes, load, exec } = entry;
    const solidisk = this.disc.geometry.sectorsPerTrack === 16;
    const [startBit, lengthBit] = this.variant === "hdfs"
      ? [nameBytes[0] >> 7, nameBytes[1] >> 7]
      : this.variant === "opus"
      ? [load >> 16 & 1, exec >> 16 & 1]
      : solidisk
      ? [load >> 16 & 1, load >> 17]
      : [nameBytes[6] >> 7, nameBytes[5] >> 7];
    const start = entry.start | startBit << 10;
    const length = entry.length | lengthBit << 18;
    // These bits are known from descriptions only, so they must prove possible.
    const widened = { ...entry, start, length };
    return endOf(widened) <= this.physicalSectors ? widened : entry;
  }
}
