import { assertUnprotected, createFile, overwriteFile } from "./atomic_file.ts";
import { about, Failure } from "./failure.ts";
import { dirname, join } from "./path.ts";
import { isSameFile, lookAt } from "./read_file.ts";

/** A file to write, or without content, a folder. */
export interface Output {
  /** Relative, with `/` between parts that are each safe. */
  readonly path: string;
  readonly content?: () => Uint8Array;
  readonly modified?: Date;
}

interface Options {
  readonly force: boolean;
  /** The image being read, which not even `force` may replace. */
  readonly source?: Deno.FileInfo;
}

/** Writes files under `root`, and nothing at all if any of them is in the way. */
export function writeOutputs(
  root: string,
  outputs: readonly Output[],
  options: Options,
): void {
  for (const output of outputs) assertWritable(root, output, options);
  about(root, () => Deno.mkdirSync(root, { recursive: true }));
  for (const { path, content, modified } of outputs) {
    const target = join(root, path);
    const bytes = content?.();
    about(target, () => {
      Deno.mkdirSync(content ? dirname(target) : target, { recursive: true });
      if (!bytes) return;
      (options.force ? overwriteFile : createFile)(target, bytes);
      if (modified) Deno.utimeSync(target, modified, modified);
    });
  }
}

function assertWritable(
  root: string,
  { path, content }: Output,
  options: Options,
): void {
  const parts = path.split("/");
  let target = root;
  for (const [depth, part] of parts.entries()) {
    target = join(target, part);
    // Links are not followed, since one could lead out of the folder.
    const found = about(target, () => lookAt(target, false));
    if (!found) return;
    const wantsFolder = !content || depth < parts.length - 1;
    if (wantsFolder && found.isDirectory) continue;
    if (wantsFolder || found.isDirectory || isSameFile(found, options.source)) {
      throw new Failure(
        target,
        "it is in the way; move it, or choose another folder with -o",
      );
    }
    if (!options.force) {
      throw new Failure(target, "it already exists; --force replaces it");
    }
    about(target, () => assertUnprotected(found));
  }
}
