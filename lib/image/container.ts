import { DiscError } from "../errors.ts";
import type { Geometry } from "./disc.ts";
import type { Medium } from "./medium.ts";
import type { Recording, TrackCodec } from "./recording.ts";

/** No image of these machines comes near this, so a larger one is a trap. */
export const MAX_IMAGE_SIZE: number = 128 * 1024 * 1024;

export function assertImageSize(size: number): void {
  if (size <= MAX_IMAGE_SIZE) return;
  throw new DiscError(
    "too-large",
    "it holds more than 128 MiB, which no disc of these machines does",
  );
}

/** A container's content, and the way back into it. */
export interface Unpacked {
  readonly medium: Medium;
  /** Known, with the recording, only if the container has tracks. */
  readonly geometry?: Geometry;
  readonly recording?: Recording;
  /** What the container holds and the medium's bytes do not, its comment aside. */
  readonly leftOut: readonly string[];
  /** The container's bytes, with the medium as it now stands. */
  pack(): Uint8Array;
}

/** A file format that holds a disc track by track. */
export interface TrackContainer {
  readonly name: string;
  /** A new image with this extension is made in this container. */
  readonly extension?: string;
  recognises(bytes: Uint8Array): boolean;
  /** Codecs load on demand, to keep start-up short. */
  load(): Promise<TrackCodec>;
}

export interface Codec {
  expand(bytes: Uint8Array): Uint8Array;
  compress(bytes: Uint8Array): Uint8Array;
}

/** A wrapping that may stand around any container. */
export interface Compression {
  readonly name: string;
  readonly extension: string;
  recognises(bytes: Uint8Array): boolean;
  load(): Promise<Codec>;
}
