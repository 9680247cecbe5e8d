import { concat, getWord, hasSignature, range, setWord } from "../../bytes.ts";

export const SECTOR_SIZE = 256;
/** A catalogue is two sectors: names in the first, numbers in the second. */
export const CATALOGUE_SECTORS = 2;
export const ENTRIES_PER_CATALOGUE = 31;
export const TITLE_LENGTH = 12;
export const WATFORD_MARKER = "\xaa".repeat(8);

const WRITE_COUNT = 0x104;
const ENTRY_BYTES = 0x105;
const OPTIONS = 0x106;
const SECTORS_LOW = 0x107;
const LOCK_BIT = 0x80;

export interface CatalogueEntry {
  /** Seven bytes of name, then the directory character without its lock bit. */
  readonly nameBytes: Uint8Array;
  readonly locked: boolean;
  /** Both addresses are the stored 18 bits. */
  readonly load: number;
  readonly exec: number;
  readonly length: number;
  readonly start: number;
}

/** The sector after a file's last. */
export function endOf({ start, length }: CatalogueEntry): number {
  return start + Math.ceil(length / SECTOR_SIZE);
}

/** The sectors that a file takes; none if it is empty. */
export function sectorsOf(entry: CatalogueEntry): number[] {
  return range(endOf(entry) - entry.start, entry.start);
}

/** A copy of a catalogue's two sectors, with its fields by name. */
export class Catalogue {
  constructor(readonly bytes: Uint8Array) {}

  static blank(sectorCount: number): Catalogue {
    const bytes = new Uint8Array(CATALOGUE_SECTORS * SECTOR_SIZE);
    bytes[OPTIONS] = sectorCount >> 8;
    bytes[SECTORS_LOW] = sectorCount;
    return new Catalogue(bytes);
  }

  get title(): Uint8Array {
    return concat([
      this.bytes.subarray(0, 8),
      this.bytes.subarray(0x100, 0x104),
    ]);
  }

  set title(title: Uint8Array) {
    this.bytes.set(title.subarray(0, 8));
    this.bytes.set(title.subarray(8), 0x100);
  }

  /** In BCD. */
  get writeCount(): number {
    return this.bytes[WRITE_COUNT];
  }

  get bootOption(): number {
    return this.bytes[OPTIONS] >> 4 & 3;
  }

  set bootOption(option: number) {
    this.bytes[OPTIONS] = this.bytes[OPTIONS] & ~0x30 | (option & 3) << 4;
  }

  get isHdfs(): boolean {
    return (this.bytes[OPTIONS] & 8) !== 0;
  }

  get isWatfordExtension(): boolean {
    return hasSignature(this.bytes, WATFORD_MARKER);
  }

  /** Whether the bits that every DFS leaves clear are clear. */
  get hasCleanOptions(): boolean {
    return this.bytes[OPTIONS] < 0x40;
  }

  /** Whether the file count is the multiple of 8 that it should be. */
  get hasCleanCount(): boolean {
    return this.bytes[ENTRY_BYTES] % 8 === 0;
  }

  get sectorCount(): number {
    const high = this.isHdfs
      ? this.bytes[OPTIONS] & 3 | this.bytes[0] >> 7 << 2
      : this.bytes[OPTIONS] & 7;
    return high << 8 | this.bytes[SECTORS_LOW];
  }

  get entries(): CatalogueEntry[] {
    return range(this.bytes[ENTRY_BYTES] >> 3).map((slot) => {
      const [name, numbers] = this.#slot(slot);
      const high = (shift: number): number => (numbers[6] >> shift & 3) << 16;
      const nameBytes = name.slice();
      nameBytes[7] &= ~LOCK_BIT;
      return {
        nameBytes,
        locked: name[7] >= LOCK_BIT,
        load: getWord(numbers, 0) | high(2),
        exec: getWord(numbers, 2) | high(6),
        length: getWord(numbers, 4) | high(4),
        start: numbers[7] | high(0) >> 8,
      };
    });
  }

  set entries(entries: readonly CatalogueEntry[]) {
    if (this.bytes[ENTRY_BYTES] >> 3 !== entries.length) {
      this.bytes[ENTRY_BYTES] = entries.length * 8;
    }
    entries.forEach(
      ({ nameBytes, locked, load, exec, length, start }, slot) => {
        const [name, numbers] = this.#slot(slot);
        name.set(nameBytes);
        if (locked) name[7] |= LOCK_BIT;
        setWord(numbers, 0, load);
        setWord(numbers, 2, exec);
        setWord(numbers, 4, length);
        numbers[6] = start >> 8 | load >> 16 << 2 | length >> 16 << 4 |
          exec >> 16 << 6;
        numbers[7] = start;
      },
    );
  }

  /** Advances the write counter, which is in BCD. */
  countWrite(): void {
    const bcd = this.bytes[WRITE_COUNT];
    const next = ((bcd >> 4) * 10 + (bcd & 15) + 1) % 100;
    this.bytes[WRITE_COUNT] = Math.floor(next / 10) << 4 | next % 10;
  }

  #slot(slot: number): [name: Uint8Array, numbers: Uint8Array] {
    const offset = 8 + slot * 8;
    return [
      this.bytes.subarray(offset, offset + 8),
      this.bytes.subarray(SECTOR_SIZE + offset, SECTOR_SIZE + offset + 8),
    ];
  }
}
