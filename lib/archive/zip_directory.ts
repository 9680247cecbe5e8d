import {
  fromCodes,
  fromLittleEndian,
  getWord,
  hasSignature,
} from "../bytes.ts";
import { DiscError } from "../errors.ts";

/** What a zip's central directory says of one file. */
export interface ZipEntry {
  readonly path: string;
  readonly encrypted: boolean;
  readonly method: number;
  readonly crc: number;
  readonly size: number;
  /** Its bytes as they are stored. */
  readonly packed: Uint8Array;
}

const END_SIZE = 22;
const MAX_COMMENT = 0xffff;
const LOCATOR_SIZE = 20;
const ENTRY_SIZE = 46;
const LOCAL_SIZE = 30;
/** In a 32-bit field: the value is in the Zip64 extra field. */
const WIDE = 0xffffffff;

export function brokenZip(problem: string): DiscError {
  return new DiscError(
    "unrecognised",
    `${problem}; "zip -FF" may recover part of the archive`,
  );
}

function numberAt(bytes: Uint8Array, offset: number, size = 4): number {
  return fromLittleEndian(bytes.subarray(offset, offset + size));
}

function findDirectory(bytes: Uint8Array): { start: number; count: number } {
  const last = bytes.length - END_SIZE;
  for (let end = last; end >= Math.max(0, last - MAX_COMMENT); end--) {
    if (bytes[end] !== 0x50 || !hasSignature(bytes, "PK\x05\x06", end)) {
      continue;
    }
    const locator = end - LOCATOR_SIZE;
    if (locator < 0 || !hasSignature(bytes, "PK\x06\x07", locator)) {
      return {
        start: numberAt(bytes, end + 16),
        count: getWord(bytes, end + 10),
      };
    }
    const wide = numberAt(bytes, locator + 8, 8);
    if (!hasSignature(bytes, "PK\x06\x06", wide)) break;
    return {
      start: numberAt(bytes, wide + 48, 8),
      count: numberAt(bytes, wide + 32, 8),
    };
  }
  throw brokenZip("the zip is cut short, and has no directory");
}

/** Replaces each value that did not fit with the next from the Zip64 field. */
function widen(values: readonly number[], extra: Uint8Array): number[] {
  let at = 0;
  while (at < extra.length && getWord(extra, at) !== 1) {
    at += 4 + getWord(extra, at + 2);
  }
  let next = 0;
  return values.map((value) =>
    value === WIDE && at < extra.length
      ? numberAt(extra, at + 4 + 8 * next++, 8)
      : value
  );
}

/** The UTF-8 flag is often left out, so the bytes themselves decide. */
function decodePath(bytes: Uint8Array): string {
  const text = new TextDecoder().decode(bytes);
  return (text.includes("\ufffd") ? fromCodes(bytes) : text)
    .replaceAll("\\", "/");
}

/** Every entry, folders too. fflate's own reader hides the checksums. */
export function readDirectory(bytes: Uint8Array): ZipEntry[] {
  const { start, count } = findDirectory(bytes);
  const entries: ZipEntry[] = [];
  let stored = 0;
  for (let at = start; entries.length < count;) {
    if (!hasSignature(bytes, "PK\x01\x02", at)) {
      throw brokenZip("the zip's directory is corrupt");
    }
    const nameEnd = at + ENTRY_SIZE + getWord(bytes, at + 28);
    const extraEnd = nameEnd + getWord(bytes, at + 30);
    const [size, packedSize, local] = widen(
      [24, 20, 42].map((field) => numberAt(bytes, at + field)),
      bytes.subarray(nameEnd, extraEnd),
    );
    const data = local + LOCAL_SIZE + getWord(bytes, local + 26) +
      getWord(bytes, local + 28);
    const packed = bytes.subarray(data, data + packedSize);
    // Entries that share their data can multiply it without limit.
    if ((stored += packed.length) > bytes.length) {
      throw brokenZip("the zip's members overlap");
    }
    entries.push({
      path: decodePath(bytes.subarray(at + ENTRY_SIZE, nameEnd)),
      encrypted: (bytes[at + 8] & 1) !== 0,
      method: getWord(bytes, at + 10),
      crc: numberAt(bytes, at + 16),
      size,
      packed,
    });
    at = extraEnd + getWord(bytes, at + 32);
  }
  return entries;
}
