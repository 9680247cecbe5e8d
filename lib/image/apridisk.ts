import { groupBy } from "../group_by.ts";
import {
  concat,
  fromLittleEndian,
  getWord,
  hasSignature,
  isUniform,
  padded,
  setWord,
  toCodes,
  toLittleEndian,
} from "../bytes.ts";
import { DiscError } from "../errors.ts";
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

const SIGNATURE = "ACT Apricot disk image\x1a\x04";
const FIRST_RECORD = 128;
const USUAL_SECTOR = 512;

/** The offsets in a record's header. */
const Field = {
  type: 0,
  coding: 4,
  headerLength: 6,
  payloadLength: 8,
  head: 12,
  id: 13,
  cylinder: 14,
  end: 16,
} as const;

/** What the original program writes: the fields, then two zeros. */
const HEADER_LENGTH = 18;

const Type = {
  deleted: 0xe31d0000,
  sector: 0xe31d0001,
  comment: 0xe31d0002,
  creator: 0xe31d0003,
} as const;

const STORED = 0x9e90;
const RUN_LENGTH = 0x3e5a;
/** A run is a 16-bit count and the byte to repeat. */
const RUN = 3;

/** ApriDisk: a record for each sector that could be read, in any order. */
export const apridisk = { read, write } satisfies TrackCodec;

function read(bytes: Uint8Array): ParsedRecording {
  if (!hasSignature(bytes, SIGNATURE)) {
    throw new DiscError("unrecognised", "it is not an ApriDisk image");
  }
  const budget = new Budget();
  const spans = new Map<Sector, Span>();
  const byAddress = new Map<number, Sector>();
  const comments: Uint8Array[] = [];
  const extras = new Set<string>();
  const warnings = new Set<string>();

  for (const span of records(bytes, warnings)) {
    const record = bytes.subarray(span.start, span.end);
    const type = getLong(record, Field.type);
    if (type === Type.sector) {
      const sector = toSector(record, expand(record, budget));
      const address = getLong(record, Field.head);
      if (!sector.data) warnings.add("Some sectors cannot be decoded.");
      if (byAddress.has(address)) {
        warnings.add("Some sectors are stored twice; the later copy is used.");
      }
      byAddress.set(address, sector);
      spans.set(sector, span);
    } else if (type === Type.comment) {
      const text = expand(record, budget);
      if (text) comments.push(text);
      else warnings.add("A comment cannot be decoded.");
    } else {
      budget.spend();
      if (type === Type.deleted) extras.add("deleted records");
      else if (type !== Type.creator) extras.add("records of an unknown kind");
    }
  }
  return {
    tracks: toTracks([...byAddress.values()]),
    comment: decodeComment(concat(comments)),
    extras: [...extras],
    warnings: [...warnings],
    patch: (changes) => replaceRecords(bytes, spans, changes, rewrite),
  };
}

function* records(bytes: Uint8Array, warnings: Set<string>): Generator<Span> {
  let start = FIRST_RECORD;
  while (start + Field.end <= bytes.length) {
    const headerLength = getWord(bytes, start + Field.headerLength);
    if (headerLength < Field.end) {
      warnings.add(`The file makes no sense from byte ${start} on.`);
      return;
    }
    const end = start + headerLength +
      getLong(bytes, start + Field.payloadLength);
    if (end > bytes.length) break;
    yield { start, end };
    start = end;
  }
  if (start !== bytes.length) warnings.add(CUT_SHORT);
}

/** A record's content, unless it is coded in a way that has no meaning. */
function expand(record: Uint8Array, budget: Budget): Uint8Array | undefined {
  const payload = record.subarray(getWord(record, Field.headerLength));
  const coding = getWord(record, Field.coding);
  if (coding !== RUN_LENGTH || payload.length % RUN) {
    budget.spend(payload.length);
    return coding === STORED ? payload : undefined;
  }
  let size = 0;
  for (let at = 0; at < payload.length; at += RUN) size += getWord(payload, at);
  budget.spend(size);
  const data = new Uint8Array(size);
  for (let at = 0, filled = 0; at < payload.length; at += RUN) {
    data.fill(payload[at + 2], filled, filled += getWord(payload, at));
  }
  return data;
}

function toSector(record: Uint8Array, data?: Uint8Array): Sector {
  return {
    cylinder: getWord(record, Field.cylinder),
    head: record[Field.head],
    id: record[Field.id],
    ...data?.length ? { size: data.length, data } : { size: USUAL_SECTOR },
  };
}

function toTracks(sectors: Sector[]): Track[] {
  const place = ({ cylinder, head }: Sector): number => cylinder << 8 | head;
  sectors.sort((a, b) => place(a) - place(b) || a.id - b.id);
  return [...groupBy(sectors, place).values()].map((sectors) => {
    const [{ cylinder, head }] = sectors;
    return { cylinder, head, encoding: "mfm", sectors };
  });
}

function rewrite(record: Uint8Array, data: Uint8Array): Uint8Array {
  const header = record.subarray(0, getWord(record, Field.headerLength));
  return withPayload(header, data, getWord(record, Field.coding) !== STORED);
}

function write({ tracks, comment }: Recording): Uint8Array {
  const parts = [padded(toCodes(SIGNATURE), FIRST_RECORD)];
  for (const { cylinder, head, sectors } of tracks) {
    for (const { id, data } of sectors.toSorted((a, b) => a.id - b.id)) {
      if (!data) continue;
      const header = newHeader(Type.sector);
      header[Field.head] = head;
      header[Field.id] = id;
      setWord(header, Field.cylinder, cylinder);
      parts.push(withPayload(header, data, true));
    }
  }
  if (comment) {
    const text = concat([encodeComment(comment, "\r"), Uint8Array.of(0)]);
    parts.push(withPayload(newHeader(Type.comment), text, false));
  }
  return concat(parts);
}

function newHeader(type: number): Uint8Array {
  const header = padded(toLittleEndian(type, 4), HEADER_LENGTH);
  setWord(header, Field.headerLength, HEADER_LENGTH);
  return header;
}

/** Other readers take only one run, so only uniform data is ever coded. */
function withPayload(
  header: Uint8Array,
  data: Uint8Array,
  mayCode: boolean,
): Uint8Array {
  const coded = mayCode && data.length <= 0xffff && isUniform(data);
  const payload = coded
    ? Uint8Array.of(data.length, data.length >> 8, data[0])
    : data;
  const record = concat([header, payload]);
  setWord(record, Field.coding, coded ? RUN_LENGTH : STORED);
  record.set(toLittleEndian(payload.length, 4), Field.payloadLength);
  return record;
}

function getLong(bytes: Uint8Array, offset: number): number {
  return fromLittleEndian(bytes.subarray(offset, offset + 4));
}
