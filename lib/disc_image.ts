import { readerFor, soleMember } from "./archive/archive.ts";
import { DiscError } from "./errors.ts";
import type { DiscVolume } from "./fs/disc_volume.ts";
import type { Hints } from "./fs/file_system.ts";
import { fileSystemNamed, mount, mountAs } from "./fs/file_systems.ts";
import type { Volume } from "./fs/volume.ts";
import {
  assertImageSize,
  type Codec,
  type Compression,
  type TrackContainer,
  type Unpacked,
} from "./image/container.ts";
import { COMPRESSIONS, CONTAINERS } from "./image/containers.ts";
import type { Disc, Geometry } from "./image/disc.ts";
import type { Fetch } from "./image/medium.ts";
import { unpackRaw } from "./image/raw.ts";
import type { Recording, RecordingOptions } from "./image/recording.ts";
import type { CreateOptions, OpenOptions } from "./options.ts";

/** A disc image in memory. */
export interface DiscImage {
  /** The format that holds the sectors: `raw`, `apridisk`, `imd`, `teledisk` or `hfe`; `uef` for a tape. */
  readonly container: string;
  /** `gzip`, if the container is wrapped in that. */
  readonly compression?: string;
  /** The files on the disc. */
  readonly volume: Volume;
  /** The image file as it now stands, in the form it came in. */
  toBytes(): Uint8Array;
}

/** An image with the parts of its volume that are not public API. */
export interface OpenDisc extends DiscImage {
  readonly volume: DiscVolume;
  /** The tracks as they were read, if the container has them. */
  readonly recording?: Recording;
  /** What a raw image would lack. `recording.comment` is not counted: its loss needs only a warning. */
  readonly leftOut: readonly string[];
  /** Opens another version of the same file, in the same way. */
  reopen(bytes: Uint8Array): OpenDisc;
}

/** Extensions that promise something other than what a new image is. */
const OTHER_FORMATS = ".adf .adl .ddd .mmb .sdd .td0 .zip".split(" ");

/** The layers around a disc, with their code loaded. */
interface Wrapping {
  readonly compression?: Compression;
  readonly codec?: Codec;
  readonly container: string;
  unpack(bytes: Uint8Array): Unpacked;
}

export async function openDisc(
  bytes: Uint8Array,
  options: OpenOptions = {},
): Promise<OpenDisc> {
  assertImageSize(bytes.length);
  const archive = (await readerFor(bytes, options.name ?? ""))?.(bytes);
  if (!archive) return openImageBytes(bytes, options);
  const { key, name, read } = soleMember(archive, options.name ?? "ARCHIVE");
  const image = await openImageBytes(read(), { ...options, name });
  const { medium } = image.volume.disc;
  const { version } = medium;
  return {
    ...image,
    toBytes(): Uint8Array {
      if (medium.version !== version) archive.update(key, image.toBytes());
      return bytes.slice();
    },
  };
}

/** Whether a file is bare sectors, to judge by its first 16 KB and its length. */
export async function isRaw(bytes: Uint8Array, name: string): Promise<boolean> {
  return ![...COMPRESSIONS, ...CONTAINERS].some((known) =>
    known.recognises(bytes)
  ) &&
    !await readerFor(bytes, name);
}

/** Opens a file that {@link isRaw}, fetching only the parts that are used. */
export function openLazily(
  bytes: Uint8Array,
  fetch: Fetch,
  options: OpenOptions,
): OpenDisc {
  return openWith(bytes, options, {
    container: "raw",
    unpack: (content) =>
      unpackRaw(content, content === bytes ? fetch : undefined),
  });
}

async function openImageBytes(
  bytes: Uint8Array,
  options: OpenOptions,
): Promise<OpenDisc> {
  const compression = COMPRESSIONS.find((known) => known.recognises(bytes));
  const codec = await compression?.load();
  const content = codec?.expand(bytes) ?? bytes;
  const container = CONTAINERS.find((known) => known.recognises(content));
  return openWith(content, options, {
    compression,
    codec,
    ...await loadContainer(container),
  });
}

export async function createDisc(options: CreateOptions): Promise<OpenDisc> {
  const { extension, compression } = parseName(options.name ?? "");
  if (extension === ".uef" && options.filesystem !== "tape") {
    throw new DiscError("bad-value", "a .uef file is a tape; use --fs tape");
  }
  if (OTHER_FORMATS.includes(extension)) {
    throw new DiscError(
      "unsupported",
      `a ${extension} file cannot be made; name it .ssd, .dsd, .img, .dsk, .imd or .hfe`,
    );
  }
  const unpacked = unpackRaw(new Uint8Array());
  const volume = fileSystemNamed(options.filesystem).format(
    unpacked.medium,
    options,
    extension,
  );
  const container = CONTAINERS.find((known) => known.extension === extension);
  const wrapping = {
    compression,
    codec: await compression?.load(),
    ...await loadContainer(container),
  };
  if (!container) return assemble(unpacked, volume, options, wrapping);
  return openWith(await packDisc(volume, container.name), options, wrapping);
}

/** Writes a disc in a container of tracks: as it was recorded, if it was. */
export async function packDisc(
  source: { readonly disc: Disc; readonly recording?: Recording },
  container: string,
  options?: RecordingOptions,
): Promise<Uint8Array> {
  const codec = await CONTAINERS.find(({ name }) => name === container)?.load();
  if (!codec?.write) {
    throw new DiscError("unsupported", `a ${container} file cannot be made`);
  }
  const { recordingOf } = await import("./image/tracks.ts");
  return codec.write(source.recording ?? recordingOf(source.disc), options);
}

async function loadContainer(
  container: TrackContainer | undefined,
): Promise<Pick<Wrapping, "container" | "unpack">> {
  if (!container) return { container: "raw", unpack: unpackRaw };
  const [codec, { unpackTracks }] = await Promise.all([
    container.load(),
    import("./image/tracks.ts"),
  ]);
  return {
    container: container.name,
    unpack: (bytes) => unpackTracks(codec, bytes),
  };
}

function openWith(
  content: Uint8Array,
  options: OpenOptions,
  wrapping: Wrapping,
): OpenDisc {
  const { name = "", filesystem, layout } = options;
  const unpacked = wrapping.unpack(content);
  const { medium, geometry } = unpacked;
  const hints = geometry
    ? hintsFrom(geometry)
    : { extension: parseName(name).extension, layout };
  const volume = filesystem
    ? mountAs(filesystem, medium, hints)
    : mount(medium, hints);
  return assemble(unpacked, volume, options, wrapping);
}

/** Tracks leave no doubt of the layout, and say what an Acorn extension would. */
function hintsFrom(
  { sides, sectorSize, sectorsPerTrack, layout }: Geometry,
): Hints {
  const density = sectorsPerTrack > 10 ? "d" : "s";
  return {
    layout,
    extension: sectorSize === 256
      ? `.${sides === 1 ? "s" : "d"}${density}d`
      : "",
  };
}

function assemble(
  { pack, recording, leftOut }: Unpacked,
  volume: DiscVolume,
  options: OpenOptions,
  wrapping: Wrapping,
): OpenDisc {
  const { container, compression, codec } = wrapping;
  const { filesystem } = volume;
  return {
    container: volume.traits.container ?? container,
    compression: compression?.name,
    volume,
    recording,
    leftOut,
    toBytes: () => codec?.compress(pack()) ?? pack(),
    reopen(bytes): OpenDisc {
      assertImageSize(bytes.length);
      return openWith(
        codec?.expand(bytes) ?? bytes,
        { ...options, filesystem },
        wrapping,
      );
    },
  };
}

function parseName(
  name: string,
): { extension: string; compression?: Compression } {
  const lower = name.toLowerCase();
  const compression = COMPRESSIONS.find(({ extension }) =>
    lower.endsWith(extension)
  );
  const inner = lower.slice(
    0,
    lower.length - (compression?.extension.length ?? 0),
  );
  return { extension: /\.\w+$/.exec(inner)?.[0] ?? "", compression };
}
