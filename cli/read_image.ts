import { type OpenDisc, openDisc } from "../lib/disc_image.ts";
import type { Volume } from "../lib/fs/volume.ts";
import { Failure, failureOf, reportFailure } from "./failure.ts";
import type { ImageFlags } from "./flags.ts";
import { readFile } from "./read_file.ts";
import { print, printJson, warn } from "./terminal.ts";

/** More would bury the output; `check` has them all. */
const MAX_WARNINGS = 5;

export function openBytes(
  path: string,
  bytes: Uint8Array,
  flags: ImageFlags,
): Promise<OpenDisc> {
  return openDisc(bytes, {
    name: path,
    filesystem: flags.fs,
    layout: flags.layout,
  });
}

/** Opens an image for reading, and blames it for what goes wrong in `use`. */
export async function readImage<T>(
  path: string,
  flags: ImageFlags,
  use: (image: OpenDisc) => T | Promise<T>,
): Promise<T> {
  try {
    return await use(await openBytes(path, readFile(path), flags));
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

/** Reports on each image in turn, going on past those that fail. */
export async function inspectImages(
  paths: readonly string[],
  flags: ImageFlags & { readonly json: boolean },
  inspect: (image: OpenDisc, path: string) => Report | Promise<Report>,
  { headings = true } = {},
): Promise<void> {
  let shown = 0;
  for (const path of paths) {
    try {
      const { json, show } = await readImage(
        path,
        flags,
        (image) => inspect(image, path),
      );
      if (flags.json) {
        printJson({ image: path, ...json });
      } else {
        if (headings && paths.length > 1) {
          print([...shown++ ? [""] : [], `${path}:`]);
        }
        show();
      }
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      if (flags.json) printJson({ image: path, error: error.problem });
      reportFailure(error);
    }
  }
}
