import { fromCodes } from "../../lib/bytes.ts";
import { withAttributes } from "../../lib/fs/cpn/directory.ts";
import { decodeName, encodeName } from "../../lib/fs/cpn/names.ts";
import type { FileEntry } from "../../lib/fs/volume.ts";
import { driveLetter } from "../drive.ts";

export const NAME_LENGTH = 11;
export const WILD = 0x3f;

/** A file or pattern as CPN names it. */
export interface FileName {
  /** 0 is drive A. */
  readonly drive: number;
  /** Eight of name and three of type, with attributes in bit 7. */
  readonly characters: Uint8Array;
}

/** `B:NAME.TYP`, for traces. */
export function showName({ drive, characters }: FileName): string {
  return `${driveLetter(drive & 15)}:${decodeName(0, characters)}`;
}

/** `NAME    .TYP`, as the CCCP lists it. */
export function paddedName(characters: Uint8Array): string {
  const text = fromCodes(characters.map((byte) => byte & 0x7f));
  return `${text.slice(0, 8)}.${text.slice(8)}`;
}

export function charactersOf({ name, attributes = [] }: FileEntry): Uint8Array {
  return withAttributes(encodeName(name).characters, attributes);
}

export function isAmbiguous(characters: Uint8Array): boolean {
  return characters.some((byte) => (byte & 0x7f) === WILD);
}

/** Bit 7 is ignored, but letter case is not. */
export function matches(pattern: Uint8Array, characters: Uint8Array): boolean {
  return pattern.every((byte, i) =>
    (byte & 0x7f) === WILD || ((byte ^ characters[i]) & 0x7f) === 0
  );
}

/** Fills a pattern's wildcards from a name, and drops the attributes. */
export function fillWildcards(
  pattern: Uint8Array,
  from: Uint8Array,
): Uint8Array {
  return pattern.map((byte, i) =>
    ((byte & 0x7f) === WILD ? from[i] : byte) & 0x7f
  );
}
