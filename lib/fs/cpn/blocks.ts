import { range } from "../../bytes.ts";
import type { Geometry, Layout, SectorAddress } from "../../image/disc.ts";

export const BLOCK_SIZE = 256;
export const MAP_BLOCKS: readonly number[] = [0x16, 0x17];
export const TEST_PATTERN_BLOCK = 0x18;
export const INFORMATION_BLOCK = 0x19;
export const FIRST_DATA_BLOCK = 0x20;
/** The first block number beyond the last track. */
export const BLOCK_LIMIT = 0xa00;

/** What the disc controller fills a new sector with. */
export const FORMAT_FILL = 0xe5;
/** The version byte of MCP 1.20, whose format this is. */
export const FORMATTER_VERSION = 0x83;

const SECTORS_PER_TRACK = 10;

export function geometryFor(layout: Layout): Geometry {
  return {
    tracks: 80,
    sides: 2,
    sectorsPerTrack: SECTORS_PER_TRACK,
    sectorSize: BLOCK_SIZE,
    firstSector: 0,
    layout,
  };
}

/** A block's number is its track, side and sector, packed as 7, 1 and 4 bits. */
export function addressOfBlock(block: number): SectorAddress {
  return { track: block >> 5, side: block >> 4 & 1, sector: block & 15 };
}

/** Numbers that end in hex A to F name no sector. */
export function blockExists(block: number): boolean {
  return block < BLOCK_LIMIT && (block & 15) < SECTORS_PER_TRACK;
}

export function isDataBlock(block: number): boolean {
  return block >= FIRST_DATA_BLOCK && blockExists(block);
}

let blocks: number[] | undefined;

export function allBlocks(): readonly number[] {
  if (blocks) return blocks;
  blocks = [];
  for (let track = 0; track < BLOCK_LIMIT; track += 16) {
    for (let i = 0; i < SECTORS_PER_TRACK; i++) blocks.push(track + i);
  }
  return blocks;
}

export const DIRECTORY_BLOCKS: readonly number[] = range(0x16)
  .filter(blockExists);

let pattern: Uint8Array | undefined;

/** Shared, so not to be changed. */
export function testPattern(): Uint8Array {
  return pattern ??= new Uint8Array(BLOCK_SIZE).map((_, i) => 0xd6 + i);
}
