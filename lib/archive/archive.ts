import { hasSignature } from "../bytes.ts";
import { DiscError } from "../errors.ts";
import type { Layout } from "../image/disc.ts";
import { counted } from "../text/format.ts";
import { isMmb } from "./mmb_index.ts";

/** One image in an archive. */
export interface Member {
  /** What follows the colon in its address. */
  readonly key: string;
  /** A relative path that is safe on any host, and unique in the archive. */
  readonly name: string;
  /** Set where the archive settles the order of the sides. */
  readonly layout?: Layout;
  read(): Uint8Array;
}

/** A file that holds many images. */
export interface Archive {
  readonly kind: "zip" | "mmb";
  /** Every image, in the archive's own order. */
  members(): Member[];
  /** Throws if there is no such member. */
  member(key: string): Member;
  /** Why a member cannot be changed; undefined if it can. */
  whyReadOnly(key: string): string | undefined;
  /** Changes a member, in the bytes that the archive was opened from. */
  update(key: string, image: Uint8Array): void;
}

/** Opens bytes that it can tell are an archive, with no waiting. */
export type ArchiveReader = (bytes: Uint8Array) => Archive;

function isZip(bytes: Uint8Array): boolean {
  return hasSignature(bytes, "PK\x03\x04") || hasSignature(bytes, "PK\x05\x06");
}

/** The reader for an archive, loaded on demand; undefined for any other file. */
export async function readerFor(
  bytes: Uint8Array,
  name: string,
): Promise<ArchiveReader | undefined> {
  if (isZip(bytes)) {
    const { Zip } = await import("./zip.ts");
    return (bytes) => new Zip(bytes);
  }
  if (!isMmb(bytes, name)) return undefined;
  const { Mmb } = await import("./mmb.ts");
  return (bytes) => new Mmb(bytes);
}

export function noImages({ kind }: Archive): DiscError {
  return new DiscError(
    "unrecognised",
    kind === "mmb"
      ? `all its slots are empty; "torchdisc mmb put" adds a disc`
      : "nothing in it is named like a disc image; name a member after a colon",
  );
}

/** The image that a whole archive stands for. Only a zip of one does. */
export function soleMember(archive: Archive, name: string): Member {
  const members = archive.members();
  if (members.length === 0) throw noImages(archive);
  if (members.length === 1 && archive.kind === "zip") return members[0];
  throw new DiscError(
    "ambiguous",
    `it is an archive of ${counted(members.length, "image")}; ` +
      `name one, as in ${name}:${members[0].key}`,
  );
}
