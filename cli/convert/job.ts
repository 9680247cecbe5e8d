import { TARGETS } from "../../lib/convert/targets.ts";
import { locate } from "../archives.ts";
import type { ImageFlags } from "../flags.ts";
import { IMAGE_NAME } from "../inputs.ts";

/** What `--to` and `--from` call a folder of files. */
export const FILES = "files";
/** What `--to` calls pictures of the screens that a disc holds. */
export const PNG = "png";

/** Whether each disc becomes a folder, as opposed to an image. */
export function makesFolders(to: string): boolean {
  return to === FILES || to === PNG;
}

/** Whether a host file is taken for a screen dump, and not for a disc. */
export function isScreenFile(path: string, to: string): boolean {
  return to === PNG && !IMAGE_NAME.test(path) && !locate(path).key;
}

/** The same for a whole run. It crosses to workers, so it is plain data. */
export interface Settings extends ImageFlags {
  readonly to: string;
  readonly output: string;
  /** Each input is a folder to build a disc from. */
  readonly build: boolean;
  readonly tracks?: number;
  readonly variant?: string;
  readonly rpm?: 300 | 600;
  /** The screen mode of pictures. */
  readonly mode?: number;
  readonly gzip: boolean;
  readonly text: boolean;
  readonly basic: boolean;
  readonly sidecars: boolean;
  readonly force: boolean;
  readonly skipExisting: boolean;
  readonly dryRun: boolean;
  /** Where results are put together, before they move into place. */
  readonly workshop: string;
  /** The identities of the inputs, which not even `force` may replace. */
  readonly originals: ReadonlySet<string>;
}

/** One input, and where its result goes. */
export interface Job {
  readonly path: string;
  /** Below the output folder, and without an extension. */
  readonly stem: string;
  /** The image that is to be its second side. */
  readonly back?: string;
  /** Its content, if it came from standard input. */
  readonly bytes?: Uint8Array;
}

export type Status = "converted" | "planned" | "skipped" | "failed";

/** What became of one image: a line of `--json`. */
export interface Outcome {
  readonly input: string;
  readonly status: Status;
  readonly outputs: readonly string[];
  /** What the outputs lack, or would have lacked. */
  readonly losses: readonly string[];
  readonly warnings: readonly string[];
  readonly error?: string;
}

export function identityOf({ dev, ino }: Deno.FileInfo): string {
  return `${dev}:${ino}`;
}

/** What usually follows the stem of a result; nothing, for a folder. */
export function extensionFor(
  { to, gzip }: Pick<Settings, "to" | "gzip">,
): string {
  return makesFolders(to) ? "" : TARGETS[to].extension + (gzip ? ".gz" : "");
}
