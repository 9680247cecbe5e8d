import { equalBytes } from "../lib/bytes.ts";
import type { OpenDisc } from "../lib/disc_image.ts";
import { locate } from "./archives.ts";
import { createFile, LockedFile } from "./atomic_file.ts";
import { about, type Advice, Failure, failureOf } from "./failure.ts";
import type { ImageFlags } from "./flags.ts";
import { openImageFile } from "./image_file.ts";
import { lookAt, readFile, STDIO } from "./read_file.ts";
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

/** A file named `BEEB.MMB:12` would hide the slot from every command. */
export function assertOutsideArchive(address: string): void {
  const { path, key } = locate(address);
  if (key === undefined || !/\.(mmb|zip)$/i.test(path)) return;
  throw new Failure(
    address,
    `an image cannot be made inside ${path}; name a file` +
      (/mmb$/i.test(path) ? `, then add it with "torchdisc mmb put"` : ""),
  );
}

function save(path: string, bytes: Uint8Array, force: boolean): void {
  if (!lookAt(path, false)) return createFile(path, bytes, true);
  if (!lookAt(path)) {
    throw new Failure(path, "it is a link to nothing; remove it first");
  }
  if (!force) throw new Failure(path, "it already exists; --force replaces it");
  using file = new LockedFile(path);
  file.replace(bytes);
}

/** Writes a new file whole, or to standard output. */
export function saveNewImage(
  path: string,
  bytes: Uint8Array,
  force: boolean,
): void {
  if (path === STDIO) return writeImageToOutput(bytes);
  assertOutsideArchive(path);
  about(path, () => save(path, bytes, force));
  announce([`made ${path}`]);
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
    const location = locate(path);
    using lock = location.path === STDIO
      ? undefined
      : new LockedFile(location.path);
    const bytes = lock?.read() ?? readFile(STDIO);
    const { file, image } = await openImageFile(location, bytes, flags);
    if (file.readOnly) throw new Failure(path, file.readOnly);
    const done = await edit(image);
    const after = image.toBytes();
    if (!lock) return writeImageToOutput(file.embed(bytes, after));
    if (!equalBytes(file.extract(bytes), after)) {
      lock.replace(file.embed(bytes, after));
    }
    announce(done);
  } catch (error) {
    throw failureOf(path, error, advice);
  }
}
