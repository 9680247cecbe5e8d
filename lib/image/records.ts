// What the containers that are a run of records have in common.

import { concat, fromCodes, toCodes } from "../bytes.ts";
import { DiscError } from "../errors.ts";
import { assertImageSize } from "./container.ts";
import type { Sector } from "./recording.ts";

/** A floppy has a few thousand sectors, and each record costs memory. */
const MAX_RECORDS = 100_000;
const MAX_COMMENT = 1024 * 1024;

export const CUT_SHORT = "The file is cut short, so sectors may be missing.";

/** Counts what a file asks for before it is given, to stop a bomb early. */
export class Budget {
  #records = 0;
  #bytes = 0;

  /** Accounts for one record that unpacks to `size` bytes. */
  spend(size = 0): void {
    assertImageSize(this.#bytes += size);
    if (++this.#records <= MAX_RECORDS) return;
    throw new DiscError(
      "too-large",
      "it holds more than 100,000 records, which no disc of these machines does",
    );
  }
}

/** Where a sector's record lies in its file. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** `bytes` with the records of the changed sectors, and no more, made anew. */
export function replaceRecords(
  bytes: Uint8Array,
  spans: ReadonlyMap<Sector, Span>,
  changes: ReadonlyMap<Sector, Uint8Array>,
  rewrite: (record: Uint8Array, data: Uint8Array) => Uint8Array,
): Uint8Array {
  const edits = [...changes].map(([sector, data]) => {
    const span = spans.get(sector);
    if (span && data.length === sector.size) return { ...span, data };
    throw new DiscError(
      "bad-value",
      `it has no sector ${sector.id} of ${data.length} bytes on track ${sector.cylinder}`,
    );
  }).sort((a, b) => a.start - b.start);

  const parts: Uint8Array[] = [];
  let kept = 0;
  for (const { start, end, data } of edits) {
    parts.push(bytes.subarray(kept, start));
    parts.push(rewrite(bytes.subarray(start, end), data));
    kept = end;
  }
  return concat([...parts, bytes.subarray(kept)]);
}

/** A comment with LF between its lines, whether CR, LF or zero ended them. */
export function decodeComment(bytes: Uint8Array): string | undefined {
  if (bytes.length > MAX_COMMENT) {
    throw new DiscError("too-large", "its comment is longer than 1 MiB");
  }
  return fromCodes(bytes).replace(/\r\n?|\0/g, "\n").trimEnd() || undefined;
}

/** A character that would end the comment, or fits no byte, becomes `?`. */
export function encodeComment(comment: string, lineEnd: string): Uint8Array {
  // deno-lint-ignore no-control-regex
  const storable = comment.replace(/[^\x01-\x19\x1b-\xff]/gu, "?");
  return toCodes(storable.replaceAll("\n", lineEnd));
}
