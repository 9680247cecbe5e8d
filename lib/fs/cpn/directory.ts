import { getWord, range, setWord } from "../../bytes.ts";
import { DiscError } from "../../errors.ts";
import type { Disc } from "../../image/disc.ts";
import { addressOfBlock, DIRECTORY_BLOCKS } from "./blocks.ts";
import { decodeName, encodeName } from "./names.ts";

const ENTRY_SIZE = 16;
const ENTRIES_PER_BLOCK = 16;
const SLOTS = DIRECTORY_BLOCKS.length * ENTRIES_PER_BLOCK;
const END = 0;
const DELETED = 0xffff;
const USER = 4;
const NAME = 5;

/** Each attribute is bit 7 of one byte of the name. */
const ATTRIBUTE_BYTES: Readonly<Record<string, number>> = {
  "read-only": 8,
  "system": 9,
  "archived": 10,
  "f1": 0,
  "f2": 1,
  "f3": 2,
  "f4": 3,
  "f5": 4,
  "f6": 5,
  "f7": 6,
  "f8": 7,
};

export const ATTRIBUTES: readonly string[] = Object.keys(ATTRIBUTE_BYTES);

/** The attributes that the 11 characters of a name carry. */
export function attributesIn(characters: Uint8Array): string[] {
  return ATTRIBUTES.filter((name) => characters[ATTRIBUTE_BYTES[name]] & 0x80);
}

/** The characters of a name, carrying just these attributes. */
export function withAttributes(
  characters: Uint8Array,
  attributes: readonly string[],
): Uint8Array {
  const marked = characters.map((byte) => byte & 0x7f);
  for (const name of attributes) marked[ATTRIBUTE_BYTES[name]] |= 0x80;
  return marked;
}

export interface DirectoryEntry {
  readonly slot: number;
  /** The file's top index block; see `FileIndex`. */
  readonly pointer: number;
  readonly highestRecord: number;
  /** With its user, as listed. */
  readonly name: string;
  readonly attributes: readonly string[];
}

function decodeEntry(bytes: Uint8Array, slot: number): DirectoryEntry {
  return {
    slot,
    pointer: getWord(bytes, 0),
    highestRecord: getWord(bytes, 2),
    name: decodeName(bytes[USER], bytes.subarray(NAME, ENTRY_SIZE)),
    attributes: attributesIn(bytes.subarray(NAME)),
  };
}

/** The 256 slots on track 0, one for each file. */
export class Directory {
  constructor(readonly disc: Disc) {}

  /** The files, up to the end marker. */
  entries(): DirectoryEntry[] {
    if (getWord(this.disc.view(addressOfBlock(0)), 0) === END) return [];
    if (this.reservedFor() !== undefined) return [];
    const pointers = this.#pointers();
    return range(endOf(pointers)).filter((slot) => pointers[slot] !== DELETED)
      .map((slot) => decodeEntry(this.#read(slot), slot));
  }

  /** Undefined if the slot holds no file. */
  at(slot: number): DirectoryEntry | undefined {
    const entry = decodeEntry(this.#read(slot), slot);
    return isVacant(entry.pointer) ? undefined : entry;
  }

  /** The files behind the end marker. */
  hiddenEntries(): DirectoryEntry[] {
    return range(SLOTS).slice(endOf(this.#pointers()))
      .flatMap((slot) => this.at(slot) ?? []);
  }

  /** Deleted files, with their old pointers and one character of their types. */
  deletedEntries(): DirectoryEntry[] {
    const pointers = this.#pointers();
    return range(endOf(pointers)).filter((slot) => pointers[slot] === DELETED)
      .map((slot) => {
        const bytes = this.#read(slot);
        setWord(bytes, 0, getWord(bytes, ENTRY_SIZE - 2));
        return decodeEntry(bytes.fill(0x20, ENTRY_SIZE - 2), slot);
      });
  }

  /** What a reserved disc, which holds no files, says that it is. */
  reservedFor(): string | undefined {
    const first = this.#read(0);
    if (getWord(first, 0) >> 14 !== 1) return undefined;
    return decodeName(0, first.subarray(NAME));
  }

  /** Whether files lie behind the end marker, where the firmware cannot see. */
  hasHiddenEntries(): boolean {
    const pointers = this.#pointers();
    return !pointers.slice(endOf(pointers)).every(isVacant);
  }

  /** Finds the slot for a new file. */
  vacancy(): number {
    const pointers = this.#pointers();
    const slot = pointers.findIndex(isVacant);
    if (slot < 0) {
      throw new DiscError(
        "directory-full",
        `the directory is full: it holds ${SLOTS} files`,
      );
    }
    // Whatever lay behind the end marker would come back to life.
    if (pointers[slot] === END && slot + 1 < SLOTS) {
      this.#write(slot + 1, new Uint8Array(2));
    }
    return slot;
  }

  save(entry: DirectoryEntry): void {
    const bytes = new Uint8Array(ENTRY_SIZE);
    const { user, characters } = encodeName(entry.name);
    setWord(bytes, 0, entry.pointer);
    setWord(bytes, 2, entry.highestRecord);
    bytes[USER] = user;
    bytes.set(withAttributes(characters, entry.attributes), NAME);
    this.#write(entry.slot, bytes);
  }

  /** As the firmware does, keeps the old pointer at the end of the type. */
  delete({ slot, pointer }: DirectoryEntry): void {
    const bytes = this.#read(slot);
    setWord(bytes, 0, DELETED);
    setWord(bytes, ENTRY_SIZE - 2, pointer);
    this.#write(slot, bytes);
  }

  #pointers(): number[] {
    const pointers: number[] = [];
    for (const block of DIRECTORY_BLOCKS) {
      const bytes = this.disc.view(addressOfBlock(block));
      for (let i = 0; i < bytes.length; i += ENTRY_SIZE) {
        pointers.push(getWord(bytes, i));
      }
    }
    return pointers;
  }

  #read(slot: number): Uint8Array {
    const [block, offset] = locate(slot);
    return this.disc.view(addressOfBlock(block))
      .slice(offset, offset + ENTRY_SIZE);
  }

  #write(slot: number, bytes: Uint8Array): void {
    const [block, offset] = locate(slot);
    this.disc.write(addressOfBlock(block), bytes, offset);
  }
}

function locate(slot: number): [block: number, offset: number] {
  return [
    DIRECTORY_BLOCKS[Math.floor(slot / ENTRIES_PER_BLOCK)],
    slot % ENTRIES_PER_BLOCK * ENTRY_SIZE,
  ];
}

/** A full directory has no end marker. */
function endOf(pointers: readonly number[]): number {
  return pointers.includes(END) ? pointers.indexOf(END) : SLOTS;
}

function isVacant(pointer: number): boolean {
  return pointer === END || pointer === DELETED;
}
