import { fromCodes } from "../../../../lib/bytes.ts";
import {
  ARCHIVED,
  Entry,
  FOLDER,
  VOLUME_NAME,
} from "../../../../lib/fs/apricot/entry.ts";
import { encodeLeaf, splitPath } from "../../../../lib/fs/apricot/names.ts";
import { encodeTimestamp } from "../../../../lib/fs/apricot/timestamps.ts";
import type { FileEntry } from "../../../../lib/fs/volume.ts";
import { fromField, upperCase } from "./names.ts";

export { ARCHIVED, FOLDER, VOLUME_NAME };
export const READ_ONLY = 0x01;
export const HIDDEN = 0x02;
export const SYSTEM = 0x04;
/** The attributes that a program may change. */
export const CHANGEABLE = READ_ONLY | HIDDEN | SYSTEM | ARCHIVED;
/** The search attributes that find every file and directory. */
export const EVERYTHING = HIDDEN | SYSTEM | FOLDER;

/** What a search finds. */
export interface DirectoryEntry {
  /** `README.TXT` */
  readonly name: string;
  /** `README  TXT` */
  readonly field: string;
  readonly attributes: number;
  readonly size: number;
  /** The date in the high word and the time in the low. */
  readonly stamp: number;
  /** Rises through a directory, and stays put as other files come and go. */
  readonly order: number;
  /** Absent for `.`, `..`, the volume label and devices. */
  readonly source?: FileEntry;
}

export function attributeNames(attributes: number): readonly string[] {
  const entry = new Entry(0);
  entry.flags = attributes;
  return entry.attributes;
}

export function fieldOf(name: string): string {
  return upperCase(fromCodes(encodeLeaf(splitPath(name)[1])));
}

export function describe(source: FileEntry, order: number): DirectoryEntry {
  const entry = new Entry(0);
  entry.attributes = source.attributes ?? [];
  const field = fieldOf(source.name);
  return {
    name: fromField(field),
    field,
    attributes: entry.flags | (source.folder ? FOLDER : 0),
    size: source.size,
    stamp: source.modified ? encodeTimestamp(source.modified) : 0,
    order,
    source,
  };
}

/** An entry with no file behind it. */
export function bareEntry(
  field: string,
  attributes: number,
  stamp: number,
  order: number,
): DirectoryEntry {
  return { name: fromField(field), field, attributes, size: 0, stamp, order };
}

/** Whether a search with these attributes finds the entry. */
export function isSought(entry: DirectoryEntry, sought: number): boolean {
  if (entry.attributes & VOLUME_NAME) return (sought & VOLUME_NAME) !== 0;
  if ((sought & (EVERYTHING | VOLUME_NAME)) === VOLUME_NAME) return false;
  return (entry.attributes & EVERYTHING & ~sought) === 0;
}
