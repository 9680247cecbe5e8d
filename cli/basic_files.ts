// What --basic does to a file. Others reach this through `loadBasic`.

import { listBasic } from "../lib/basic/list.ts";
import { isProgram } from "../lib/basic/program.ts";
import { decodeSource, looksLikeSource } from "../lib/basic/source.ts";
import { tokeniseSource } from "../lib/basic/tokenise.ts";
import type { Sidecar } from "../lib/fs/sidecar.ts";
import type { Metadata } from "../lib/fs/volume.ts";
import type { TextOptions } from "./insert.ts";
import { warn } from "./terminal.ts";

/** What BASIC II's SAVE gives a program on a Model B with DFS. */
export const ADDRESSES: Metadata = { load: 0xffff1900, exec: 0xffff8023 };

/** A program's listing in UTF-8; undefined for any other file. */
export function toListing(data: Uint8Array): Uint8Array | undefined {
  if (isProgram(data)) return new TextEncoder().encode(listBasic(data));
}

export function tokeniseFile(
  path: string,
  bytes: Uint8Array,
  { encoding, force }: TextOptions,
): Uint8Array {
  return tokeniseSource(bytes, {
    encoding,
    force,
    warn: (message) => warn(path, message),
  });
}

function isSource(path: string, bytes: Uint8Array, encoding?: string): boolean {
  // It is typed at the prompt, so it holds statements but is no program.
  const isBootFile = /!BOOT$/i.test(path);
  try {
    const text = decodeSource(bytes, { encoding });
    if (/\0[^\0]/.test(text)) return false;
    return /\.bas$/i.test(path) ||
      looksLikeSource(text) && (!isBootFile || /^\d/.test(text));
  } catch (error) {
    // Without an encoding to blame, this is binary that starts like Unicode.
    if (encoding) throw error;
    return false;
  }
}

/** The program that a host file holds, as source or tokens; otherwise undefined. */
export function toProgram(
  path: string,
  bytes: Uint8Array,
  options: TextOptions,
  sidecar?: Sidecar,
): Uint8Array | undefined {
  if (isProgram(bytes)) return bytes;
  // A sidecar that vouches for these very bytes shows that they came off a disc.
  const isVouchedFor = sidecar?.doubts(bytes).length === 0 &&
    sidecar.doubts(new Uint8Array(bytes.length + 1)).length > 0;
  if (!isSource(path, bytes, options.encoding)) {
    if (!isVouchedFor) warn(path, "it is not BASIC, so it is not tokenised");
    return undefined;
  }
  if (!isVouchedFor) return tokeniseFile(path, bytes, options);
  // A listing can, by chance, be just as long as its program.
  try {
    const program = tokeniseSource(bytes, options);
    return sidecar.doubts(program).length === 0 ? program : undefined;
  } catch {
    return undefined;
  }
}
