import { fromCodes, toCodes } from "../../../lib/bytes.ts";
import { fitsCatalogue } from "../../../lib/fs/dfs/addresses.ts";
import type { Metadata } from "../../../lib/fs/volume.ts";
import {
  CTRL_Z,
  textBody,
  type TextStyle,
} from "../../../lib/text/disc_text.ts";
import type { Parcel } from "../../../lib/xtalk/payload.ts";
import type { Mode } from "../../../lib/xtalk/wire.ts";

/** A disc's file, ready to send. */
export function parcelOf(
  metadata: Metadata,
  data: Uint8Array,
  mode: Mode,
  style: TextStyle,
): Parcel {
  const { load, exec = 0, locked = false } = metadata;
  return {
    data: mode === "text" && style.endMark !== "none"
      ? textBody(data, style)
      : data,
    attributes: load === undefined ? undefined : { load, exec, locked },
  };
}

/** What to store for a file that has arrived. Text gets the disc's own line ends. */
export function contentOf(
  { data }: Parcel,
  mode: Mode,
  style: TextStyle,
): Uint8Array {
  if (mode === "binary") return data;
  const end = style.endMark === "required" ? fromCodes([CTRL_Z]) : "";
  return toCodes(fromCodes(data).replaceAll("\n", style.newline) + end);
}

export function metadataOf({ attributes }: Parcel): Metadata {
  return attributes && [attributes.load, attributes.exec].every(fitsCatalogue)
    ? attributes
    : {};
}
