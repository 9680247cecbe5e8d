import {
  type ArchiveReader,
  type Member,
  readerFor,
  soleMember,
} from "../lib/archive/archive.ts";
import { type OpenDisc, openDisc } from "../lib/disc_image.ts";
import { type Location, notAnArchive } from "./archives.ts";
import type { ImageFlags } from "./flags.ts";

export function openBytes(
  name: string,
  bytes: Uint8Array,
  flags: ImageFlags,
): Promise<OpenDisc> {
  return openDisc(bytes, { name, filesystem: flags.fs, layout: flags.layout });
}

export function openMember(
  { name, layout, read }: Member,
  flags: ImageFlags,
): Promise<OpenDisc> {
  return openBytes(name, read(), { ...flags, layout: flags.layout ?? layout });
}

/** How an image sits in its host file: as the whole of it, or as a member. */
export interface ImageFile {
  readonly path: string;
  readonly member?: Member;
  /** Why the archive lets no change through. */
  readonly readOnly?: string;
  /** The image, out of any version of the file. */
  extract(file: Uint8Array): Uint8Array;
  /** The file with a new image in it. `file` may be changed in place. */
  embed(file: Uint8Array, image: Uint8Array): Uint8Array;
}

export function wholeFile(path: string): ImageFile {
  return { path, extract: (file) => file, embed: (_, image) => image };
}

function memberFile(
  { path, key }: Location,
  bytes: Uint8Array,
  read: ArchiveReader,
): ImageFile {
  const archive = read(bytes);
  const member = key ? archive.member(key) : soleMember(archive, path);
  return {
    path,
    member,
    readOnly: archive.whyReadOnly(member.key),
    extract: (file) => read(file).member(member.key).read(),
    embed(file, image): Uint8Array {
      read(file).update(member.key, image);
      return file;
    },
  };
}

/** Opens the one image at a location, given the bytes of its host file. */
export async function openImageFile(
  location: Location,
  bytes: Uint8Array,
  flags: ImageFlags,
): Promise<{ file: ImageFile; image: OpenDisc }> {
  const { path, key } = location;
  const reader = await readerFor(bytes, path);
  if (key && !reader) throw notAnArchive(location);
  const file = reader ? memberFile(location, bytes, reader) : wholeFile(path);
  const image =
    await (file.member
      ? openMember(file.member, flags)
      : openBytes(path, bytes, flags));
  return { file, image };
}
