import { range } from "../../bytes.ts";
import type { Disc, SectorAddress } from "../../image/disc.ts";
import {
  clusterCount,
  dataStart,
  FIRST_CLUSTER,
  type Parameters,
} from "./parameters.ts";

let lastNumbers: readonly number[] = [];

/** A FAT disc's logical sectors and clusters. */
export class Sectors {
  readonly clusterSize: number;
  readonly clusterCount: number;

  constructor(
    readonly disc: Disc,
    readonly parameters: Parameters,
    /** Fewer than the image's when one side sits in a two-sided image. */
    readonly sidesUsed: number,
  ) {
    this.clusterSize = parameters.sectorsPerCluster * parameters.sectorSize;
    this.clusterCount = clusterCount(parameters);
  }

  addressOf(sector: number): SectorAddress {
    const { sectorsPerTrack, firstSector } = this.disc.geometry;
    const track = Math.floor(sector / sectorsPerTrack);
    return {
      track: Math.floor(track / this.sidesUsed),
      side: track % this.sidesUsed,
      sector: sector % sectorsPerTrack + firstSector,
    };
  }

  /** A copy of the sectors, or of their first `limit` bytes. */
  read(sectors: readonly number[], limit = Infinity): Uint8Array {
    const { sectorSize } = this.parameters;
    const bytes = new Uint8Array(Math.min(sectors.length * sectorSize, limit));
    const offsetOf = (i: number): number =>
      this.disc.offsetOf(this.addressOf(sectors[i]));
    for (let i = 0; i * sectorSize < bytes.length;) {
      // Sectors that lie end to end in the image are copied as one.
      const start = offsetOf(i);
      const done = i * sectorSize;
      let length = sectorSize;
      while (++i < sectors.length && offsetOf(i) === start + length) {
        length += sectorSize;
      }
      length = Math.min(length, bytes.length - done);
      bytes.set(this.disc.medium.view(start, length), done);
    }
    return bytes;
  }

  /** One sector, not to be changed or kept past a write. */
  view(sector: number): Uint8Array {
    return this.disc.view(this.addressOf(sector));
  }

  /** Writes `data` across the sectors, leaving whatever follows its end. */
  write(sectors: readonly number[], data: Uint8Array): void {
    const { sectorSize } = this.parameters;
    sectors.forEach((sector, i) => {
      const part = data.subarray(i * sectorSize, (i + 1) * sectorSize);
      this.patch(sector, 0, part);
    });
  }

  patch(sector: number, offset: number, bytes: Uint8Array): void {
    this.disc.write(this.addressOf(sector), bytes, offset);
  }

  /** Whether the image stops before the disc does. */
  get endsEarly(): boolean {
    return this.disc.medium.length < this.disc.size;
  }

  /** Whether the image is long enough to hold `length` bytes of these sectors. */
  holds(sectors: readonly number[], length: number): boolean {
    const { sectorSize } = this.parameters;
    return sectors.every((sector, i) => {
      const wanted = Math.min(length - i * sectorSize, sectorSize);
      return wanted <= 0 || this.disc.holds(this.addressOf(sector), wanted);
    });
  }

  isCluster(cluster: number): boolean {
    return cluster >= FIRST_CLUSTER &&
      cluster < FIRST_CLUSTER + this.clusterCount;
  }

  allClusters(): readonly number[] {
    // The discs of an archive are mostly of one size.
    if (lastNumbers.length !== this.clusterCount) {
      lastNumbers = range(this.clusterCount, FIRST_CLUSTER);
    }
    return lastNumbers;
  }

  clusterOf(sector: number): number {
    const { parameters } = this;
    const offset = sector - dataStart(parameters);
    return FIRST_CLUSTER + Math.floor(offset / parameters.sectorsPerCluster);
  }

  ofClusters(clusters: readonly number[]): number[] {
    const { sectorsPerCluster } = this.parameters;
    const start = dataStart(this.parameters);
    const sectors: number[] = [];
    for (const cluster of clusters) {
      const first = start + (cluster - FIRST_CLUSTER) * sectorsPerCluster;
      for (let i = 0; i < sectorsPerCluster; i++) sectors.push(first + i);
    }
    return sectors;
  }
}
