import { equalBytes } from "../../lib/bytes.ts";
import { about, Failure, UsageError } from "../failure.ts";
import { dirname } from "../path.ts";
import { isWriteProtected, lookAt, STDIO } from "../read_file.ts";

/** A kind of file that a run makes, and that the next run may replace. */
export interface OutputKind {
  readonly flag: string;
  /** With its article: `a PNG file`. */
  readonly description: string;
  /** What a file of this kind and size starts with; undefined if none is that size. */
  startOf(size: number): Uint8Array | undefined;
}

function startsWith(path: string, expected?: Uint8Array): boolean {
  if (!expected) return false;
  using file = Deno.openSync(path);
  const start = new Uint8Array(expected.length);
  file.readSync(start);
  return equalBytes(start, expected);
}

function obstacle(path: string, kind: OutputKind): string | undefined {
  const found = lookAt(path);
  if (!found) {
    if (lookAt(dirname(path))?.isDirectory) return undefined;
    return "its folder does not exist; make it first";
  }
  const { isFile, size } = found;
  if (!isFile || size > 0 && !startsWith(path, kind.startOf(size))) {
    return `it exists and is not ${kind.description}; choose another name`;
  }
  if (isWriteProtected(found)) {
    return "it is write-protected; choose another name";
  }
}

/** Throws unless `path` is free, or holds only an earlier output of the kind. */
export function assertReplaceable(path: string, kind: OutputKind): void {
  if (path === STDIO || path === "") {
    throw new UsageError(`${kind.flag} needs the name of a file`);
  }
  const problem = about(path, () => obstacle(path, kind));
  if (problem) throw new Failure(path, problem);
}
