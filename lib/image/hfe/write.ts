import { setWord, toCodes } from "../../bytes.ts";
import type { Recording, RecordingOptions } from "../recording.ts";
import { fits, formatTrack } from "./format.ts";
import {
  BLOCK,
  HEADER,
  REVERSED,
  sideOffset,
  TABLE_ENTRY,
  V1_SIGNATURE,
} from "./layout.ts";

/** A turn of a single- or double-density disc, and its kbit/s at 300 rpm. */
const TRACK_CELLS = 100_000;
const RATE = 250;

const MOST_CYLINDERS = 255;
const ENCODING_CODES = { mfm: 0, fm: 2 } as const;
const GENERIC_SHUGART = 7;

export function writeHfe(
  recording: Recording,
  { rpm = 300 }: RecordingOptions = {},
): Uint8Array {
  const tracks = recording.tracks
    .filter(({ cylinder, head }) => cylinder < MOST_CYLINDERS && head < 2);
  const cylinders = tracks.reduce((n, t) => Math.max(n, t.cylinder + 1), 1);
  const encoding = tracks.find((t) => t.sectors.length)?.encoding ?? "mfm";
  // The rate is the whole file's, so one odd track must not make it high density.
  const crowded = tracks.filter((track) => !fits(track, TRACK_CELLS));
  const density = crowded.length * 2 > tracks.length ? 2 : 1;
  const cells = TRACK_CELLS * density;
  const cylinderLength = cells / 8 * 2;
  const blocks = Math.ceil(cylinderLength / BLOCK);
  const firstBlock = 1 + Math.ceil(cylinders * TABLE_ENTRY / BLOCK);

  const file = new Uint8Array((firstBlock + cylinders * blocks) * BLOCK);
  file.fill(0xff, 0, firstBlock * BLOCK).set(toCodes(V1_SIGNATURE));
  file[HEADER.revision] = 0;
  file[HEADER.cylinders] = cylinders;
  file[HEADER.sides] = tracks.some(({ head }) => head === 1) ? 2 : 1;
  file[HEADER.encoding] = ENCODING_CODES[encoding];
  setWord(file, HEADER.rate, RATE * density * rpm / 300);
  setWord(file, HEADER.rpm, rpm);
  file[HEADER.interface] = GENERIC_SHUGART;
  setWord(file, HEADER.table, 1);

  for (let cylinder = 0; cylinder < cylinders; cylinder++) {
    const block = firstBlock + cylinder * blocks;
    const entry = BLOCK + cylinder * TABLE_ENTRY;
    setWord(file, entry, block);
    setWord(file, entry + 2, cylinderLength);
    for (const head of [0, 1]) {
      const track = tracks.find((t) =>
        t.cylinder === cylinder && t.head === head
      ) ??
        { cylinder, head, encoding, sectors: [] };
      const words = formatTrack(track, cells, blocks * BLOCK / 4);
      for (let i = 0; i < words.length; i++) {
        const offset = block * BLOCK + sideOffset(head, i * 2);
        file[offset] = REVERSED[words[i] >> 8];
        file[offset + 1] = REVERSED[words[i] & 0xff];
      }
    }
  }
  return file;
}
