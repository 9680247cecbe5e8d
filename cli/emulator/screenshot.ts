import type { Screen } from "../../emu/machine.ts";
import { fromCodes } from "../../lib/bytes.ts";
import { overwriteFile } from "../atomic_file.ts";
import { about, Failure, UsageError } from "../failure.ts";
import { dirname } from "../path.ts";
import { encodePng, PNG_SIGNATURE } from "../png.ts";
import { isWriteProtected, lookAt, STDIO } from "../read_file.ts";

function isPng(path: string): boolean {
  using file = Deno.openSync(path);
  const start = new Uint8Array(PNG_SIGNATURE.length);
  file.readSync(start);
  return fromCodes(start) === PNG_SIGNATURE;
}

/** Why a picture may not go to `path`. It replaces only an earlier picture. */
function obstacle(path: string): string | undefined {
  const found = lookAt(path);
  if (!found) {
    if (lookAt(dirname(path))?.isDirectory) return undefined;
    return "its folder does not exist; make it first";
  }
  if (!found.isFile || found.size > 0 && !isPng(path)) {
    return "it exists and is not a PNG file; choose another name";
  }
  if (isWriteProtected(found)) {
    return "it is write-protected; choose another name";
  }
}

/** A file that is checked before a run, and takes the picture after it. */
export class Screenshot {
  constructor(readonly path: string) {
    if (path === STDIO || path === "") {
      throw new UsageError("--screenshot needs the name of a file");
    }
    this.#check();
  }

  take(screen: Screen): void {
    // The run may have written there, through a folder in a drive.
    this.#check();
    const png = encodePng(screen.picture());
    about(this.path, () => overwriteFile(this.path, png));
  }

  #check(): void {
    const problem = about(this.path, () => obstacle(this.path));
    if (problem) throw new Failure(this.path, problem);
  }
}
