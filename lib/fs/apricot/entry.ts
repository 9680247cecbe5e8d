import { getWord, setWord, toLittleEndian } from "../../bytes.ts";
import { ENTRY_SIZE } from "./parameters.ts";

export const NAME_LENGTH = 11;
export const FOLDER = 0x10;
export const VOLUME_NAME = 0x08;
export const ARCHIVED = 0x20;

const ATTRIBUTE_BITS: Readonly<Record<string, number>> = {
  "read-only": 0x01,
  "hidden": 0x02,
  "system": 0x04,
  "archived": ARCHIVED,
};

export const ATTRIBUTES: readonly string[] = Object.keys(ATTRIBUTE_BITS);

const NAMES_BY_FLAGS: (readonly string[])[] = [];

const END = 0x00;
const DELETED = 0xe5;
const FLAGS = 0x0b;
/** Later systems keep the letter case of the name here. */
const LETTER_CASE = 0x0c;
const STAMP = 0x16;
const CLUSTER = 0x1a;
const SIZE = 0x1c;

/** A copy of one 32-byte directory entry, with its fields by name. */
export class Entry {
  constructor(
    /** Its offset in the disc's logical sectors. */
    readonly position: number,
    readonly bytes: Uint8Array = new Uint8Array(ENTRY_SIZE),
  ) {}

  get endsFolder(): boolean {
    return this.bytes[0] === END;
  }

  get isVacant(): boolean {
    return this.bytes[0] === END || this.bytes[0] === DELETED;
  }

  /** Whether it is part of a long name, which later systems add. */
  get isLongName(): boolean {
    return !this.isVacant && (this.flags & 0x3f) === 0x0f;
  }

  get isVolumeName(): boolean {
    return !this.isVacant && !this.isLongName &&
      (this.flags & VOLUME_NAME) !== 0;
  }

  get isFolder(): boolean {
    return (this.flags & FOLDER) !== 0;
  }

  /** Whether it is a file or folder, other than `.` and `..`. */
  get isListed(): boolean {
    const isDot = this.isFolder && this.bytes[0] === 0x2e;
    return !this.isVacant && !(this.flags & VOLUME_NAME) && !isDot;
  }

  get nameBytes(): Uint8Array {
    return this.bytes.subarray(0, NAME_LENGTH);
  }

  set nameBytes(name: Uint8Array) {
    this.bytes.set(name);
    this.bytes[LETTER_CASE] = 0;
  }

  get flags(): number {
    return this.bytes[FLAGS];
  }

  set flags(flags: number) {
    this.bytes[FLAGS] = flags;
  }

  get attributes(): readonly string[] {
    const { flags } = this;
    return NAMES_BY_FLAGS[flags] ??= Object.freeze(
      ATTRIBUTES.filter((name) => flags & ATTRIBUTE_BITS[name]),
    );
  }

  set attributes(names: readonly string[]) {
    for (const [name, bit] of Object.entries(ATTRIBUTE_BITS)) {
      this.flags = names.includes(name) ? this.flags | bit : this.flags & ~bit;
    }
  }

  get stamp(): number {
    return this.#long(STAMP);
  }

  set stamp(stamp: number) {
    this.bytes.set(toLittleEndian(stamp, 4), STAMP);
  }

  get cluster(): number {
    return getWord(this.bytes, CLUSTER);
  }

  set cluster(cluster: number) {
    setWord(this.bytes, CLUSTER, cluster);
  }

  get size(): number {
    return this.#long(SIZE);
  }

  set size(size: number) {
    this.bytes.set(toLittleEndian(size, 4), SIZE);
  }

  markDeleted(): void {
    this.bytes[0] = DELETED;
  }

  #long(offset: number): number {
    const { bytes } = this;
    return getWord(bytes, offset) + getWord(bytes, offset + 2) * 0x10000;
  }
}
