import { isUniform, range } from "../../bytes.ts";
import { Disc, type Layout } from "../../image/disc.ts";
import type { Medium } from "../../image/medium.ts";
import { Confidence, type Hints } from "../file_system.ts";
import {
  Catalogue,
  CATALOGUE_SECTORS,
  type CatalogueEntry,
  endOf,
  SECTOR_SIZE,
} from "./catalogue.ts";
import { opusVolumeTracks } from "./opus.ts";

/** Sectors per track, by the sector count of a standard side. */
const STANDARD_SIZES: Readonly<Record<number, number>> = {
  400: 10,
  800: 10,
  640: 16,
  1280: 16,
  720: 18,
  1440: 18,
};

const ONE_SIDED: readonly string[] = [".ssd", ".sdd"];
export const TWO_SIDED: readonly string[] = [".dsd", ".ddd"];

export function isStandardSize(sectorCount: number): boolean {
  return sectorCount in STANDARD_SIZES;
}

export interface Verdict {
  readonly confidence: number;
  readonly reason?: string;
}

function hasReadableName({ nameBytes }: CatalogueEntry): boolean {
  return (nameBytes[0] & 0x7f) > 0x20 && nameBytes[7] >= 0x20 &&
    nameBytes.every((byte) => byte === 0 || (byte + 1 & 0x7f) > 0x20);
}

function overlaps(entries: readonly CatalogueEntry[]): boolean {
  return entries.filter(({ length }) => length > 0)
    .sort((a, b) => a.start - b.start)
    .some((entry, i, all) => entry.start < (i ? endOf(all[i - 1]) : 2));
}

/**
 * Weighs a catalogue. Real discs fail each of these tests, so none decides
 * alone; `expected` says that the file's name promises DFS.
 */
export function judge(catalogue: Catalogue, expected: boolean): Verdict {
  const { bytes, entries, sectorCount, hasCleanCount, hasCleanOptions } =
    catalogue;
  const no = (reason: string): Verdict => ({
    confidence: Confidence.none,
    reason,
  });
  if (isUniform(bytes)) return no("the catalogue is blank");
  const standard = isStandardSize(sectorCount);

  if (entries.length === 0) {
    const tidy = hasCleanCount && hasCleanOptions;
    if (tidy && standard) return { confidence: Confidence.likely };
    const stub = sectorCount === CATALOGUE_SECTORS;
    if (tidy && (stub || expected && sectorCount > CATALOGUE_SECTORS)) {
      return { confidence: Confidence.weak };
    }
    return no("the catalogue has no files and no usual size");
  }

  const readable = entries.filter(hasReadableName).length;
  if (readable < entries.length / 2 && !(expected && standard)) {
    return no("the catalogue's names are not text");
  }
  const failures = [
    !standard,
    !hasCleanCount,
    !hasCleanOptions,
    readable < entries.length,
    overlaps(entries),
    entries.some((entry) => endOf(entry) > Math.max(sectorCount, 800)),
  ].filter(Boolean).length;
  if (failures === 0) return { confidence: Confidence.certain };
  if (failures === 1) return { confidence: Confidence.likely };
  const tolerated = standard
    ? (expected ? 4 : 2)
    : expected && hasCleanCount
    ? 2
    : 1;
  return failures <= tolerated
    ? { confidence: Confidence.weak }
    : no("the catalogue's sizes and positions make no sense");
}

/** An image's geometry, as far as its content and name reveal it. */
export interface Shape extends Verdict {
  readonly disc: Disc;
  /** Why the layout cannot be relied on, if so. */
  readonly doubt?: string;
}

export function dfsDisc(
  medium: Medium,
  layout: Layout,
  tracks: number,
  sectorsPerTrack = 10,
): Disc {
  return new Disc(medium, {
    layout,
    tracks,
    sides: layout === "single" ? 1 : 2,
    sectorsPerTrack,
    sectorSize: SECTOR_SIZE,
    firstSector: 0,
  });
}

export function recogniseShape(medium: Medium, hints: Hints): Shape {
  const { extension } = hints;
  const expected = [...ONE_SIDED, ...TWO_SIDED].includes(extension);
  const catalogueAt = (sector: number): Catalogue =>
    new Catalogue(medium.read(sector * SECTOR_SIZE, 2 * SECTOR_SIZE));
  const opusAt = (sector: number): boolean =>
    !!opusVolumeTracks(medium.read((sector + 16) * SECTOR_SIZE, SECTOR_SIZE));
  const judgeAt = (sector: number, expected: boolean): Verdict =>
    opusAt(sector)
      ? { confidence: Confidence.certain }
      : judge(catalogueAt(sector), expected);

  const front = judgeAt(0, expected);
  const opus = opusAt(0);
  const first = catalogueAt(0);
  const perTrack = opus
    ? 18
    : trackLength(front.confidence ? first.sectorCount : 0, extension);
  const used = Math.max(0, ...first.entries.map(endOf));
  const stated = !opus && isStandardSize(first.sectorCount);
  const needed = stated ? Math.max(first.sectorCount, used) : used;
  const ownTracks = needed <= 40 * perTrack ? 40 : 80;
  const sequentialTracks = [ownTracks, 80].find((tracks) =>
    judgeAt(tracks * perTrack, false).confidence > Confidence.weak
  );
  const found = chooseLayout({
    medium,
    extension,
    perTrack,
    used,
    sideLength: (stated ? ownTracks : 80) * perTrack * SECTOR_SIZE,
    interleaved: judgeAt(perTrack, false).confidence > Confidence.weak,
    sequential: sequentialTracks !== undefined,
  });
  const layout = hints.layout ?? found.layout;

  const sides = layout === "single" ? 1 : 2;
  const longImage = medium.length > sides * 40 * perTrack * SECTOR_SIZE;
  const longBack = layout === "interleaved" &&
    catalogueAt(perTrack).sectorCount === 80 * perTrack;
  const tracks = (layout === "sequential" && sequentialTracks) ||
    (longBack || !stated && longImage ? 80 : ownTracks);
  const back = layout === "single"
    ? front
    : judgeAt(layout === "sequential" ? tracks * perTrack : perTrack, false);
  return {
    disc: dfsDisc(medium, layout, tracks, perTrack),
    doubt: doubtAbout(found, hints.layout),
    // A disc may have DFS on its second side alone.
    ...!front.confidence && back.confidence > Confidence.weak
      ? { confidence: Confidence.weak }
      : front,
  };
}

function trackLength(sectorCount: number, extension: string): number {
  const singleDensity = extension === ".ssd" || extension === ".dsd";
  if (singleDensity && sectorCount <= 800) return 10;
  const doubleDensity = extension === ".sdd" || extension === ".ddd";
  return STANDARD_SIZES[sectorCount] ??
    (doubleDensity || sectorCount > 1023 ? 18 : 10);
}

interface Evidence {
  readonly medium: Medium;
  readonly extension: string;
  readonly perTrack: number;
  /** The sectors of the first side up to the end of its last file. */
  readonly used: number;
  readonly sideLength: number;
  /** Whether a second catalogue stands where each layout would have it. */
  readonly interleaved: boolean;
  readonly sequential: boolean;
}

interface Choice {
  readonly layout: Layout;
  /** Whether another layout fits about as well. */
  readonly ambiguous?: boolean;
}

/** An edit with the wrong layout lands on other files, so doubt bars edits. */
function doubtAbout(
  found: Choice,
  given: Layout | undefined,
): string | undefined {
  if (found.ambiguous && !given) {
    return `the layout may not be ${found.layout}; --layout settles it`;
  }
  if (!found.ambiguous && given && given !== found.layout) {
    return `the image's name and content say that its layout is ${found.layout}, not ${given}`;
  }
}

function chooseLayout(evidence: Evidence): Choice {
  const { medium, extension, perTrack, used, sideLength } = evidence;
  const { interleaved, sequential } = evidence;
  const trackBytes = perTrack * SECTOR_SIZE;
  const blank = (tracks: number[]): boolean =>
    tracks.every((track) =>
      isUniform(medium.read(track * trackBytes, trackBytes))
    );
  const namedOneSided = ONE_SIDED.includes(extension);
  const namedTwoSided = TWO_SIDED.includes(extension);
  if (namedTwoSided && interleaved) return { layout: "interleaved" };

  if (medium.length <= sideLength && !sequential) {
    if (!interleaved && !namedTwoSided) return { layout: "single" };
    if (used <= perTrack) {
      return {
        layout: namedOneSided ? "single" : "interleaved",
        ambiguous: namedOneSided,
      };
    }
    // What stands where the second side would start may just be a file.
    if (namedOneSided) return { layout: "single" };
    if (blank([1])) return { layout: "interleaved" };
    const lastTrack = Math.floor((used - 1) / perTrack);
    if (medium.length <= 2 * lastTrack * trackBytes) {
      return { layout: "single" };
    }
    const oneSideLong = medium.length === sideLength;
    return {
      layout: oneSideLong ? "single" : "interleaved",
      ambiguous: oneSideLong || !interleaved,
    };
  }

  if (interleaved && sequential) {
    return {
      layout: namedOneSided ? "sequential" : "interleaved",
      ambiguous: true,
    };
  }
  if (interleaved) return { layout: "interleaved" };
  if (sequential) return { layout: "sequential" };

  if (namedTwoSided) return { layout: "interleaved" };

  // With DFS on one side only, look for where the unused side lies.
  if (medium.length < 160 * trackBytes) return { layout: "single" };
  const oddTracksBlank = blank(range(80).map((track) => 2 * track + 1));
  if (oddTracksBlank && used > perTrack) return { layout: "interleaved" };
  const secondHalfBlank = blank(range(80, 80));
  return {
    layout: namedOneSided || secondHalfBlank ? "single" : "interleaved",
    ambiguous: !namedOneSided && (oddTracksBlank || !secondHalfBlank),
  };
}
