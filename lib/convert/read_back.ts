import { equalBytes, isUniform, range } from "../bytes.ts";
import { type OpenDisc, openDisc } from "../disc_image.ts";
import { DiscError } from "../errors.ts";
import type { DiscVolume } from "../fs/disc_volume.ts";
import type { FileEntry } from "../fs/volume.ts";
import type { Disc } from "../image/disc.ts";
import { counted, formatRuns } from "../text/format.ts";
import { readTrack, sidesOf } from "./sides.ts";
import type { Product } from "./target.ts";

/** Opens a product as its name and content would lead anyone to. */
export function reopen(
  { ending, bytes }: Product,
  { filesystem }: DiscVolume,
): Promise<OpenDisc> {
  return openDisc(bytes.slice(), { name: `disc${ending}`, filesystem });
}

/** The tracks that a copy does not give back as they were. */
export function changedTracks(source: Disc, copy: Disc): string[] {
  const { tracks, sides } = copy.geometry;
  return sidesOf(source).flatMap((original) => {
    const { side } = original;
    const changed = range(source.geometry.tracks).filter((track) => {
      const before = readTrack(original, track);
      return track < tracks && side < sides
        ? !equalBytes(before, readTrack({ disc: copy, side }, track))
        : !isUniform(before);
    });
    return changed.length > 0
      ? [`the data on side ${side}, track ${formatRuns(changed)}`]
      : [];
  });
}

/** Data in the image that lies on no track of the disc. */
export function surplus({ medium, size }: Disc): string[] {
  const length = medium.length - size;
  return length > 0 && !isUniform(medium.read(size, length))
    ? [`${counted(length, "byte")} after the last track`]
    : [];
}

function contentOf(
  volume: DiscVolume,
  file: FileEntry,
): { data: Uint8Array; damaged: boolean } {
  let damaged = false;
  const data = volume.read(file, () => damaged = true);
  return { data, damaged };
}

/**
 * Compares files, in order, with their copies. A sound file that differs is never
 * acceptable, so that throws; damage that no longer shows is a loss.
 */
export function compareFiles(
  sources: readonly DiscVolume[],
  copies: readonly DiscVolume[],
): string[] {
  const filesOf = (volumes: readonly DiscVolume[]): [DiscVolume, FileEntry][] =>
    volumes.flatMap((volume) =>
      volume.list().map((file): [DiscVolume, FileEntry] => [volume, file])
    );
  const copied = filesOf(copies);
  return filesOf(sources).flatMap(([volume, file], i) => {
    const before = contentOf(volume, file);
    const after = copied[i] && contentOf(...copied[i]);
    if (after && before.damaged) {
      return after.damaged ? [] : [`the sign that ${file.name} is damaged`];
    }
    if (after && !after.damaged && equalBytes(before.data, after.data)) {
      return [];
    }
    throw new DiscError(
      "unsupported",
      `${file.name} would not read back from the result; choose another format`,
    );
  });
}
