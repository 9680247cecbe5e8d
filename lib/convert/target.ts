import type { OpenDisc } from "../disc_image.ts";
import type { RecordingOptions } from "../image/recording.ts";

/** One file that a conversion makes. */
export interface Product {
  /** What follows the stem of its name, such as `.hfe` or `-side1.ssd`. */
  readonly ending: string;
  readonly bytes: Uint8Array;
}

/** Files that have been read back and compared with their source. */
export interface Conversion {
  readonly products: readonly Product[];
  /** What the source holds and they do not. */
  readonly losses: readonly string[];
  /** The comment that they hold, if they can. */
  readonly comment?: string;
  readonly warnings?: readonly string[];
}

/** A kind of file that a disc can become. */
export interface Target {
  /** The usual ending of its products. */
  readonly extension: string;
  /** What it may put between a stem and the extension. */
  readonly suffixes?: readonly string[];
  /** The file system to build for it, unless the user names another. */
  readonly filesystem?: string;
  /** Throws `DiscError` if the disc cannot take this form at all. */
  convert(image: OpenDisc, options: RecordingOptions): Promise<Conversion>;
}
