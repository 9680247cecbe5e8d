import type { FileEntry, Metadata } from "./volume.ts";

/** What a sidecar says of its file, or of the whole disc. */
export interface Sidecar {
  /** The file's true name; absent if the sidecar describes the disc. */
  readonly name?: string;
  readonly metadata: Metadata;
  /** Values for label fields. */
  readonly label: Readonly<Record<string, string>>;
  /** Where the sidecar and the data disagree, or the disc cannot follow it. */
  doubts(data: Uint8Array): string[];
}

/** A small host file that keeps what the host's own file system cannot. */
export interface SidecarFormat {
  /** Added to the data file's whole name; in lower case. */
  readonly suffix: string;
  format(entry: FileEntry): Uint8Array;
  /** Throws `bad-value`. */
  parse(bytes: Uint8Array): Sidecar;
}
