import { Inflate } from "fflate";
import { crc32 } from "../crc.ts";
import { DiscError } from "../errors.ts";
import { HostPaths } from "../fs/host_names.ts";
import { counted } from "../text/format.ts";
import type { Archive, Member } from "./archive.ts";
import { brokenZip, readDirectory, type ZipEntry } from "./zip_directory.ts";

const STORED = 0;
const DEFLATED = 8;
/** Deflate expands at most 1,032 times, so a piece yields about 4 MiB. */
const PIECE = 4096;

/** Four times the largest floppy image, which is an HFE file. */
const MAX_MEMBER = 16 << 20;
/** Real collections are this large, or this compressible, but never both. */
const BOMB = { size: 512 << 20, ratio: 100 };

/** Kinds that we cannot read are here too, so that none is passed over unsaid. */
const IMAGE_NAME =
  /\.(ad[flm]|[ds][ds]d|dsk|hfe|im[adg]|mmb|raw|td0|uef)(\.gz)?$/i;
const FOLDER_OR_FORK = /\/$|(^|\/)(__MACOSX\/|\._)/;

const READ_ONLY = "an image in a zip cannot be changed; unzip it first";

function inflate({ packed, size }: ZipEntry): Uint8Array | undefined {
  const data = new Uint8Array(size);
  let length = 0;
  const stream = new Inflate((part) => {
    // This throws as soon as there is more than the directory promised.
    data.set(part, length);
    length += part.length;
  });
  try {
    for (let offset = 0; offset < packed.length; offset += PIECE) {
      const end = offset + PIECE;
      stream.push(packed.subarray(offset, end), end >= packed.length);
    }
  } catch {
    return undefined;
  }
  return length === size ? data : undefined;
}

function extract(entry: ZipEntry): Uint8Array {
  const { path, method, size } = entry;
  const refuse = (code: "too-large" | "unsupported", why: string): DiscError =>
    new DiscError(code, `${path} ${why}; unzip it first`);
  if (entry.encrypted) throw refuse("unsupported", "is encrypted");
  if (method !== STORED && method !== DEFLATED) {
    throw refuse("unsupported", `is packed by method ${method}, not deflate`);
  }
  if (size > MAX_MEMBER) {
    throw refuse("too-large", "holds more than 16 MiB, which no disc does");
  }
  const data = method === STORED ? entry.packed.slice() : inflate(entry);
  if (data && crc32(data) === entry.crc) return data;
  throw brokenZip(`${path} ${data ? "fails its checksum" : "is corrupt"}`);
}

/** A zip archive, which is only ever read. */
export class Zip implements Archive {
  readonly kind = "zip";
  readonly #files = new Map<string, Member & { readonly size: number }>();
  readonly #length: number;

  constructor(bytes: Uint8Array) {
    this.#length = bytes.length;
    const paths = new HostPaths();
    const copies = new Map<string, number>();
    for (const entry of readDirectory(bytes)) {
      if (FOLDER_OR_FORK.test(entry.path)) continue;
      // A second `a.ssd` is `a~2.ssd`, so that its extension still tells.
      const upper = entry.path.toUpperCase();
      let name = entry.path;
      while (copies.has(name.toUpperCase())) {
        const copy = (copies.get(upper) ?? 1) + 1;
        copies.set(upper, copy);
        name = entry.path.replace(/(\.\w+)?(\.gz)?$/i, `~${copy}$&`);
      }
      copies.set(name.toUpperCase(), 1);
      const key = this.#files.has(entry.path) ? name : entry.path;
      this.#files.set(key, {
        key,
        name: paths.file(name.split("/").filter((part) => !/^\.?$/.test(part))),
        size: entry.size,
        read: () => extract(entry),
      });
    }
  }

  members(): Member[] {
    const files = [...this.#files.values()];
    const images = files.length === 1
      ? files
      : files.filter(({ key }) => IMAGE_NAME.test(key));
    const total = images.reduce((sum, { size }) => sum + size, 0);
    if (total > BOMB.size && total > BOMB.ratio * this.#length) {
      throw new DiscError(
        "too-large",
        `it would unpack to ${counted(total, "byte")}, like a zip bomb; ` +
          "name one member after a colon",
      );
    }
    return images;
  }

  member(key: string): Member {
    const upper = key.toUpperCase();
    const found = this.#files.get(key) ??
      [...this.#files.values()].find((file) =>
        file.key.toUpperCase() === upper
      );
    if (found) return found;
    throw new DiscError("not-found", `the zip has no member ${key}`);
  }

  whyReadOnly(): string {
    return READ_ONLY;
  }

  update(): never {
    throw new DiscError("unsupported", READ_ONLY);
  }
}
