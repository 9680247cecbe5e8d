import type { DiscVolume } from "../lib/fs/disc_volume.ts";
import type { Metadata } from "../lib/fs/volume.ts";

/** A file on its way to or from a disc, in the disc's own form. */
export interface Cargo {
  readonly name: string;
  readonly data: Uint8Array;
  readonly metadata: Metadata;
  readonly isText: boolean;
}

/** Takes a file by some longer road, and returns it as it arrived. */
export type Carrier<Extra extends unknown[] = []> = (
  volume: DiscVolume,
  cargo: Cargo,
  ...extra: Extra
) => Cargo;
