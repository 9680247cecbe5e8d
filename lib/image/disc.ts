import type { Flaw, Medium } from "./medium.ts";

/** How an image orders a disc's sides: one only, track about, or end to end. */
export type Layout = "single" | "interleaved" | "sequential";

export const LAYOUTS: readonly Layout[] = [
  "single",
  "interleaved",
  "sequential",
];

export interface Geometry {
  readonly tracks: number;
  readonly sectorsPerTrack: number;
  readonly sectorSize: number;
  /** The number that the drive gives a track's first sector. */
  readonly firstSector: number;
  readonly layout: Layout;
  readonly sides: number;
}

export interface SectorAddress {
  readonly track: number;
  readonly side: number;
  /** Counted from the geometry's `firstSector`. */
  readonly sector: number;
}

/** A medium seen as sectors. File systems know an image only through this. */
export class Disc {
  constructor(readonly medium: Medium, readonly geometry: Geometry) {}

  /** The length of an image that holds every sector. */
  get size(): number {
    const { tracks, sides, sectorsPerTrack, sectorSize } = this.geometry;
    return tracks * sides * sectorsPerTrack * sectorSize;
  }

  has({ track, side, sector }: SectorAddress): boolean {
    const { tracks, sides, sectorsPerTrack, firstSector } = this.geometry;
    return track < tracks && side < sides && sector >= firstSector &&
      sector < firstSector + sectorsPerTrack;
  }

  offsetOf({ track, side, sector }: SectorAddress): number {
    const { geometry } = this;
    const tracksBefore = geometry.layout === "sequential"
      ? side * geometry.tracks + track
      : track * geometry.sides + side;
    const sectorsBefore = tracksBefore * geometry.sectorsPerTrack + sector -
      geometry.firstSector;
    return sectorsBefore * geometry.sectorSize;
  }

  /** Whether the image is long enough to hold the sector's first `length` bytes. */
  holds(address: SectorAddress, length = this.geometry.sectorSize): boolean {
    return this.offsetOf(address) + length <= this.medium.length;
  }

  flawAt(address: SectorAddress): Flaw | undefined {
    return this.medium.marks.flaws?.get(this.offsetOf(address));
  }

  read(address: SectorAddress): Uint8Array {
    return this.medium.read(this.offsetOf(address), this.geometry.sectorSize);
  }

  /** Like `read` without the copy: not to be changed, or kept past a write. */
  view(address: SectorAddress): Uint8Array {
    return this.medium.view(this.offsetOf(address), this.geometry.sectorSize);
  }

  /** Changes part or all of a sector, and leaves the rest of it as it was. */
  write(address: SectorAddress, data: Uint8Array, offset = 0): void {
    const sector = this.read(address);
    sector.set(data, offset);
    this.medium.write(this.offsetOf(address), sector);
  }
}
