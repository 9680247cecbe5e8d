// The cassette filing system's block: a sync byte, a name ended by a zero, 17
// bytes of fields and a CRC; then any data, and a CRC of that.
import {
  concat,
  fromCodes,
  fromLittleEndian,
  getWord,
  range,
  toCodes,
  toLittleEndian,
} from "../../bytes.ts";
import { crc16 } from "../../crc.ts";

const SYNC = 0x2a;
const FIELDS_SIZE = 17;
const CRC_SIZE = 2;
export const NAME_LENGTH = 10;
export const BLOCK_SIZE = 256;

export const FLAG = { runOnly: 0x01, empty: 0x40, last: 0x80 } as const;

export interface Header {
  readonly name: string;
  readonly load: number;
  readonly exec: number;
  readonly number: number;
  readonly length: number;
  readonly flags: number;
  /** Unused on tape, but kept. */
  readonly spare: number;
}

/** A block, and where it lies in the tape's data. */
export interface Block extends Header {
  readonly start: number;
  readonly dataStart: number;
  readonly end: number;
  readonly data: Uint8Array;
  readonly isSound: boolean;
}

function withCrc(bytes: Uint8Array): Uint8Array {
  return concat([bytes, toLittleEndian(crc16(bytes), CRC_SIZE).reverse()]);
}

export function encodeHeader(header: Header): Uint8Array {
  const fields = concat([
    toCodes(`${header.name}\0`),
    toLittleEndian(header.load, 4),
    toLittleEndian(header.exec, 4),
    toLittleEndian(header.number, 2),
    toLittleEndian(header.length, 2),
    Uint8Array.of(header.flags),
    toLittleEndian(header.spare, 4),
  ]);
  return concat([Uint8Array.of(SYNC), withCrc(fields)]);
}

export function encodeFile(
  file: Pick<Header, "name" | "load" | "exec" | "flags">,
  data: Uint8Array,
): Uint8Array[] {
  const count = Math.max(1, Math.ceil(data.length / BLOCK_SIZE));
  return range(count).map((number) => {
    const part = data.subarray(number * BLOCK_SIZE, (number + 1) * BLOCK_SIZE);
    const { length } = part;
    const flags = file.flags | (number === count - 1 ? FLAG.last : 0) |
      (length === 0 ? FLAG.empty : 0);
    const header = encodeHeader({ ...file, number, length, flags, spare: 0 });
    return length === 0 ? header : concat([header, withCrc(part)]);
  });
}

/** A CRC taken over its own two bytes as well comes to zero. */
function passes(tape: Uint8Array, start: number, end: number): boolean {
  return end <= tape.length && crc16(tape.subarray(start, end)) === 0;
}

/** Where the header at `start` ends, if there is anything shaped like one. */
function headerEnd(tape: Uint8Array, start: number): number | undefined {
  if (tape[start] !== SYNC) return undefined;
  const length = tape.subarray(start + 1, start + 2 + NAME_LENGTH).indexOf(0);
  const end = start + 2 + length + FIELDS_SIZE + CRC_SIZE;
  return length >= 0 && end <= tape.length ? end : undefined;
}

function isSoundHeader(tape: Uint8Array, start: number): boolean {
  const end = headerEnd(tape, start);
  // Zeros pass any CRC, so a `*` before a run of them proves nothing.
  return end !== undefined && passes(tape, start + 1, end) &&
    tape.subarray(start + 1, end).some((byte) => byte !== 0);
}

/** A header that fails its CRC is believed only where a block is `expected`. */
function blockAt(
  tape: Uint8Array,
  start: number,
  expected: boolean,
): Block | undefined {
  const dataStart = headerEnd(tape, start);
  if (dataStart === undefined) return undefined;
  const at = dataStart - CRC_SIZE - FIELDS_SIZE;
  const length = getWord(tape, at + 10);
  const headerIsSound = isSoundHeader(tape, start);
  if (!headerIsSound && !(expected && length > 0 && length <= BLOCK_SIZE)) {
    return undefined;
  }
  let end = dataStart + (length > 0 ? length + CRC_SIZE : 0);
  // Where bytes were dropped, the next block begins before this one should end.
  let next = dataStart;
  const limit = Math.min(end, tape.length);
  const dataIsSound = length <= BLOCK_SIZE && passes(tape, dataStart, end);
  if (!dataIsSound) {
    while (next < limit && !isSoundHeader(tape, next)) next++;
    end = next;
  }
  const long = (offset: number): number =>
    fromLittleEndian(tape.subarray(at + offset, at + offset + 4));
  return {
    name: fromCodes(tape.subarray(start + 1, at - 1)),
    load: long(0),
    exec: long(4),
    number: getWord(tape, at + 8),
    length,
    flags: tape[at + 12],
    spare: long(13),
    start,
    dataStart,
    end,
    data: tape.subarray(dataStart, Math.min(end, dataStart + length)),
    isSound: headerIsSound && (dataIsSound ||
      end === dataStart + length + CRC_SIZE && passes(tape, dataStart, end)),
  };
}

/** Every block. `starts` holds the offsets at which one is likely. */
export function readBlocks(
  tape: Uint8Array,
  starts: ReadonlySet<number>,
): Block[] {
  const blocks: Block[] = [];
  for (let at = tape.indexOf(SYNC); at >= 0;) {
    const expected = starts.has(at) || at === blocks.at(-1)?.end;
    const block = blockAt(tape, at, expected);
    if (block) blocks.push(block);
    at = tape.indexOf(SYNC, block?.end ?? at + 1);
  }
  return blocks;
}
