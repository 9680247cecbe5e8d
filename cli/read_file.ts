import { concat } from "../lib/bytes.ts";
import { assertImageSize } from "../lib/image/container.ts";
import { pause } from "./terminal.ts";

/** The name for standard input and output. */
export const STDIO = "-";

/** Enough for any floppy disc in one read. */
const CHUNK = 1 << 20;

interface Source {
  readSync(buffer: Uint8Array): number | null;
}

/** Reads to the end, giving up at the size limit, since a device has no end. */
export function readAll(
  source: Source,
  buffer: Uint8Array = new Uint8Array(),
): Uint8Array {
  const parts: Uint8Array[] = [];
  for (let size = 0;;) {
    if (buffer.length === 0) buffer = new Uint8Array(CHUNK);
    let count: number | null;
    try {
      count = source.readSync(buffer);
    } catch (error) {
      if (!(error instanceof Deno.errors.WouldBlock)) throw error;
      pause(1);
      continue;
    }
    if (!count) return parts.length === 1 ? parts[0] : concat(parts);
    assertImageSize(size += count);
    parts.push(buffer.subarray(0, count));
    buffer = buffer.subarray(count);
  }
}

let lent: Uint8Array | undefined;

/** Reads a file into memory that the next call takes back, which is quicker. */
export function borrowFile(path: string): Uint8Array {
  lent ??= new Uint8Array(CHUNK);
  if (path === STDIO) return readAll(Deno.stdin, lent);
  using file = Deno.openSync(path);
  return readAll(file, lent);
}

export function readFile(path: string): Uint8Array {
  if (path === STDIO) return readAll(Deno.stdin);
  using file = Deno.openSync(path);
  // The spare byte lets the read that finds the end do without a new buffer.
  return readAll(
    file,
    new Uint8Array(Math.min(file.statSync().size + 1, CHUNK)),
  );
}

/** What is at a path, or undefined if nothing is. A link is followed if asked. */
export function lookAt(path: string, follow = true): Deno.FileInfo | undefined {
  try {
    return follow ? Deno.statSync(path) : Deno.lstatSync(path);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return undefined;
    throw error;
  }
}

/** Like {@link lookAt}, but silent: opening the path will say what is wrong with it. */
export function glanceAt(path: string): Deno.FileInfo | undefined {
  try {
    return Deno.statSync(path);
  } catch {
    return undefined;
  }
}

export function isSameFile(a?: Deno.FileInfo, b?: Deno.FileInfo): boolean {
  return a !== undefined && a.dev === b?.dev && a.ino === b.ino;
}

/** By its mode, which the system would let root, or a rename, ignore. */
export function isWriteProtected({ mode }: Deno.FileInfo): boolean {
  return mode !== null && (mode & 0o222) === 0;
}
