import type { Sector, Track } from "../recording.ts";
import {
  CELLS_PER_BYTE,
  DATA_MARK,
  DELETED_MARK,
  Encoder,
  type Encoding,
  ID_MARK,
  INDEX_MARK,
  LARGEST_SIZE_CODE,
} from "./encoding.ts";

/** Lengths are in bytes. */
interface Format {
  readonly gapByte: number;
  /** The zeros before each mark. */
  readonly sync: number;
  readonly markLength: number;
  /** Before the index mark, if there is one. */
  readonly gap4a?: number;
  /** Before the first sector. */
  readonly gap1: number;
  /** Between an ID and its data. */
  readonly gap2: number;
  /** After each sector, where there is room. */
  readonly gap3: number;
}

/** FM as Acorn formats it, and MFM as IBM does. */
const FORMATS: Record<Encoding, Format> = {
  fm: { gapByte: 0xff, sync: 6, markLength: 1, gap1: 16, gap2: 11, gap3: 21 },
  mfm: {
    gapByte: 0x4e,
    sync: 12,
    markLength: 4,
    gap4a: 80,
    gap1: 50,
    gap2: 22,
    gap3: 84,
  },
};

const SHORTEST_GAP3 = 4;

function sizeCode({ size }: Sector): number {
  return Math.log2(size / 128);
}

function hasValidId(sector: Sector): boolean {
  const code = sizeCode(sector);
  return Number.isInteger(code) && code >= 0 && code <= LARGEST_SIZE_CODE &&
    Math.max(sector.cylinder, sector.head, sector.id) <= 0xff;
}

/** The length of a field with its sync, mark and CRC. */
function fieldLength({ sync, markLength }: Format, size: number): number {
  return sync + markLength + size + 2;
}

/** Which sectors go on a track of `cells`, and how far apart. */
function plan(
  track: Track,
  cells: number,
): { sectors: Sector[]; gap3: number } {
  const format = FORMATS[track.encoding];
  let room = Math.floor(cells / CELLS_PER_BYTE[track.encoding]) - format.gap1 -
    (format.gap4a ? format.gap4a + format.sync + format.markLength : 0);
  const sectors: Sector[] = [];
  for (const sector of track.sectors.filter(hasValidId)) {
    const length = fieldLength(format, 4) + format.gap2 +
      fieldLength(format, sector.size) + SHORTEST_GAP3;
    if (length > room) continue;
    room -= length;
    sectors.push(sector);
  }
  const widest = SHORTEST_GAP3 + Math.floor(room / sectors.length);
  return { sectors, gap3: Math.min(format.gap3, widest) };
}

/** Whether a track of `cells` has room for all the sectors that can be written. */
export function fits(track: Track, cells: number): boolean {
  const { sectors } = plan(track, cells);
  return sectors.length === track.sectors.filter(hasValidId).length;
}

/**
 * Lays a track out in `cells`, without the sectors that do not fit, and runs its
 * last gap on until there are `words` of 16 cells.
 */
export function formatTrack(
  track: Track,
  cells: number,
  words: number,
): number[] {
  const format = FORMATS[track.encoding];
  const { sectors, gap3 } = plan(track, cells);
  const encoder = new Encoder(track.encoding);
  const gap = (length: number): void => encoder.repeat(format.gapByte, length);
  const mark = (value: number): void => {
    encoder.repeat(0, format.sync);
    encoder.mark(value);
  };

  if (format.gap4a) {
    gap(format.gap4a);
    mark(INDEX_MARK);
  }
  gap(format.gap1);
  for (const sector of sectors) {
    const { cylinder, head, id, data } = sector;
    mark(ID_MARK);
    encoder.field(ID_MARK, Uint8Array.of(cylinder, head, id, sizeCode(sector)));
    gap(format.gap2);
    if (data) {
      const dataMark = sector.deleted ? DELETED_MARK : DATA_MARK;
      mark(dataMark);
      encoder.field(dataMark, data, sector.bad);
    } else {
      // A machine that writes to it must not run into the next sector.
      gap(fieldLength(format, sector.size));
    }
    gap(gap3);
  }
  while (encoder.words.length < words) gap(1);
  return encoder.words;
}
