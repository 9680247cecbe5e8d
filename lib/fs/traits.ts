import { DiscError } from "../errors.ts";
import type { TextStyle } from "../text/disc_text.ts";
import { alternatives } from "../text/format.ts";
import type { SidecarFormat } from "./sidecar.ts";
import type { Metadata, WriteOptions } from "./volume.ts";

/** What is the same for every disc of a file system. */
export interface Traits {
  readonly filesystem: string;
  /** Set if the medium is a whole file of this format, and not sectors. */
  readonly container?: string;
  readonly text: TextStyle;
  /** The metadata that its files have. */
  readonly keeps: readonly (keyof Metadata)[];
  /** The names that may appear in `attributes`. */
  readonly attributes: readonly string[];
  /** Set if a file can have records that were never written. */
  readonly hasHoles?: true;
  /** Set if each file must lie in one piece, so that free space can be split. */
  readonly isContiguous?: true;
  readonly sidecar?: SidecarFormat;
  /** The kinds of damage that bar edits and that a repair can often mend. */
  readonly repairable?: readonly string[];
}

const METADATA: Readonly<Record<keyof Metadata, string>> = {
  attributes: "attributes",
  load: "load address",
  exec: "execution address",
  locked: "lock",
  modified: "time stamp",
};

/** Throws for metadata that the file system has no place for. */
export function assertKept(
  { keeps, attributes }: Traits,
  metadata: Metadata,
): void {
  for (const key of Object.keys(METADATA) as (keyof Metadata)[]) {
    if (metadata[key] === undefined || keeps.includes(key)) continue;
    throw new DiscError(
      "unsupported",
      `files on this disc have no ${METADATA[key]}`,
    );
  }
  const unknown = metadata.attributes?.find((name) =>
    !attributes.includes(name)
  );
  if (unknown === undefined) return;
  throw new DiscError(
    "bad-value",
    `${unknown} is not an attribute; use ${alternatives(attributes)}`,
  );
}

/** Throws for a way of storing files that means nothing on the file system. */
export function assertApplies(
  { hasHoles, isContiguous }: Traits,
  { sparse, compact }: Pick<WriteOptions, "sparse" | "compact">,
): void {
  if (sparse && !hasHoles) {
    throw new DiscError(
      "unsupported",
      "files on this disc cannot have holes; drop --sparse",
    );
  }
  if (compact && !isContiguous) {
    throw new DiscError(
      "unsupported",
      "this disc never needs compacting; drop --compact",
    );
  }
}
