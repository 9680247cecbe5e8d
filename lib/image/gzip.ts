import { Gunzip, gzipSync } from "fflate";
import { concat, fromLittleEndian } from "../bytes.ts";
import { crc32 } from "../crc.ts";
import { DiscError } from "../errors.ts";
import { assertImageSize, type Codec } from "./container.ts";

/** Deflate expands at most 1,032 times, so a piece yields about 4 MiB. */
const PIECE = 4096;
const TRAILER = 8;

function expand(bytes: Uint8Array): Uint8Array {
  const parts: Uint8Array[] = [];
  // Where each member ends, in the input and in the output.
  const ends: [packed: number, unpacked: number][] = [];
  let size = 0;
  const stream = new Gunzip((part) => {
    assertImageSize(size += part.length);
    parts.push(part);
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
  ends.push([bytes.length, size]);

  // fflate skips the checksums, and a silently wrong sector is the worst kind.
  const whole = concat(parts);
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
