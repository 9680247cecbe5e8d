import { assertUnprotected, createFile, overwriteFile } from "./atomic_file.ts";
import { assertOutsideArchive } from "./edit_image.ts";
import { about, Failure } from "./failure.ts";
import { isSameFile, lookAt, STDIO } from "./read_file.ts";

/** Writes the one file that `-o` names, and never over its `source`. */
export function writeOutputFile(
  path: string,
  bytes: Uint8Array,
  { source, force }: { readonly source: string; readonly force: boolean },
): void {
  assertOutsideArchive(path);
  about(path, () => {
    const found = lookAt(path);
    if (found && source !== STDIO && isSameFile(found, lookAt(source))) {
      throw new Failure(path, "it is the source; choose another file with -o");
    }
    if (found && !found.isFile) {
      throw new Failure(path, "it is not an ordinary file; name another");
    }
    if (!force && lookAt(path, false)) {
      throw new Failure(path, "it already exists; --force replaces it");
    }
    if (found) assertUnprotected(found);
    (force ? overwriteFile : createFile)(path, bytes);
  });
}
