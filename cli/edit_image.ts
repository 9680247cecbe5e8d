import { equalBytes } from "../lib/bytes.ts";
import type { OpenDisc } from "../lib/disc_image.ts";
import { LockedFile } from "./atomic_file.ts";
import { type Advice, Failure, failureOf } from "./failure.ts";
import type { ImageFlags } from "./flags.ts";
import { readFile, STDIO } from "./read_file.ts";
import { openBytes } from "./read_image.ts";
import { announce, writeOutput } from "./terminal.ts";

export function writeImageToOutput(bytes: Uint8Array): void {
  if (Deno.stdout.isTerminal()) {
    throw new Failure(
      STDIO,
      "an image cannot go to a terminal; redirect it to a file",
    );
  }
  writeOutput(bytes);
}

/**
 * Changes an image, all or nothing. `edit` returns what it did, a line for each
 * thing. The image `-` is filtered from standard input to standard output.
 */
export async function editImage(
  path: string,
  flags: ImageFlags,
  edit: (image: OpenDisc) => string[] | Promise<string[]>,
  advice?: Advice,
): Promise<void> {
  try {
    using file = path === STDIO ? undefined : new LockedFile(path);
    const before = file?.read() ?? readFile(STDIO);
    const image = await openBytes(path, before, flags);
    const done = await edit(image);
    const after = image.toBytes();
    if (!file) return writeImageToOutput(after);
    if (!equalBytes(before, after)) file.replace(after);
    announce(done);
  } catch (error) {
    throw failureOf(path, error, advice);
  }
}
