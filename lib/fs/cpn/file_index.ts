import { getWord, range, toLittleEndian } from "../../bytes.ts";
import { DiscError } from "../../errors.ts";
import type { Disc } from "../../image/disc.ts";
import { RECORD_SIZE } from "../volume.ts";
import type { AllocationMap } from "./allocation_map.ts";
import { addressOfBlock, BLOCK_SIZE, isDataBlock } from "./blocks.ts";

export const MAX_RECORDS = 32768;

const WORDS_PER_BLOCK = 128;
const RECORDS_PER_L3 = 256;
/** In a directory pointer: the block is an L2 index. */
export const L2_FLAG = 0x8000;
/** In an L3 word: the block number, below the two "written" flags. */
const BLOCK_BITS = 0x3fff;

function writtenFlag(record: number): number {
  return record & 1 ? 0x8000 : 0x4000;
}

/** Everything that a file's indexes lead to. */
export interface Reach {
  /** Index and data blocks. */
  readonly blocks: number[];
  /** Numbers in the indexes that name no data block. */
  readonly invalid: number[];
  /** The last record flagged as written, or -1. */
  readonly lastWritten: number;
}

/**
 * The tree that finds a file's records. An L3 block lists the data blocks of 256
 * records; a longer file has an L2 block that lists its L3s. A zero word is a
 * hole at either level.
 */
export class FileIndex {
  /** `pointer` is as in the directory, and changes when an L2 is added. */
  constructor(readonly disc: Disc, public pointer: number) {}

  /** Starts the index of an empty file. */
  static create(map: AllocationMap): FileIndex {
    return new FileIndex(map.disc, newIndexBlock(map));
  }

  /** How many blocks a new file with just these records takes. */
  static blocksFor(records: readonly number[]): number {
    const data = new Set(records.map((record) => record >> 1));
    const l3s = new Set([0, ...records.map((record) => record >> 8)]);
    return data.size + l3s.size + (l3s.size > 1 ? 1 : 0);
  }

  /** Undefined for a hole, and where a damaged index leads nowhere. */
  readRecord(record: number): Uint8Array | undefined {
    const word = this.#word(this.#l3For(record), record >> 1 & 127);
    return this.#recordIn(word, record);
  }

  /** The first `count` records, with zeros for holes. */
  readRecords(count: number): Uint8Array {
    const data = new Uint8Array(count * RECORD_SIZE);
    this.#eachWord((word, evenRecord) => {
      for (const record of [evenRecord, evenRecord + 1]) {
        const bytes = record < count && this.#recordIn(word, record);
        if (bytes) data.set(bytes, record * RECORD_SIZE);
      }
    });
    return data;
  }

  writeRecord(record: number, data: Uint8Array, map: AllocationMap): void {
    if (record >= MAX_RECORDS) {
      throw new DiscError(
        "too-large",
        "a CPN file cannot be longer than 4 MiB",
      );
    }
    const l3 = this.#l3For(record) || this.#addL3(record, map);
    const position = record >> 1 & 127;
    const word = this.#word(l3, position) || map.allocate();
    this.#setWord(l3, position, word | writtenFlag(record));
    const offset = (record & 1) * RECORD_SIZE;
    this.disc.write(addressOfBlock(word & BLOCK_BITS), data, offset);
  }

  /** Makes a block, as it stands, the file's `n`th pair of records. */
  adopt(n: number, block: number, map: AllocationMap): void {
    const l3 = this.#l3For(n * 2) || this.#addL3(n * 2, map);
    this.#setWord(l3, n & 127, block | writtenFlag(0) | writtenFlag(1));
  }

  /** The block that holds a record, or 0 for a hole. */
  blockOf(record: number): number {
    return this.#word(this.#l3For(record), record >> 1 & 127) & BLOCK_BITS;
  }

  /** Walks every word, since an unclosed file outruns its record count. */
  reach(): Reach {
    const numbers = [
      ...this.#hasL2 ? [this.pointer & ~L2_FLAG] : [],
      ...this.#l3s().filter((block) => block !== 0),
    ];
    let lastWritten = -1;
    this.#eachWord((word, evenRecord) => {
      numbers.push(word & BLOCK_BITS);
      if (word & writtenFlag(0)) lastWritten = evenRecord;
      if (word & writtenFlag(1)) lastWritten = evenRecord + 1;
    });
    return {
      blocks: numbers.filter(isDataBlock),
      invalid: numbers.filter((block) => !isDataBlock(block)),
      lastWritten,
    };
  }

  get #hasL2(): boolean {
    return (this.pointer & L2_FLAG) !== 0;
  }

  #l3s(): number[] {
    return this.#hasL2 ? this.#words(this.pointer & ~L2_FLAG) : [this.pointer];
  }

  #l3For(record: number): number {
    if (record >= MAX_RECORDS) return 0;
    if (this.#hasL2) return this.#word(this.pointer & ~L2_FLAG, record >> 8);
    return record < RECORDS_PER_L3 ? this.pointer : 0;
  }

  #addL3(record: number, map: AllocationMap): number {
    if (!this.#hasL2) {
      const l2 = newIndexBlock(map);
      this.#setWord(l2, 0, this.pointer);
      this.pointer = l2 | L2_FLAG;
    }
    const l3 = newIndexBlock(map);
    this.#setWord(this.pointer & ~L2_FLAG, record >> 8, l3);
    return l3;
  }

  #eachWord(visit: (word: number, evenRecord: number) => void): void {
    this.#l3s().forEach((l3, i) => {
      this.#words(l3).forEach((word, j) => {
        if (word !== 0) visit(word, i * RECORDS_PER_L3 + j * 2);
      });
    });
  }

  #recordIn(word: number, record: number): Uint8Array | undefined {
    const block = word & BLOCK_BITS;
    if (!(word & writtenFlag(record)) || !isDataBlock(block)) return undefined;
    const offset = (record & 1) * RECORD_SIZE;
    return this.disc.read(addressOfBlock(block))
      .subarray(offset, offset + RECORD_SIZE);
  }

  #words(block: number): number[] {
    if (!isDataBlock(block)) return [];
    const bytes = this.disc.read(addressOfBlock(block));
    return range(WORDS_PER_BLOCK).map((i) => getWord(bytes, i * 2));
  }

  #word(block: number, position: number): number {
    if (!isDataBlock(block)) return 0;
    return getWord(this.disc.read(addressOfBlock(block)), position * 2);
  }

  #setWord(block: number, position: number, word: number): void {
    const bytes = toLittleEndian(word, 2);
    this.disc.write(addressOfBlock(block), bytes, position * 2);
  }
}

function newIndexBlock(map: AllocationMap): number {
  const block = map.allocate();
  map.disc.write(addressOfBlock(block), new Uint8Array(BLOCK_SIZE));
  return block;
}
