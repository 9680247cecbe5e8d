import { toLittleEndian } from "../../lib/bytes.ts";
import { type FileName, NAME_LENGTH, WILD } from "./file_name.ts";
import { RECORDS_PER_EXTENT } from "./filing.ts";
import { CURRENT_DRIVE } from "./memory_map.ts";
import type { Processor } from "./processor.ts";

const OFFSETS = {
  drive: 0,
  extent: 12,
  handle: 13,
  reserved: 14,
  recordCount: 15,
  currentRecord: 32,
  randomOverflow: 35,
} as const;

const NAME = 1;
const NEW_NAME = 17;
const RANDOM_RECORD = 33;

/** A file control block in a program's memory. */
export class Fcb {
  constructor(readonly processor: Processor, readonly address: number) {}

  get(field: keyof typeof OFFSETS): number {
    return this.processor.memory[this.address + OFFSETS[field] & 0xffff];
  }

  set(field: keyof typeof OFFSETS, byte: number): void {
    this.processor.memory[this.address + OFFSETS[field] & 0xffff] = byte;
  }

  get name(): FileName {
    const { processor } = this;
    const code = this.get("drive");
    return {
      drive: code === 0 || code === WILD
        ? processor.memory[CURRENT_DRIVE] & 15
        : code - 1,
      characters: processor.read(this.address + NAME, NAME_LENGTH),
    };
  }

  setCharacters(characters: Uint8Array): void {
    this.processor.write(this.address + NAME, characters);
  }

  /** The second name, for renaming. */
  get newCharacters(): Uint8Array {
    return this.processor.read(this.address + NEW_NAME, NAME_LENGTH);
  }

  /** The record that sequential access is at. */
  get position(): number {
    return this.get("extent") * RECORDS_PER_EXTENT + this.get("currentRecord");
  }

  set position(record: number) {
    this.set("extent", Math.floor(record / RECORDS_PER_EXTENT));
    this.set("currentRecord", record % RECORDS_PER_EXTENT);
  }

  /** CPN ignores the third byte when it reads this, and clears it when it writes. */
  get randomRecord(): number {
    return this.processor.word(this.address + RANDOM_RECORD);
  }

  set randomRecord(record: number) {
    this.processor.write(
      this.address + RANDOM_RECORD,
      toLittleEndian(record, 3),
    );
  }
}
