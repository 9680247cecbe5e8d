import { concat } from "../../bytes.ts";
import { DiscError } from "../../errors.ts";
import type { Disc } from "../../image/disc.ts";
import {
  addressOfBlock,
  allBlocks,
  BLOCK_LIMIT,
  BLOCK_SIZE,
  FIRST_DATA_BLOCK,
  isDataBlock,
  MAP_BLOCKS,
} from "./blocks.ts";

/** The first block that the map's second sector describes. */
const UPPER_HALF = BLOCK_SIZE * 8;

/** One bit for each block number, set if it is in use. */
export class AllocationMap {
  readonly #bits: Uint8Array;
  #lowestFree = FIRST_DATA_BLOCK;

  constructor(readonly disc: Disc) {
    this.#bits = concat(MAP_BLOCKS.map((n) => disc.view(addressOfBlock(n))));
  }

  /** Writes the map of an empty disc. */
  static format(disc: Disc): void {
    const map = new AllocationMap(disc);
    map.#bits.forEach((_, i) => map.#bits[i] = i % 2 ? 0xfc : 0);
    map.#bits.fill(0xff, 0, FIRST_DATA_BLOCK / 8);
    map.save();
  }

  /** As `wellFormed`, but quick to turn down a disc of another kind. */
  static isWellFormed(disc: Disc): boolean {
    return disc.view(addressOfBlock(MAP_BLOCKS[0]))[0] === 0xff &&
      new AllocationMap(disc).wellFormed;
  }

  /** Whether track 0 and the sectors that do not exist are marked, as always. */
  get wellFormed(): boolean {
    return this.#bits.subarray(0, BLOCK_LIMIT / 8).every((byte, i) => {
      const fixed = i < FIRST_DATA_BLOCK / 8 ? 0xff : i % 2 ? 0xfc : 0;
      return (byte & fixed) === fixed;
    });
  }

  isUsed(block: number): boolean {
    return (this.#bits[block >> 3] >> (block & 7) & 1) === 1;
  }

  countFree(): number {
    return allBlocks().filter((n) => isDataBlock(n) && !this.isUsed(n)).length;
  }

  /** Takes the lowest free block, as the firmware does. */
  allocate(): number {
    let block = this.#lowestFree;
    while (this.isUsed(block) || !isDataBlock(block)) {
      if (++block >= BLOCK_LIMIT) {
        throw new DiscError("disc-full", "the disc is full");
      }
    }
    this.take(block);
    return this.#lowestFree = block;
  }

  take(block: number): void {
    this.#bits[block >> 3] |= 1 << (block & 7);
    // On reaching this half, the firmware marks the tracks that are not there.
    if (block >= UPPER_HALF) this.#bits.fill(0xff, BLOCK_LIMIT / 8);
  }

  release(block: number): void {
    this.#bits[block >> 3] &= ~(1 << (block & 7));
    this.#lowestFree = Math.min(this.#lowestFree, block);
  }

  save(): void {
    MAP_BLOCKS.forEach((block, i) => {
      const half = this.#bits.subarray(i * BLOCK_SIZE, (i + 1) * BLOCK_SIZE);
      this.disc.write(addressOfBlock(block), half);
    });
  }
}
