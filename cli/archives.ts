import { type Member, noImages, readerFor } from "../lib/archive/archive.ts";
import { glanceAt, lookAt, STDIO } from "./read_file.ts";

/** Where an image is: a host file, and perhaps a member of it. */
export interface Location {
  readonly path: string;
  readonly key?: string;
}

/** An image in an archive. */
export interface AddressedMember extends Member {
  /** `ARCHIVE:MEMBER`. */
  readonly address: string;
}

/** Splits `beeb.mmb:12` or `games.zip/a.ssd`. A real file of that name wins. */
export function locate(address: string): Location {
  const marks = [...address.matchAll(/:|(?<=\.(?:zip|mmb))[/\\]/gi)];
  if (marks.length === 0 || glanceAt(address)) return { path: address };
  for (const { index } of marks.reverse()) {
    const [path, key] = [address.slice(0, index), address.slice(index + 1)];
    if (path === STDIO || glanceAt(path)?.isFile) {
      return { path, key: key.replaceAll("\\", "/") || undefined };
    }
  }
  return { path: address };
}

/** The host file that holds an image; undefined for standard input. */
export function hostFileOf(address: string): Deno.FileInfo | undefined {
  const { path } = locate(address);
  return path === STDIO ? undefined : lookAt(path);
}

export function notAnArchive({ path }: Location): Error {
  return new Error(`${path} is no zip or MMB file; name it with no member`);
}

/** The images in a file, in order; undefined if it is no archive. */
export async function membersOf(
  path: string,
  bytes: Uint8Array,
): Promise<AddressedMember[] | undefined> {
  const archive = (await readerFor(bytes, path))?.(bytes);
  if (!archive) return undefined;
  const members = archive.members();
  if (members.length === 0) throw noImages(archive);
  return members.map((member) => ({
    ...member,
    address: `${path}:${member.key}`,
  }));
}
