import { createFile } from "../atomic_file.ts";
import { lookAt } from "../read_file.ts";

/** Changes whenever a file does, and is empty if there is none. */
export function stampOf(path: string, follow = true): string {
  const info = lookAt(path, follow);
  return info
    ? [info.ino, info.size, info.mtime?.getTime(), info.ctime?.getTime()].join()
    : "";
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
