import { crc16 } from "../../crc.ts";
import type { Track } from "../recording.ts";
import type { Cells } from "./cells.ts";

export type Encoding = Track["encoding"];

/** FM is stored at twice its rate, with a 0 before each of its own cells. */
export const CELLS_PER_BYTE = { fm: 32, mfm: 16 } as const;

export const INDEX_MARK = 0xfc;
export const ID_MARK = 0xfe;
export const DATA_MARK = 0xfb;
export const DELETED_MARK = 0xf8;

/** An ID's size code n stands for 128 << n bytes. */
export const LARGEST_SIZE_CODE = 7;

/** A1 and C2, each short of a clock. Three come before an MFM mark. */
export const MFM_SYNC = 0x4489;
const MFM_INDEX_SYNC = 0x5224;

/** FM marks are told from data by their clocks. */
export const FM_MARK_CLOCK = 0xc7;
const FM_INDEX_CLOCK = 0xd7;

/** Puts a 0 before each of 16 bits. */
function spread(bits: number): number {
  bits = (bits | bits << 8) & 0x00ff00ff;
  bits = (bits | bits << 4) & 0x0f0f0f0f;
  bits = (bits | bits << 2) & 0x33333333;
  return (bits | bits << 1) & 0x55555555;
}

/** Takes every second one of 16 bits. */
function gather(bits: number): number {
  bits &= 0x5555;
  bits = (bits | bits >> 1) & 0x3333;
  bits = (bits | bits >> 2) & 0x0f0f;
  return (bits | bits >> 4) & 0xff;
}

/** The 32 stored cells of an FM byte. */
export function fmCells(byte: number, clock: number): number {
  return spread(spread(clock) << 1 | spread(byte));
}

export function decodeBytes(
  cells: Cells,
  encoding: Encoding,
  position: number,
  count: number,
): Uint8Array {
  const bytes = new Uint8Array(count);
  for (let i = 0; i < count; i++, position += 16) {
    bytes[i] = gather(cells.word(position));
    if (encoding === "fm") {
      bytes[i] = gather(bytes[i] << 8 | gather(cells.word(position += 16)));
    }
  }
  return bytes;
}

/** The CRC of a field. It is 0 if `bytes` end with the right one. */
export function fieldCrc(
  encoding: Encoding,
  mark: number,
  bytes: Uint8Array,
): number {
  const sync = encoding === "mfm" ? [0xa1, 0xa1, 0xa1] : [];
  const initial = crc16(Uint8Array.of(...sync, mark), { initial: 0xffff });
  return crc16(bytes, { initial });
}

/** Turns bytes into cells, as a disc controller does when it writes. */
export class Encoder {
  /** 16 cells each, the first highest. */
  readonly words: number[] = [];
  readonly #encoding: Encoding;
  #previous: number;

  /** An MFM clock depends on the byte before, which is `previous` at first. */
  constructor(encoding: Encoding, previous = 0) {
    this.#encoding = encoding;
    this.#previous = previous;
  }

  byte(byte: number): void {
    if (this.#encoding === "fm") return this.#fm(byte, 0xff);
    const clock = ~(byte | byte >> 1 | this.#previous << 7) & 0xff;
    this.words.push(spread(clock) << 1 | spread(byte));
    this.#previous = byte;
  }

  repeat(byte: number, count: number): void {
    for (let i = 0; i < count; i++) this.byte(byte);
  }

  mark(mark: number): void {
    const isIndex = mark === INDEX_MARK;
    if (this.#encoding === "fm") {
      return this.#fm(mark, isIndex ? FM_INDEX_CLOCK : FM_MARK_CLOCK);
    }
    const sync = isIndex ? MFM_INDEX_SYNC : MFM_SYNC;
    this.words.push(sync, sync, sync);
    this.byte(mark);
  }

  /** What follows `mark`: the bytes and their CRC, made wrong if `bad`. */
  field(mark: number, bytes: Uint8Array, bad = false): void {
    const crc = fieldCrc(this.#encoding, mark, bytes) ^ (bad ? 0xffff : 0);
    for (const byte of bytes) this.byte(byte);
    this.byte(crc >> 8);
    this.byte(crc & 0xff);
  }

  #fm(byte: number, clock: number): void {
    const cells = fmCells(byte, clock);
    this.words.push(cells >>> 16, cells & 0xffff);
  }
}
