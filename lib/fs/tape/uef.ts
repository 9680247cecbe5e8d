import {
  concat,
  fromLittleEndian,
  getWord,
  hasSignature,
  toCodes,
  toLittleEndian,
} from "../../bytes.ts";
import { DiscError } from "../../errors.ts";

export const SIGNATURE = "UEF File!\0";
const HEADER_SIZE = 12;
const CHUNK_HEADER_SIZE = 6;

const ORIGIN = 0x0000;
const DATA = 0x0100;
const RAW_BITS = 0x0102;
/** Data after three bytes that give its bits, parity and stop bits. */
const FRAMED_DATA = 0x0104;
const CARRIER = 0x0110;
const GAP = 0x0112;
/** Carrier and silence, in each of their two forms. */
const PAUSES: readonly number[] = [CARRIER, 0x0111, GAP, 0x0116];
/** Carrier and gaps are counted in these. */
const CYCLES_PER_SECOND = 2400;

/** Five hours of tape. These limits keep a hostile file cheap to refuse. */
export const MAX_DATA = 2 << 20;
const MAX_CHUNKS = 100_000;

export interface Chunk {
  readonly id: number;
  readonly body: Uint8Array;
}

/** A change to the bytes that the machine hears, from `start` up to `end`. */
export interface Splice {
  readonly start: number;
  readonly end: number;
  /** Takes their place within the same chunk. */
  readonly bytes?: Uint8Array;
  /** Takes their place as whole chunks. */
  readonly chunks?: readonly Chunk[];
}

export function tooLong(): DiscError {
  return new DiscError(
    "too-large",
    "that is more than any tape holds; use several tapes",
  );
}

function timed(id: number, seconds: number): Chunk {
  return { id, body: toLittleEndian(seconds * CYCLES_PER_SECOND, 2) };
}

/** A file's blocks, with pauses long enough for a real machine to keep up. */
export function recordBlocks(blocks: readonly Uint8Array[]): Chunk[] {
  return blocks.flatMap((body, i) => [
    ...i === 0 ? [timed(GAP, 1), timed(CARRIER, 5)] : [timed(CARRIER, 1)],
    { id: DATA, body },
  ]);
}

/** Where a chunk's data begins; its length, if it has none for the machine. */
function dataOffset({ id, body }: Chunk): number {
  if (id === DATA) return 0;
  return id === FRAMED_DATA && body[0] === 8 ? 3 : body.length;
}

function dataOf(chunk: Chunk): Uint8Array {
  return chunk.body.subarray(dataOffset(chunk));
}

function encode(header: Uint8Array, chunks: readonly Chunk[]): Uint8Array {
  return concat([
    header,
    ...chunks.flatMap(({ id, body }) => [
      toLittleEndian(id, 2),
      toLittleEndian(body.length, 4),
      body,
    ]),
  ]);
}

/** Version 0.10, with one chunk, since emulators expect at least that. */
export function blankUef(): Uint8Array {
  const origin = { id: ORIGIN, body: toCodes("torchdisc\0") };
  return encode(toCodes(`${SIGNATURE}\x0a\0`), [origin]);
}

/** A UEF file: a list of chunks, of which a few kinds hold data. */
export class Uef {
  /** Every byte that the machine hears, end to end. */
  readonly data: Uint8Array;
  /** The offsets in `data` at which a chunk begins. */
  readonly starts = new Set<number>();
  readonly isCutShort: boolean;
  readonly #header: Uint8Array;
  readonly #chunks: Chunk[] = [];

  constructor(bytes: Uint8Array) {
    this.#header = bytes.subarray(0, HEADER_SIZE);
    let at = hasSignature(bytes, SIGNATURE) ? HEADER_SIZE : bytes.length;
    let heard = 0;
    while (at + CHUNK_HEADER_SIZE <= bytes.length) {
      const start = at + CHUNK_HEADER_SIZE;
      const end = start + fromLittleEndian(bytes.subarray(at + 2, start));
      const chunk = {
        id: getWord(bytes, at),
        body: bytes.subarray(start, end),
      };
      this.starts.add(heard);
      heard += dataOf(chunk).length;
      if (this.#chunks.push(chunk) > MAX_CHUNKS || heard > MAX_DATA) {
        throw tooLong();
      }
      at = end;
    }
    this.isCutShort = at !== bytes.length;
    this.data = concat(this.#chunks.map(dataOf));
  }

  /** How many chunks hold data in a form that is not decoded. */
  get undecoded(): number {
    return this.#chunks.filter(({ id, body }) =>
      id === RAW_BITS || id === FRAMED_DATA && body[0] !== 8
    ).length;
  }

  appended(chunks: readonly Chunk[]): Uint8Array {
    return encode(this.#header, [...this.#chunks, ...chunks]);
  }

  /**
   * The file after some splices, given in order. A chunk that is left with no
   * data goes, with the pauses that led up to it; all others stay as they are.
   */
  spliced(splices: readonly Splice[]): Uint8Array {
    const result: Chunk[] = [];
    let [end, next] = [0, 0];
    for (const chunk of this.#chunks) {
      const start = end;
      end += dataOf(chunk).length;
      if (start === end || !(splices[next]?.start < end)) {
        result.push(chunk);
        continue;
      }
      const framing = chunk.body.subarray(0, dataOffset(chunk));
      let parts: Uint8Array[] = [];
      let isBare = true;
      const flush = (): void => {
        if (parts.some((part) => part.length > 0)) {
          result.push({ id: chunk.id, body: concat([framing, ...parts]) });
        } else if (isBare) {
          while (PAUSES.includes(result.at(-1)?.id ?? ORIGIN)) result.pop();
        }
        [parts, isBare] = [[], false];
      };
      let at = start;
      for (; splices[next]?.start < end; next++) {
        const splice = splices[next];
        if (splice.start >= start) {
          parts.push(this.data.subarray(at, splice.start));
          if (splice.bytes) parts.push(splice.bytes);
          if (splice.chunks) {
            flush();
            result.push(...splice.chunks);
          }
        }
        at = splice.end;
        if (at > end) break;
      }
      parts.push(this.data.subarray(at, end));
      flush();
    }
    return encode(this.#header, result);
  }
}
