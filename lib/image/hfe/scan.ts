import type { Sector } from "../recording.ts";
import type { Cells } from "./cells.ts";
import {
  CELLS_PER_BYTE,
  DATA_MARK,
  decodeBytes,
  DELETED_MARK,
  type Encoding,
  fieldCrc,
  FM_MARK_CLOCK,
  fmCells,
  ID_MARK,
  LARGEST_SIZE_CODE,
  MFM_SYNC,
} from "./encoding.ts";

/** An address mark. */
export interface Mark {
  readonly encoding: Encoding;
  readonly value: number;
  /** The first cell of the field that it opens. */
  readonly end: number;
}

export interface FoundSector {
  readonly sector: Sector;
  readonly encoding: Encoding;
  readonly dataMark?: Mark;
}

export interface Scan {
  readonly found: readonly FoundSector[];
  /** What was there but is not in `found`. */
  readonly extras: ReadonlySet<string>;
}

const ID_AND_CRC = 6;
/** Bytes from an ID to its data mark. Controllers give up after 30 to 43. */
const LONGEST_GAP = 64;
/** Sectors can overlap, so without limits a track could hold megabytes. */
const MOST_SECTORS = 255;
const MOST_TURNS = 4;

/** Every FM mark from F8 up starts with these 16 cells. */
const FM_MARK_START = fmCells(ID_MARK, FM_MARK_CLOCK) >>> 16;
const FM_CLOCK_CELLS = fmCells(0, 0xff);
const FM_MARK_CLOCKS = fmCells(0, FM_MARK_CLOCK);

/** The first ID or data mark, in either encoding, to start in a range of cells. */
function findMark(cells: Cells, from: number, to: number): Mark | undefined {
  for (let at = from; at < to; at++) {
    const word = cells.word(at);
    if (word !== MFM_SYNC && word !== FM_MARK_START) continue;
    const encoding = word === MFM_SYNC ? "mfm" : "fm";
    const next = cells.word(at + 16);
    const isMark = encoding === "mfm"
      ? next === MFM_SYNC && cells.word(at + 32) === MFM_SYNC
      : ((word << 16 | next) & FM_CLOCK_CELLS) === FM_MARK_CLOCKS;
    if (!isMark) continue;
    const start = encoding === "mfm" ? at + 48 : at;
    const [value] = decodeBytes(cells, encoding, start, 1);
    if (value === ID_MARK || value >= DELETED_MARK && value <= DATA_MARK) {
      return { encoding, value, end: start + CELLS_PER_BYTE[encoding] };
    }
  }
}

function findDataMark(cells: Cells, id: Mark): Mark | undefined {
  const from = fieldEnd(id, ID_AND_CRC);
  const to = fieldEnd(id, ID_AND_CRC + LONGEST_GAP);
  const mark = findMark(cells, from, to);
  if (mark?.encoding === id.encoding && mark.value !== ID_MARK) return mark;
}

function fieldEnd({ encoding, end }: Mark, length: number): number {
  return end + length * CELLS_PER_BYTE[encoding];
}

function readField(
  cells: Cells,
  { encoding, value, end }: Mark,
  length: number,
): { bytes: Uint8Array; bad: boolean } {
  const field = decodeBytes(cells, encoding, end, length + 2);
  const bad = fieldCrc(encoding, value, field) !== 0;
  return { bytes: field.subarray(0, length), bad };
}

/** Finds a track's sectors. They may span the index, unless the track is `cut`. */
export function scan(cells: Cells, cut: boolean): Scan {
  const found: FoundSector[] = [];
  const extras = new Set<string>();
  const limit = cut ? cells.length : Infinity;
  let allowance = cells.length * MOST_TURNS;
  let position = 0;
  for (let mark; (mark = findMark(cells, position, cells.length));) {
    position = mark.end;
    if (mark.value !== ID_MARK || fieldEnd(mark, ID_AND_CRC) > limit) continue;
    const { encoding } = mark;
    const header = readField(cells, mark, ID_AND_CRC - 2);
    if (header.bad) {
      // Ordinary MFM data can look like an FM mark, but not the reverse.
      if (encoding === "mfm" || found.at(-1)?.encoding === "fm") {
        extras.add("sector IDs with CRC errors");
      }
      continue;
    }
    if (found.length === MOST_SECTORS) {
      extras.add(`more than ${MOST_SECTORS} sectors on a track`);
      break;
    }
    const [cylinder, head, id, code] = header.bytes;
    if (code > LARGEST_SIZE_CODE) extras.add("impossible sector sizes");
    const size = 128 << Math.min(code, LARGEST_SIZE_CODE);
    const address = { cylinder, head, id, size };

    const dataMark = findDataMark(cells, mark);
    const end = dataMark ? fieldEnd(dataMark, size + 2) : 0;
    const tooLong = dataMark && end - dataMark.end > allowance;
    if (tooLong && !cut) extras.add("overlapping sectors");
    if (!dataMark || end > limit || tooLong) {
      found.push({ sector: address, encoding });
      continue;
    }
    allowance -= end - dataMark.end;
    const { bytes: data, bad } = readField(cells, dataMark, size);
    // Early controllers also had F9, a kind of deleted mark, and FA.
    const deleted = dataMark.value <= DELETED_MARK + 1;
    const flags = { ...bad && { bad }, ...deleted && { deleted } };
    found.push({ sector: { ...address, data, ...flags }, encoding, dataMark });
    // A bad sector may be shorter than it claims, with others in its shadow.
    if (!bad) position = end;
  }
  return { found, extras };
}
