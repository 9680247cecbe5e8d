import { createFile } from "../atomic_file.ts";
import { lookAt } from "../read_file.ts";

/** Changes whenever a file does. */
export function stampFrom({ ino, size, mtime, ctime }: Deno.FileInfo): string {
  return [ino, size, mtime?.getTime(), ctime?.getTime()].join();
}

/** The stamp of the file at a path, which is empty if there is none. */
export function stampOf(path: string, follow = true): string {
  const info = lookAt(path, follow);
  return info ? stampFrom(info) : "";
}

/** Saves what could not go in its own place, as `NAME.unsaved-1.TYP`, and returns where. */
export function saveBeside(path: string, bytes: Uint8Array): string {
  for (let copy = 1;; copy++) {
    const other = path.replace(/(\.\w+)?(\.gz)?$/i, `.unsaved-${copy}$&`);
    if (lookAt(other, false)) continue;
    createFile(other, bytes, true);
    return other;
  }
}
