import type { DiscVolume } from "../lib/fs/disc_volume.ts";
import type { Sidecar } from "../lib/fs/sidecar.ts";
import type { WriteOptions } from "../lib/fs/volume.ts";
import { encodeDiscText, type TextStyle } from "../lib/text/disc_text.ts";
import { decodeHostText } from "../lib/text/host_text.ts";
import type { Carrier } from "./cargo.ts";
import { discTime } from "./clock.ts";
import { about, type Advice, Failure } from "./failure.ts";
import type { HostItem } from "./host_tree.ts";
import type { Basic } from "./load_basic.ts";
import { resolve } from "./path.ts";
import { lookAt, readFile } from "./read_file.ts";
import { warn } from "./terminal.ts";

export interface TextOptions {
  readonly encoding?: string;
  /** Allows the nearest character for one that the machine lacks. */
  readonly force?: boolean;
}

export interface InsertOptions extends TextOptions {
  /** The name on the disc, in place of the host's or the sidecar's. */
  readonly name?: string;
  /** A folder, user or drive. */
  readonly place?: string;
  readonly text?: boolean;
  /** Given this, BASIC source is tokenised. */
  readonly basic?: Basic;
  readonly sidecars?: boolean;
  readonly write?: WriteOptions;
  readonly carry?: Carrier<[room: number]>;
  /** Ways out for a command that lacks the flags of `put`. */
  readonly advice?: Advice;
}

/** Converts a host text file, warning if its encoding had to be assumed. */
function toDiscText(
  path: string,
  bytes: Uint8Array,
  style: TextStyle,
  { encoding, force }: TextOptions,
): Uint8Array {
  const { text, assumed, encoding: used } = decodeHostText(bytes, encoding);
  const data = encodeDiscText(text, style, force);
  if (assumed) {
    warn(path, `not UTF-8, so read as ${used}; --encoding names another`);
  }
  return data;
}

/** Puts host files on one disc. */
export class Insertion {
  /** The host file behind each name so far, so that none replaces another. */
  readonly #sources = new Map<string, string>();

  constructor(
    readonly image: string,
    readonly volume: DiscVolume,
    readonly options: InsertOptions,
  ) {}

  /** Returns a line for each file that was stored. */
  addAll(items: readonly HostItem[]): string[] {
    const suffix = this.#sidecarFormat?.suffix;
    const paths = new Set(items.map(({ path }) => resolve(path)));
    return items.flatMap((item) => {
      if (item.info?.isDirectory) return this.#addFolder(item);
      if (!suffix || !item.path.toLowerCase().endsWith(suffix)) {
        return this.#addFile(item);
      }
      const dataPath = item.path.slice(0, -suffix.length);
      if (paths.has(resolve(dataPath)) && lookAt(dataPath)?.isFile) return [];
      return this.options.name
        ? this.#addFile(item)
        : this.#applyDiscSidecar(item, dataPath);
    });
  }

  get #sidecarFormat(): DiscVolume["traits"]["sidecar"] {
    return this.options.sidecars ? this.volume.traits.sidecar : undefined;
  }

  #addFolder(item: HostItem): string[] {
    const name = this.#nameFor(item);
    if (!this.volume.hasFolders || this.volume.find(name)?.folder) return [];
    about(this.image, () => this.volume.makeFolder(name, this.#stamp(item)), {
      "bad-name": "renaming the folder to",
      "exists": "it is a file, so rename one of the two",
    });
    return [];
  }

  #addFile(item: HostItem): string[] {
    const { volume, options } = this;
    const { path } = item;
    const bytes = about(path, () => readFile(path));
    const [sidecarPath = path, sidecar] = this.#sidecarOf(item) ?? [];
    const program = about(
      path,
      () => options.basic?.toProgram(path, bytes, options, sidecar),
    );
    const isText = !program && (options.text ?? false);
    const data = isText
      ? about(path, () => toDiscText(path, bytes, volume.traits.text, options))
      : program ?? bytes;
    for (const doubt of sidecar?.doubts(data) ?? []) warn(sidecarPath, doubt);
    const name = this.#nameFor(item, sidecar?.name);
    const given = Object.entries(options.write ?? {}).filter(([, v]) =>
      v !== undefined
    );

    const twin = this.#sources.get(volume.find(name)?.name ?? "");
    if (twin) {
      const wayOut = options.advice?.exists ??
        "put one of them by itself, with --as";
      throw new Failure(
        this.image,
        `${twin} and ${path} would both be ${name}; ${wayOut}`,
      );
    }
    const metadata: WriteOptions = {
      ...this.#stamp(item),
      ...program && volume.traits.keeps.includes("load")
        ? options.basic?.ADDRESSES
        : {},
      ...sidecar?.metadata,
      ...Object.fromEntries(given),
      replace: options.force,
      // A sidecar restores a name that some disc has had, however odd.
      verbatim: sidecar?.name !== undefined && !options.name,
    };
    const entry = about(this.image, () => {
      const cargo = { name, data, metadata, isText };
      const arrived =
        options.carry?.(volume, cargo, volume.roomFor(name, metadata)) ?? cargo;
      return volume.write(name, arrived.data, arrived.metadata);
    }, {
      "bad-name": item.origin.folders.length > 0 ? "renaming it to" : "--as",
      ...options.advice,
    });
    this.#sources.set(entry.name, path);
    return [`${path} -> ${entry.name}`];
  }

  /** A sidecar with no data file can only describe the disc itself. */
  #applyDiscSidecar(item: HostItem, dataPath: string): string[] {
    const { name, label } = this.#parseSidecar(item.path) ?? {};
    if (name !== undefined) {
      throw new Failure(
        item.path,
        `it is the sidecar of ${dataPath}; put that file, or add --no-inf to store this one`,
      );
    }
    const { naming } = this.volume;
    const [file] = naming.spellings(this.#nameFor(item, "ANY"));
    about(this.image, () => this.volume.assertEditable(file));
    return Object.entries(label ?? {}).map(([key, value]) => {
      const field = about(
        this.image,
        () => this.volume.labelField(naming.placeOf(file) + key),
      );
      about(item.path, () => field.set(value));
      return `${item.path} -> ${field.name}`;
    });
  }

  #sidecarOf(
    { path, info }: HostItem,
  ): [path: string, sidecar?: Sidecar] | undefined {
    const suffix = this.#sidecarFormat?.suffix;
    if (!suffix || !info) return undefined;
    const found = [suffix, suffix.toUpperCase()].map((ending) => path + ending)
      .find((candidate) => lookAt(candidate)?.isFile);
    return found ? [found, this.#parseSidecar(found)] : undefined;
  }

  #parseSidecar(path: string): Sidecar | undefined {
    return about(path, () => this.#sidecarFormat?.parse(readFile(path)), {
      "bad-value": "correct it, or add --no-inf",
    });
  }

  #nameFor({ origin }: HostItem, leaf = origin.leaf): string {
    const { naming } = this.volume;
    const { name = naming.fromHost({ ...origin, leaf }), place } = this.options;
    return place === undefined ? name : naming.within(place, name);
  }

  #stamp({ info }: HostItem): WriteOptions {
    if (!this.volume.traits.keeps.includes("modified")) return {};
    return { modified: discTime(info?.mtime) };
  }
}
