import { getWord, hasSignature } from "../bytes.ts";
import { crc16 } from "../crc.ts";
import { DiscError } from "../errors.ts";
import { Cursor, EndOfData } from "./cursor.ts";
import { expandLzhuf } from "./lzhuf.ts";
import type {
  ParsedRecording,
  Sector,
  Track,
  TrackCodec,
} from "./recording.ts";
import { Budget, CUT_SHORT, decodeComment } from "./records.ts";

/** The offsets in the file's header. */
const Field = {
  volume: 2,
  version: 4,
  rate: 5,
  stepping: 7,
  crc: 10,
  end: 12,
} as const;

const FIRST_LZHUF_VERSION = 20;
/** Teledisk reads only floppies, and the largest of those holds 2.88 MB. */
const MAX_EXPANDED = 4 * 1024 * 1024;

const FM = 0x80;
const HAS_COMMENT = 0x80;
const DATE_LENGTH = 6;
const LAST_TRACK = 0xff;
const LAST_SIZE_CODE = 7;

const Flag = {
  bad: 0x02,
  deleted: 0x04,
  skipped: 0x10,
  noData: 0x20,
  noId: 0x40,
} as const;

const Method = { stored: 0, repeated: 1, pieces: 2 } as const;

/** A sector with its data still coded. */
interface SectorRecord extends Sector {
  readonly flags: number;
  readonly check: number;
  readonly block?: Uint8Array;
}

interface TrackRecord extends Track {
  readonly sectors: SectorRecord[];
}

/** Teledisk, plain or with the advanced compression of version 2. */
export const teledisk: TrackCodec = { read };

function read(bytes: Uint8Array): ParsedRecording {
  const cursor = new Cursor(bodyOf(bytes));
  const warnings = new Set<string>();
  if (crc(bytes.subarray(0, Field.crc)) !== getWord(bytes, Field.crc)) {
    warnings.add("The file's header fails its checksum.");
  }
  if (bytes[Field.volume]) {
    warnings.add("The file is a later part of a set, so tracks are missing.");
  }

  // All is measured before any is decoded, so that a bomb costs little.
  const records: TrackRecord[] = [];
  let comment: string | undefined;
  try {
    if (bytes[Field.stepping] & HAS_COMMENT) {
      comment = readComment(cursor, warnings);
    }
    readTracks(cursor, !!(bytes[Field.rate] & FM), records, warnings);
  } catch (error) {
    if (!(error instanceof EndOfData)) throw error;
    warnings.add(CUT_SHORT);
  }

  const hasId = ({ flags }: SectorRecord): boolean => !(flags & Flag.noId);
  const tracks = records.map((track) => ({
    ...track,
    sectors: track.sectors.filter(hasId).map((record) =>
      toSector(record, warnings)
    ),
  }));
  return {
    tracks,
    comment,
    extras: records.every(({ sectors }) => sectors.every(hasId))
      ? []
      : ["data without a sector ID"],
    warnings: [...warnings],
    patch: "Teledisk images are read-only",
  };
}

function bodyOf(bytes: Uint8Array): Uint8Array {
  const compressed = hasSignature(bytes, "td");
  if (bytes.length < Field.end || !(compressed || hasSignature(bytes, "TD"))) {
    throw new DiscError("unrecognised", "it is not a Teledisk image");
  }
  const body = bytes.subarray(Field.end);
  if (!compressed) return body;
  if (bytes[Field.version] < FIRST_LZHUF_VERSION) {
    throw new DiscError(
      "unsupported",
      "the compression of Teledisk 1 cannot be read; " +
        "LibDsk's dsktrans can turn it into ImageDisk",
    );
  }
  const expanded = expandLzhuf(body, MAX_EXPANDED);
  if (expanded) return expanded;
  throw new DiscError(
    "too-large",
    "it expands to more than 4 MiB, which no Teledisk image of a floppy does",
  );
}

function readComment(
  cursor: Cursor,
  warnings: Set<string>,
): string | undefined {
  const check = cursor.word();
  const length = cursor.take(2);
  const dated = cursor.take(DATE_LENGTH + getWord(length, 0));
  if (crc(dated, crc(length)) !== check) {
    warnings.add("The comment fails its checksum.");
  }
  return decodeComment(dated.subarray(DATE_LENGTH));
}

/** Adds to `tracks` as it goes, so that a short file gives what it has. */
function readTracks(
  cursor: Cursor,
  allFm: boolean,
  tracks: TrackRecord[],
  warnings: Set<string>,
): void {
  const budget = new Budget();
  for (let count; (count = cursor.byte()) !== LAST_TRACK;) {
    budget.spend();
    const [cylinder, side, check] = cursor.take(3);
    if ((crc(Uint8Array.of(count, cylinder, side)) & 0xff) !== check) {
      warnings.add("Some track headers fail their checksums.");
    }
    const sectors: SectorRecord[] = [];
    const encoding = allFm || side & FM ? "fm" : "mfm";
    tracks.push({ cylinder, head: side & 1, encoding, sectors });
    while (sectors.length < count) sectors.push(readSector(cursor, budget));
  }
}

function readSector(cursor: Cursor, budget: Budget): SectorRecord {
  const [cylinder, head, id, sizeCode, flags, check] = cursor.take(6);
  const size = 128 << Math.min(sizeCode, LAST_SIZE_CODE);
  budget.spend(size);
  const block = flags & (Flag.skipped | Flag.noData)
    ? undefined
    : cursor.take(cursor.word());
  return { cylinder, head, id, size, flags, check, block };
}

function toSector(record: SectorRecord, warnings: Set<string>): Sector {
  const { cylinder, head, id, size, flags, check, block } = record;
  if (flags & Flag.skipped) {
    warnings.add("Teledisk left out the sectors that DOS was not using.");
  }
  if (!block) return { cylinder, head, id, size };

  // Readers disagree on the length of a long pattern; the checksum decides.
  const readings = [(k: number) => 2 * k, (k: number) => 2 ** k];
  let data: Uint8Array | undefined;
  let sound = false;
  for (const patternLength of readings) {
    const reading = decode(block, size, patternLength);
    sound = !!reading && (crc(reading) & 0xff) === check;
    if (sound || !data) data = reading;
    if (sound || block[0] !== Method.pieces) break;
  }
  if (!sound) warnings.add("Some sectors were damaged after being imaged.");
  if (!data) return { cylinder, head, id, size };
  const bad = !sound || !!(flags & Flag.bad);
  const deleted = !!(flags & Flag.deleted);
  return { cylinder, head, id, size, data, bad, deleted };
}

/** A block's data, unless it fails to fill the sector. */
function decode(
  block: Uint8Array,
  size: number,
  patternLength: (kind: number) => number,
): Uint8Array | undefined {
  const [method] = block;
  if (method === Method.stored) {
    return block.length > size ? block.subarray(1, 1 + size) : undefined;
  }
  if (method !== Method.repeated && method !== Method.pieces) return;

  const data = new Uint8Array(size);
  for (let at = 1, filled = 0; at + 2 <= block.length;) {
    const [length, count] = method === Method.repeated
      ? [2, getWord(block, at)]
      : block[at]
      ? [patternLength(block[at]), block[at + 1]]
      : [block[at + 1], 1];
    at += 2;
    if (at + length > block.length) return;
    const total = Math.min(length * count, size - filled);
    for (let i = 0; i < total; i++) data[filled++] = block[at + i % length];
    if (filled === size) return data;
    at += length;
  }
}

function crc(bytes: Uint8Array, initial = 0): number {
  return crc16(bytes, { polynomial: 0xa097, initial });
}
