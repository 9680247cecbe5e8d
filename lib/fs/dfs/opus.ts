import { range } from "../../bytes.ts";

/** On a double-density Opus DDOS disc, this sector lists the volumes. */
export const OPUS_INDEX_SECTOR = 16;
export const OPUS_TRACK_LENGTH = 18;

const DISC_SIZES: readonly number[] = [630, 720, 1440];

/**
 * The first track of each of the volumes A to H, with 0 for one that is absent;
 * undefined if the sector is no Opus index.
 */
export function opusVolumeTracks(index: Uint8Array): number[] | undefined {
  const sectors = index[1] << 8 | index[2];
  const tracks = range(8).map((volume) => index[8 + 2 * volume]);
  const valid = index[0] === 0x20 && DISC_SIZES.includes(sectors) &&
    index[3] === OPUS_TRACK_LENGTH && tracks.some((track) => track > 0) &&
    tracks.every((track) => track * OPUS_TRACK_LENGTH < sectors);
  return valid ? tracks : undefined;
}
