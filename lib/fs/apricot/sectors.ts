import { concat, range } from "../../bytes.ts";
import type { Disc, SectorAddress } from "../../image/disc.ts";
import {
  clusterCount,
  dataStart,
  FIRST_CLUSTER,
  type Parameters,
} from "./parameters.ts";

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

  read(sectors: readonly number[]): Uint8Array {
    return concat(sectors.map((n) => this.disc.read(this.addressOf(n))));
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

  allClusters(): number[] {
    return range(this.clusterCount, FIRST_CLUSTER);
  }

  clusterOf(sector: number): number {
    const { parameters } = this;
    const offset = sector - dataStart(parameters);
    return FIRST_CLUSTER + Math.floor(offset / parameters.sectorsPerCluster);
  }

  ofClusters(clusters: readonly number[]): number[] {
    const { sectorsPerCluster } = this.parameters;
    const start = dataStart(this.parameters);
    return clusters.flatMap((cluster) =>
      range(
        sectorsPerCluster,
        start + (cluster - FIRST_CLUSTER) * sectorsPerCluster,
      )
    );
  }
}
