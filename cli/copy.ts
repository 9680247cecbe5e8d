import { range } from "../lib/bytes.ts";
import { type DiscVolume, isLocked } from "../lib/fs/disc_volume.ts";
import { isSameName, NameMapping } from "../lib/fs/name_mapping.ts";
import {
  type FileEntry,
  type Metadata,
  RECORD_SIZE,
} from "../lib/fs/volume.ts";
import { encodeDiscText } from "../lib/text/disc_text.ts";
import { counted } from "../lib/text/format.ts";
import { hostFileOf } from "./archives.ts";
import { discTime } from "./clock.ts";
import { Extraction } from "./extract.ts";
import { about } from "./failure.ts";

/** An open disc, and the path to blame for it. */
export interface Party {
  readonly path: string;
  readonly volume: DiscVolume;
}

export interface CopyOptions {
  /** The name on the destination, for a single file. */
  readonly name?: string;
  /** A folder, user or drive. */
  readonly place?: string;
  readonly text?: boolean;
  readonly force?: boolean;
  readonly compact?: boolean;
}

/** A warning names this many files, and counts the rest. */
const MAX_NAMED = 3;

function someOf(names: readonly string[]): string {
  const others = names.length - MAX_NAMED;
  return names.slice(0, MAX_NAMED).join(", ") +
    (others > 0 ? ` and ${counted(others, "other")}` : "");
}

function hasHoles(volume: DiscVolume, file: FileEntry): boolean {
  return volume.traits.hasHoles === true &&
    range(file.size / RECORD_SIZE).some((n) => !volume.readRecord(file, n));
}

/** Copies files from one disc to another, noting what changes on the way. */
export class Copying {
  readonly #renamings: string[] = [];
  /** The files that have lost each kind of thing. */
  readonly #losses = new Map<string, string[]>();
  /** For files with no time of their own. */
  readonly #imageTime: string;

  constructor(
    readonly source: Party,
    readonly destination: Party,
    readonly options: CopyOptions,
  ) {
    this.#imageTime = discTime(hostFileOf(source.path)?.mtime);
  }

  /** What did not arrive as it was, a line for each thing. */
  get warnings(): string[] {
    return [
      ...this.#renamings,
      ...[...this.#losses].map(([what, names]) =>
        `${what} cannot carry over: ${someOf(names)}`
      ),
    ];
  }

  /** Returns a line for each file that was stored. */
  copyAll(chosen: readonly FileEntry[]): string[] {
    const { volume } = this.destination;
    const entries = chosen.filter(({ folder, name }) => {
      if (!folder || volume.hasFolders) return true;
      this.#lose("folders", name);
    });
    const names = this.#namesFor(entries);
    return entries.flatMap((entry, i) => {
      if (!entry.folder) return this.#copyFile(entry, names[i]);
      if (!volume.find(names[i])?.folder) {
        volume.makeFolder(names[i], this.#metadataFor(entry));
      }
      return [];
    });
  }

  #namesFor(entries: readonly FileEntry[]): string[] {
    const { name, place } = this.options;
    const { volume } = this.destination;
    const placed = (name: string): string =>
      place === undefined ? name : volume.naming.within(place, name);
    if (name !== undefined) return [placed(name)];

    const names = new NameMapping(this.source.volume, volume, place)
      .namesFor(entries);
    // A move that was asked for is no news.
    const leaf = ({ naming }: DiscVolume, name: string): string =>
      place === undefined ? name : name.slice(naming.placeOf(name).length);
    entries.forEach(({ name }, i) => {
      if (isSameName(leaf(this.source.volume, name), leaf(volume, names[i]))) {
        return;
      }
      this.#renamings.push(`${name} is copied as ${names[i]}`);
    });
    return names;
  }

  #copyFile(file: FileEntry, name: string): string {
    const { force, compact } = this.options;
    const { data, isText } = this.#contentOf(file);
    const sparse = !isText && hasHoles(this.source.volume, file);
    const copy = this.destination.volume.write(name, data, {
      ...this.#metadataFor(file),
      replace: force,
      verbatim: this.options.name === undefined,
      compact,
      sparse,
    });
    if (!isText && copy.size !== data.length) {
      this.#lose("exact lengths (CPN pads with Ctrl-Z)", file.name);
    }
    return `${file.name} -> ${copy.name}`;
  }

  #contentOf(file: FileEntry): { data: Uint8Array; isText: boolean } {
    const { path, volume } = this.source;
    const data = about(path, () => volume.read(file), {
      "damaged": `leave it out, or "torchdisc get" copies what is left of it`,
    });
    if (!this.options.text) return { data, isText: false };
    const taken = new Extraction(path, volume, true).take(file);
    if (!taken.isText) return taken;
    const text = new TextDecoder().decode(taken.data);
    const { text: style } = this.destination.volume.traits;
    return about(`${path}: ${file.name}`, () => ({
      data: encodeDiscText(text, style, this.options.force),
      isText: true,
    }));
  }

  /** All that the destination can hold; the rest is noted as lost. */
  #metadataFor(entry: FileEntry): Metadata {
    const { keeps, attributes: known } = this.destination.volume.traits;
    const { name, load, exec, modified } = entry;
    const attributes = entry.locked ? ["read-only"] : entry.attributes ?? [];
    for (const attribute of attributes) {
      // Every disc has this one, though DFS calls it a lock.
      if (attribute === "read-only" || known.includes(attribute)) continue;
      this.#lose(`the ${attribute} attribute`, name);
    }
    if ((load || exec) && !keeps.includes("load")) {
      this.#lose("load and execution addresses", name);
    }
    if (modified && !keeps.includes("modified")) {
      this.#lose("time stamps", name);
    }
    const all: Metadata = {
      attributes: attributes.filter((attribute) => known.includes(attribute)),
      locked: isLocked(entry),
      load,
      exec,
      modified: modified ?? this.#imageTime,
    };
    return Object.fromEntries(keeps.map((key) => [key, all[key]]));
  }

  #lose(what: string, name: string): void {
    this.#losses.set(what, [...this.#losses.get(what) ?? [], name]);
  }
}
