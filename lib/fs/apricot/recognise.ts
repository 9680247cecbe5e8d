import { getWord, isUniform, range } from "../../bytes.ts";
import { Disc } from "../../image/disc.ts";
import type { Medium } from "../../image/medium.ts";
import { Confidence } from "../file_system.ts";
import { countSoundCopies } from "./fat.ts";
import {
  BPB_OFFSET,
  decodeParameters,
  FLOPPIES,
  isSane,
  type Parameters,
} from "./parameters.ts";
import { Sectors } from "./sectors.ts";

const SYSTEM = 0x08;
const WINCHESTER = 0x0d;
const DISC_TYPE = 0x5d;
const PC_BPB_OFFSET = 0x0b;
const FLOPPY_TRACK = 9;
const OTHER_SYSTEMS: Readonly<Record<number, string>> = {
  2: "p-System",
  3: "CP/M-86",
  4: "Concurrent CP/M",
};

function byteSize({ totalSectors, sectorSize }: Parameters): number {
  return totalSectors * sectorSize;
}

function isSame(a: Parameters, b: Parameters): boolean {
  return (Object.keys(a) as (keyof Parameters)[]).every((key) =>
    a[key] === b[key]
  );
}

/** Says so if the label would lead a real machine, or another tool, astray. */
export function labelMisfit(sectors: Sectors): string | undefined {
  const label = sectors.view(0);
  const { parameters } = sectors;
  if (
    label[DISC_TYPE] === 0 && !isSame(parameters, FLOPPIES["315k"].parameters)
  ) {
    return "the label's disc type is 70x1, so an Apricot would misread this disc as 315K";
  }
  const bpb = label.subarray(BPB_OFFSET, DISC_TYPE);
  if (!isUniform(bpb) && !isSame(decodeParameters(bpb), parameters)) {
    return "the label's sizes do not fit the disc, so the usual ones are used";
  }
}

/** Whether a PC-minded tool has made one side into side 0 of a 720K image. */
function isSpreadOverTwoSides(medium: Medium, parameters: Parameters): boolean {
  const track = FLOPPY_TRACK * parameters.sectorSize;
  const full = byteSize(FLOPPIES["720k"].parameters);
  if (byteSize(parameters) > full / 2) return false;
  return medium.marks.sides === 2 || medium.length === full &&
      range(80).every((n) =>
        isUniform(medium.read((2 * n + 1) * track, track))
      );
}

export function sectorsFor(medium: Medium, parameters: Parameters): Sectors {
  const label = medium.view(0, 512);
  const hard = label[WINCHESTER] === 1 && parameters.totalSectors > 1440;
  const sectorsPerTrack = hard ? getWord(label, 0x10) || 16 : FLOPPY_TRACK;
  const sidesUsed = hard
    ? label[0x16] || 1
    : parameters.totalSectors > 720
    ? 2
    : 1;
  const spread = isSpreadOverTwoSides(medium, parameters);
  const sides = spread ? 2 : sidesUsed;
  const disc = new Disc(medium, {
    tracks: Math.ceil(parameters.totalSectors / sectorsPerTrack / sidesUsed),
    sides,
    sectorsPerTrack,
    sectorSize: parameters.sectorSize,
    firstSector: hard ? 0 : 1,
    layout: sides === 1 ? "single" : "interleaved",
  });
  return new Sectors(disc, parameters, sidesUsed);
}

export function recogniseSectors(
  medium: Medium,
): { sectors: Sectors; confidence: number; reason?: string } {
  const label = medium.view(0, 512);
  const pc = decodeParameters(label.subarray(PC_BPB_OFFSET));
  if ((label[0] === 0xeb || label[0] === 0xe9) && isSane(pc)) {
    // The Apricot's BIOS reads these too, so they open if the user insists.
    const reason = "a PC boot sector in place of the label";
    return {
      sectors: sectorsFor(medium, pc),
      confidence: Confidence.none,
      reason,
    };
  }

  const stated = decodeParameters(label.subarray(BPB_OFFSET));
  const labelled = isSane(stated);
  const usual = Object.values(FLOPPIES).map(({ parameters }) => parameters);
  // For disc type 0 the BIOS ignores the label's numbers and assumes 315K.
  const candidates = !labelled
    ? usual
    : label[DISC_TYPE] === 0 && !isSame(stated, usual[0])
    ? [usual[0], stated]
    : [stated];
  const { sectors, copies } = candidates
    .map((parameters) => sectorsFor(medium, parameters))
    .map((sectors) => ({ sectors, copies: countSoundCopies(sectors) }))
    .reduce((a, b) => b.copies > a.copies ? b : a);

  const { parameters, disc } = sectors;
  const rightSize = medium.length === byteSize(parameters) ||
    disc.geometry.sides > sectors.sidesUsed;
  const otherSystem = labelled && OTHER_SYSTEMS[label[SYSTEM]];
  if (labelled && copies > 0) {
    return { sectors, confidence: Confidence.certain };
  }
  if (copies === 2 || copies === 1 && rightSize) {
    return { sectors, confidence: Confidence.likely };
  }
  const usualLabel = usual.some((known) => isSame(known, stated));
  if (usualLabel && !otherSystem) {
    return { sectors, confidence: Confidence.weak };
  }
  return {
    sectors,
    confidence: Confidence.none,
    reason: labelled
      ? `a ${otherSystem || "valid"} label, but no FAT`
      : "no label and no FAT",
  };
}
