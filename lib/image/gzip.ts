import { Gunzip, gzipSync } from "fflate";
import { fromLittleEndian } from "../bytes.ts";
import { crc32 } from "../crc.ts";
import { DiscError } from "../errors.ts";
import { assertImageSize, type Codec, MAX_IMAGE_SIZE } from "./container.ts";

/** Deflate expands at most 1,032 times, so a piece yields about 4 MiB. */
const PIECE = 4096;
const TRAILER = 8;

/** Four times the largest floppy image, which is an HFE file. */
const USUAL_SIZE = 16 << 20;

/** Where a member ends, in the input and in the output. */
type End = [packed: number, unpacked: number];

/** Hands over each part, with the size so far. */
function inflate(
  bytes: Uint8Array,
  take: (part: Uint8Array, size: number) => void,
): End[] {
  const ends: End[] = [];
  let size = 0;
  const stream = new Gunzip((part) => {
    assertImageSize(size += part.length);
    take(part, size);
  });
  stream.onmember = (offset) => ends.push([offset, size]);
  try {
    for (let offset = 0; offset < bytes.length; offset += PIECE) {
      const end = offset + PIECE;
      stream.push(bytes.subarray(offset, end), end >= bytes.length);
    }
  } catch (error) {
    if (error instanceof DiscError) throw error;
    throw broken("is cut short or corrupt");
  }
  return [...ends, [bytes.length, size]];
}

function expand(bytes: Uint8Array): Uint8Array {
  // Past the stated size data is only measured, so a bomb takes little memory.
  const statedSize = fromLittleEndian(bytes.subarray(-4));
  let whole = new Uint8Array(statedSize <= MAX_IMAGE_SIZE ? statedSize : 0);
  let total = 0;
  const take = (part: Uint8Array, size: number): void => {
    total = size;
    // Not sooner, as a file cut short ends in bytes that are not its size.
    if (size > USUAL_SIZE) assertImageSize(statedSize);
    if (size <= whole.length) whole.set(part, size - part.length);
  };
  const ends = inflate(bytes, take);
  // A file of several members states only the size of its last.
  if (total !== whole.length) {
    whole = new Uint8Array(total);
    inflate(bytes, take);
  }

  // fflate skips the checksums, and a silently wrong sector is the worst kind.
  let start = 0;
  for (const [packed, unpacked] of ends) {
    const stated = bytes.subarray(packed - TRAILER, packed - TRAILER + 4);
    if (fromLittleEndian(stated) !== crc32(whole.subarray(start, unpacked))) {
      throw broken("fails its checksum");
    }
    start = unpacked;
  }
  return whole;
}

function broken(how: string): DiscError {
  return new DiscError(
    "unrecognised",
    `its gzip data ${how}; "gzip -dc" may recover part of the image`,
  );
}

export const gzip: Codec = {
  expand,
  // No time stamp, so that the same disc always gives the same file.
  compress: (bytes) => gzipSync(bytes, { mtime: 0 }),
};
