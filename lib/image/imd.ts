import {
  concat,
  hasSignature,
  isUniform,
  range,
  toCodes,
  toLittleEndian,
} from "../bytes.ts";
import { DiscError } from "../errors.ts";
import { Cursor, EndOfData } from "./cursor.ts";
import type {
  ParsedRecording,
  Recording,
  Sector,
  Track,
  TrackCodec,
} from "./recording.ts";
import {
  Budget,
  CUT_SHORT,
  decodeComment,
  encodeComment,
  replaceRecords,
  type Span,
} from "./records.ts";

/** Readers expect a date. A fixed one keeps the output repeatable. */
const BANNER = "IMD 1.18: 01/01/1980 00:00:00\r\n";
const END_OF_TEXT = 0x1a;

/** Each encoding has three modes: 500, 300 and 250 kbit/s. */
const FIRST_MODE = { fm: 0, mfm: 3 } as const;
const LAST_MODE = 5;
/** The bytes that pass the head in one turn at 250 kbit/s. */
const TRACK_CAPACITY = { fm: 3125, mfm: 6250 } as const;

const CYLINDER_MAP = 0x80;
const HEAD_MAP = 0x40;
const SIZES = range(7).map((code) => 128 << code);
const SIZE_TABLE = 0xff;

/** A sector's type is 0 if it has no data, or else 1 more than these flags. */
const Flag = { uniform: 1, deleted: 2, bad: 4 } as const;
const LAST_TYPE = 8;

/** Thrown at a value with no meaning, past which no record can be found. */
class Nonsense extends Error {}

/** ImageDisk: a comment, then a record for each track. */
export const imd = { read, write } satisfies TrackCodec;

function read(bytes: Uint8Array): ParsedRecording {
  if (!hasSignature(bytes, "IMD ")) {
    throw new DiscError("unrecognised", "it is not an ImageDisk image");
  }
  const textEnd = bytes.indexOf(END_OF_TEXT);
  const text = decodeComment(textEnd < 0 ? bytes : bytes.subarray(0, textEnd));
  const cursor = new Cursor(bytes, textEnd < 0 ? bytes.length : textEnd + 1);
  const budget = new Budget();
  const spans = new Map<Sector, Span>();
  const tracks: Track[] = [];
  const warnings = textEnd < 0 ? [CUT_SHORT] : [];

  try {
    while (!cursor.atEnd) {
      budget.spend();
      const { sectors: ids, ...place } = readTrackHeader(cursor);
      const sectors: Sector[] = [];
      tracks.push({ ...place, sectors });
      for (const id of ids) {
        budget.spend(id.size);
        const start = cursor.offset;
        const sector = readSector(cursor, id);
        sectors.push(sector);
        spans.set(sector, { start, end: cursor.offset });
      }
    }
  } catch (error) {
    if (error instanceof EndOfData) warnings.push(CUT_SHORT);
    else if (error instanceof Nonsense) {
      warnings.push(
        `The file makes no sense from byte ${cursor.offset - 1} on.`,
      );
    } else throw error;
  }
  return {
    tracks,
    comment: commentIn(text ?? ""),
    warnings,
    patch: (changes) => replaceRecords(bytes, spans, changes, rewrite),
  };
}

/** What follows the banner, which ends with its time or else with its line. */
function commentIn(text: string): string | undefined {
  return text.replace(/^(.{0,60}?\d:\d\d:\d\d|.*)\n?/, "") || undefined;
}

/** A track whose sectors have yet to be given their data. */
function readTrackHeader(cursor: Cursor): Track {
  const mode = cursor.byte();
  if (mode > LAST_MODE) throw new Nonsense();
  const [cylinder, flags, count, sizeCode] = cursor.take(4);
  if (count && sizeCode !== SIZE_TABLE && !SIZES[sizeCode]) {
    throw new Nonsense();
  }
  const head = flags & 1;
  const ids = cursor.take(count);
  const cylinders = flags & CYLINDER_MAP ? cursor.take(count) : undefined;
  const heads = flags & HEAD_MAP ? cursor.take(count) : undefined;
  return {
    cylinder,
    head,
    encoding: mode < FIRST_MODE.mfm ? "fm" : "mfm",
    sectors: Array.from(ids, (id, i) => ({
      cylinder: cylinders?.[i] ?? cylinder,
      head: heads?.[i] ?? head,
      id,
      size: sizeCode === SIZE_TABLE ? cursor.word() : SIZES[sizeCode],
    })),
  };
}

function readSector(cursor: Cursor, sector: Sector): Sector {
  const type = cursor.byte();
  if (type > LAST_TYPE) throw new Nonsense();
  if (!type) return sector;
  const { cylinder, head, id, size } = sector;
  const flags = type - 1;
  const data = flags & Flag.uniform
    ? new Uint8Array(size).fill(cursor.byte())
    : cursor.take(size);
  const bad = !!(flags & Flag.bad);
  const deleted = !!(flags & Flag.deleted);
  return { cylinder, head, id, size, data, bad, deleted };
}

/** New data was not misread, so of the marks only `deleted` carries over. */
function rewrite([type]: Uint8Array, data: Uint8Array): Uint8Array {
  const flags = type ? type - 1 : Flag.uniform;
  return sectorRecord(data, flags & Flag.deleted, !!(flags & Flag.uniform));
}

function write({ tracks, comment }: Recording): Uint8Array {
  return concat([
    toCodes(BANNER),
    encodeComment(comment ? `${comment}\n` : "", "\r\n"),
    Uint8Array.of(END_OF_TEXT),
    ...tracks.filter(({ cylinder, head }) => cylinder <= 0xff && head <= 1)
      .map(trackRecord),
  ]);
}

function trackRecord(track: Track): Uint8Array {
  const { cylinder, head, encoding } = track;
  const sectors = track.sectors.filter(({ size }) => size <= 0xffff)
    .slice(0, 0xff);
  const sizes = sectors.map(({ size }) => size);
  const [usual = SIZES[0]] = sizes;
  const sized = !SIZES.includes(usual) || sizes.some((size) => size !== usual);
  const cylinders = sectors.some((sector) => sector.cylinder !== cylinder);
  const heads = sectors.some((sector) => sector.head !== head);
  const dense = sizes.reduce((a, b) => a + b, 0) > TRACK_CAPACITY[encoding];
  return concat([
    Uint8Array.of(
      FIRST_MODE[encoding] + (dense ? 0 : 2),
      cylinder,
      head | (cylinders ? CYLINDER_MAP : 0) | (heads ? HEAD_MAP : 0),
      sectors.length,
      sized ? SIZE_TABLE : SIZES.indexOf(usual),
      ...sectors.map((sector) => sector.id),
      ...cylinders ? sectors.map((sector) => sector.cylinder) : [],
      ...heads ? sectors.map((sector) => sector.head) : [],
    ),
    ...sized ? sizes.map((size) => toLittleEndian(size, 2)) : [],
    ...sectors.map(({ data, bad, deleted }) => {
      const marks = (bad ? Flag.bad : 0) | (deleted ? Flag.deleted : 0);
      return data ? sectorRecord(data, marks, true) : Uint8Array.of(0);
    }),
  ]);
}

function sectorRecord(
  data: Uint8Array,
  marks: number,
  mayCode: boolean,
): Uint8Array {
  return mayCode && isUniform(data)
    ? Uint8Array.of(1 + (marks | Flag.uniform), data[0])
    : concat([Uint8Array.of(1 + marks), data]);
}
