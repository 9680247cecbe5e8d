import { isUniform } from "./bytes.ts";
import { DiscError } from "./errors.ts";
import type { DiscVolume } from "./fs/disc_volume.ts";
import {
  Confidence,
  type FileSystem,
  type FormatOptions,
  type Hints,
  type Recognition,
} from "./fs/file_system.ts";
import { FILE_SYSTEMS } from "./fs/file_systems.ts";
import { identifyForeign } from "./fs/foreign.ts";
import type { Volume } from "./fs/volume.ts";
import {
  assertImageSize,
  type Codec,
  type Compression,
  type Container,
} from "./image/container.ts";
import { COMPRESSIONS, CONTAINERS } from "./image/containers.ts";
import type { Layout } from "./image/disc.ts";
import type { Medium } from "./image/medium.ts";
import { raw } from "./image/raw.ts";
import { alternatives } from "./text/format.ts";

/** A disc image in memory. */
export interface DiscImage {
  /** The format that holds the sectors, such as `raw`. */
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
  /** Opens another version of the same file, in the same way. */
  reopen(bytes: Uint8Array): OpenDisc;
}

/** Options for `openImage`. */
export interface OpenOptions {
  /** The image's file name. Its extension settles what the content cannot. */
  readonly name?: string;
  /** Read it as `cpn`, `dfs` or `apricot`, whatever it looks like. */
  readonly filesystem?: string;
  /** The order of the sides, where the content leaves it in doubt. */
  readonly layout?: Layout;
}

/** Options for `createImage`. */
export interface CreateOptions extends FormatOptions {
  /** `cpn`, `dfs` or `apricot`. */
  readonly filesystem: string;
  /** The image's file name: `.dsd` asks for two sides, and `.gz` for gzip. */
  readonly name?: string;
}

/** Extensions that promise something other than what a new image is. */
const OTHER_FORMATS = ".adf .adl .ddd .hfe .imd .mmb .sdd .td0 .uef .zip".split(
  " ",
);

export async function openDisc(
  bytes: Uint8Array,
  options: OpenOptions = {},
): Promise<OpenDisc> {
  const compression = COMPRESSIONS.find((known) => known.recognises(bytes));
  return openWith(bytes, options, {
    compression,
    codec: await compression?.load(),
  });
}

export async function createDisc(options: CreateOptions): Promise<OpenDisc> {
  const { extension, compression } = parseName(options.name ?? "");
  if (OTHER_FORMATS.includes(extension)) {
    throw new DiscError(
      "unsupported",
      `a ${extension} file cannot be made; name it .ssd, .dsd or .img`,
    );
  }
  const { medium, pack } = raw.unpack(new Uint8Array());
  const volume = fileSystemNamed(options.filesystem).format(
    medium,
    options,
    extension,
  );
  return assemble(raw, pack, volume, options, {
    compression,
    codec: await compression?.load(),
  });
}

interface Wrapping {
  readonly compression?: Compression;
  readonly codec?: Codec;
}

function openWith(
  bytes: Uint8Array,
  options: OpenOptions,
  wrapping: Wrapping,
): OpenDisc {
  assertImageSize(bytes.length);
  const { name = "", filesystem, layout } = options;
  const content = wrapping.codec?.expand(bytes) ?? bytes;
  const container = CONTAINERS.find((known) => known.recognises(content)) ??
    raw;
  const { medium, pack } = container.unpack(content);
  const hints = { extension: parseName(name).extension, layout };
  const volume = filesystem
    ? mountAs(fileSystemNamed(filesystem), medium, hints)
    : mount(medium, hints);
  return assemble(container, pack, volume, options, wrapping);
}

function assemble(
  container: Container,
  pack: () => Uint8Array,
  volume: DiscVolume,
  options: OpenOptions,
  wrapping: Wrapping,
): OpenDisc {
  const { filesystem } = volume;
  return {
    container: container.name,
    compression: wrapping.compression?.name,
    volume,
    toBytes: () => wrapping.codec?.compress(pack()) ?? pack(),
    reopen: (bytes) => openWith(bytes, { ...options, filesystem }, wrapping),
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

export function fileSystemNamed(name: string): FileSystem {
  const found = FILE_SYSTEMS.find((known) => known.name === name);
  if (found) return found;
  const names = alternatives(FILE_SYSTEMS.map((known) => known.name));
  throw new DiscError("bad-value", `${name} is no file system; use ${names}`);
}

function mount(medium: Medium, hints: Hints): DiscVolume {
  const verdicts: (Recognition & { title: string })[] = [];
  for (const { title, recognise } of FILE_SYSTEMS) {
    const verdict = recognise(medium, hints);
    if (verdict.confidence === Confidence.certain) return verdict.open();
    verdicts.push({ title, ...verdict });
  }
  const best = verdicts.reduce((a, b) => b.confidence > a.confidence ? b : a);
  const foreign = identifyForeign(medium);
  if (best.confidence > Confidence.none && !foreign) return best.open();

  if (isUniform(medium.read(0, medium.length))) {
    throw new DiscError(
      "unrecognised",
      `it is ${medium.length ? "blank" : "empty"}, like an unformatted disc; ` +
        `"torchdisc new --force" formats it`,
    );
  }
  const tried = verdicts.filter(({ reason }) => reason)
    .map(({ title, reason }) => `${title} (${reason})`).join(", ");
  throw new DiscError(
    "unrecognised",
    foreign
      ? `it is ${foreign}`
      : `not a disc of a known kind. Tried ${tried}; --fs reads it as one anyway`,
  );
}

function mountAs(system: FileSystem, medium: Medium, hints: Hints): DiscVolume {
  const { confidence, reason, open } = system.recognise(medium, hints);
  const volume = open();
  if (confidence === Confidence.none) {
    volume.distrust(`it does not look like ${system.title} (${reason})`);
  }
  return volume;
}
