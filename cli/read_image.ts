import { isRaw, type OpenDisc, openLazily } from "../lib/disc_image.ts";
import type { Volume } from "../lib/fs/volume.ts";
import { locate, membersOf } from "./archives.ts";
import { Failure, failureOf, reportFailure } from "./failure.ts";
import type { ImageFlags } from "./flags.ts";
import { openBytes, openImageFile, openMember } from "./image_file.ts";
import { expandInputs, type Input, NO_IMAGES } from "./inputs.ts";
import { LazyReader } from "./lazy_reader.ts";
import { readFile } from "./read_file.ts";
import { print, printJson, warn } from "./terminal.ts";

/** More would bury the output; `check` has them all. */
const MAX_WARNINGS = 5;

async function openAddress(
  address: string,
  flags: ImageFlags,
): Promise<OpenDisc> {
  const location = locate(address);
  return (await openImageFile(location, readFile(location.path), flags)).image;
}

/**
 * Opens an image for reading, and blames it for what goes wrong in `use`. The
 * path may be the address of a member of an archive.
 */
export async function readImage<T>(
  path: string,
  flags: ImageFlags,
  use: (image: OpenDisc) => T | Promise<T>,
): Promise<T> {
  try {
    return await use(await openAddress(path, flags));
  } catch (error) {
    throw failureOf(path, error);
  }
}

export function warningsOf(volume: Volume): string[] {
  return volume.check().map(({ message }) => message);
}

export function printWarnings(path: string, warnings: readonly string[]): void {
  for (const warning of warnings.slice(0, MAX_WARNINGS)) warn(path, warning);
  if (warnings.length <= MAX_WARNINGS) return;
  warn(
    path,
    `and ${warnings.length - MAX_WARNINGS} more; "torchdisc check" lists them`,
  );
}

/** What a command found in one image, for programs and for people. */
export interface Report {
  readonly json: object;
  show(): void;
}

interface Source {
  readonly address: string;
  open(): OpenDisc | Promise<OpenDisc>;
}

/** The images that a path stands for: a whole archive stands for many. */
async function sourcesOf(
  path: string,
  flags: ImageFlags,
  reader: LazyReader,
): Promise<Source[]> {
  const { path: file, key } = locate(path);
  if (key) return [{ address: path, open: () => openAddress(path, flags) }];
  const { bytes, fetch } = reader.open(file);
  if (fetch && await isRaw(bytes, file)) {
    const options = { name: file, filesystem: flags.fs, layout: flags.layout };
    return [{ address: path, open: () => openLazily(bytes, fetch, options) }];
  }
  fetch?.(0, bytes.length);
  return (await membersOf(file, bytes))?.map((member) => ({
    address: member.address,
    open: () => openMember(member, flags),
  })) ?? [{ address: path, open: () => openBytes(file, bytes, flags) }];
}

/** Reports a failure, in JSON too if that is wanted, so that a batch can go on. */
export function reportImageFailure(
  image: string,
  error: unknown,
  json: boolean,
): undefined {
  const failure = failureOf(image, error);
  if (!(failure instanceof Failure)) throw failure;
  if (json) printJson({ image, error: failure.problem });
  reportFailure(failure);
}

/** The files that the words stand for. A folder with none fails in its turn. */
function* filesOf(words: readonly string[], json: boolean): Generator<Input> {
  for (const word of words) {
    const inputs = [...expandInputs([word])];
    if (inputs.length === 0) reportImageFailure(word, NO_IMAGES, json);
    yield* inputs;
  }
}

/**
 * Reports on each image in turn, going on past those that fail. A folder, glob
 * or archive stands for the images in it.
 */
export async function inspectImages(
  words: readonly string[],
  flags: ImageFlags & { readonly json: boolean },
  inspect: (image: OpenDisc, path: string) => Report | Promise<Report>,
  { headings = true } = {},
): Promise<void> {
  using reader = new LazyReader();
  let shown = 0;
  for (const { path, named } of filesOf(words, flags.json)) {
    const sources = await sourcesOf(path, flags, reader)
      .catch((error) => reportImageFailure(path, error, flags.json)) ?? [];
    const headed = headings &&
      (!named || words.length > 1 || sources.length > 1);
    for (const { address, open } of sources) {
      let report: Report;
      try {
        report = await inspect(await open(), address);
      } catch (error) {
        reportImageFailure(address, error, flags.json);
        continue;
      }
      if (flags.json) {
        printJson({ image: address, ...report.json });
      } else {
        if (headed) print([...shown++ ? [""] : [], `${address}:`]);
        report.show();
      }
    }
  }
}
