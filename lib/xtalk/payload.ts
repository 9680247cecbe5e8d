import {
  concat,
  fromCodes,
  fromLittleEndian,
  toCodes,
  toLittleEndian,
} from "../bytes.ts";
import { normaliseNewlines } from "../text/disc_text.ts";
import { EXTENSION, type Mode } from "./wire.ts";

/** What DFS keeps about a file. */
export interface Attributes {
  readonly load: number;
  readonly exec: number;
  readonly locked: boolean;
}

/** A file as X-Talk carries it. Text has LF line ends. */
export interface Parcel {
  readonly data: Uint8Array;
  readonly attributes?: Attributes;
}

/** How one file is to travel. */
export interface Terms {
  readonly mode: Mode;
  /** Whether to use the extension that carries attributes. */
  readonly withAttributes?: boolean;
}

/** The bytes that are quoted, sent and summed. */
export function packParcel(
  { data, attributes }: Parcel,
  { mode, withAttributes }: Terms,
): Uint8Array {
  const body = mode === "text"
    ? toCodes(normaliseNewlines(fromCodes(data)))
    : data;
  if (!withAttributes) return body;
  const { always, known, locked } = EXTENSION.flags;
  return concat([
    Uint8Array.of(
      always | (attributes ? known : 0) | (attributes?.locked ? locked : 0),
    ),
    toLittleEndian(attributes?.load ?? 0, 4),
    toLittleEndian(attributes?.exec ?? 0, 4),
    body,
  ]);
}

export function headerLength({ withAttributes }: Terms): number {
  return withAttributes ? EXTENSION.headerLength : 0;
}

/** The inverse of {@link packParcel}; undefined if the header is not one. */
export function unpackParcel(
  payload: Uint8Array,
  terms: Terms,
): Parcel | undefined {
  if (!terms.withAttributes) return { data: payload };
  const { always, known, locked } = EXTENSION.flags;
  const [flags] = payload;
  if (payload.length < EXTENSION.headerLength || !(flags & always)) {
    return undefined;
  }
  const data = payload.subarray(EXTENSION.headerLength);
  if (!(flags & known)) return { data };
  const [load, exec] = [1, 5].map((at) =>
    fromLittleEndian(payload.subarray(at, at + 4))
  );
  return { data, attributes: { load, exec, locked: (flags & locked) !== 0 } };
}
