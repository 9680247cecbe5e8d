import { DiscError } from "../../../lib/errors.ts";
import { SECTOR_SIZE } from "../../../lib/fs/dfs/catalogue.ts";
import { parseName } from "../../../lib/fs/dfs/names.ts";
import { DfsVolume } from "../../../lib/fs/dfs/volume.ts";
import { matchesWildcards } from "../../../lib/fs/select.ts";
import type { FileEntry, WriteOptions } from "../../../lib/fs/volume.ts";
import type { Surroundings } from "../../machine.ts";
import { Channels } from "./channels.ts";
import { asDfs, dfsError } from "./errors.ts";

/** A drive and a directory. */
export interface Place {
  readonly drive: number;
  readonly directory: string;
}

export interface Path extends Place {
  readonly leaf: string;
}

/** One of the four drives: 2 and 3 are the second sides of 0 and 1. */
export interface Side {
  readonly volume: DfsVolume;
  /** What the names of its files begin with in the volume. */
  readonly prefix: string;
}

export function parseDrive(text: string): number {
  if (/^:?[0-3]$/.test(text)) return Number(text.at(-1));
  throw dfsError("Bad drive");
}

/** Acorn's Disc Filing System, over the images in the two drives. */
export class FilingSystem {
  current: Place = { drive: 0, directory: "$" };
  library: Place = { drive: 0, directory: "$" };
  /** `*OPT 1`: whether each file that is touched is described. */
  verbose = false;
  /** The address of the text after the name of the file that was last run. */
  commandTail = 0;
  readonly channels: Channels = new Channels(this);

  constructor(readonly surroundings: Surroundings) {}

  parse(text: string, from: Place = this.current): Path {
    const [, drive, directory = from.directory, leaf] =
      /^(?::([^.]*)\.)?(?:(.)\.)?(.*)$/s.exec(text) ?? [];
    if (!/^[!-~]{1,7}$/.test(leaf)) throw dfsError("Bad name");
    return {
      drive: drive === undefined ? from.drive : parseDrive(drive),
      directory,
      leaf,
    };
  }

  side(drive: number): Side {
    const volume = this.surroundings.drives[drive & 1]?.volume;
    const prefix =
      volume?.naming.placeOf(volume.naming.spellings(`:${drive & 2}.X`)[0]) ??
        "";
    if (volume instanceof DfsVolume && volume.hasDrive(prefix)) {
      return { volume, prefix };
    }
    this.surroundings.notice(`drive ${drive} holds no DFS disc`);
    throw dfsError("Disk fault");
  }

  /** What `*OPT 4` has set on drive 0. */
  bootOption(): number {
    const volume = this.surroundings.drives[0]?.volume;
    return volume instanceof DfsVolume && volume.hasDrive("")
      ? volume.catalogueOf("").bootOption
      : 0;
  }

  /** `*OPT`. */
  setOption(which: number, value: number): void {
    const { drive } = this.current;
    if (which === 0 || which === 1) this.verbose = which === 1 && value !== 0;
    else if (which === 4 && Number.isInteger(value)) {
      const field = `${this.side(drive).prefix}boot`;
      this.change(
        drive,
        (volume) => volume.labelField(field).set(String(value & 3)),
      );
    } else throw dfsError("Bad option");
  }

  filesOn(drive: number): FileEntry[] {
    const { volume, prefix } = this.side(drive);
    return volume.list().filter(({ name }) =>
      volume.naming.placeOf(name) === prefix
    );
  }

  /** The files that match, with `#` for any character and `*` for any run. */
  match({ drive, directory, leaf }: Path): FileEntry[] {
    const fits = (pattern: string, text: string): boolean =>
      matchesWildcards(
        pattern.replaceAll("?", "\0").replaceAll("#", "?"),
        text.replaceAll("?", "\0"),
      );
    const files = this.filesOn(drive).filter(({ name }) => {
      const parts = parseName(name);
      return fits(directory, parts.directory) && fits(leaf, parts.leaf);
    });
    if (files.length === 0) throw dfsError("Not found");
    return files;
  }

  find(path: Path): FileEntry | undefined {
    return this.side(path.drive).volume.holderOf(this.nameOf(path));
  }

  require(path: Path): FileEntry {
    const entry = this.find(path);
    if (entry) return entry;
    throw dfsError("Not found");
  }

  nameOf({ drive, directory, leaf }: Path): string {
    return `${this.side(drive).prefix}${directory}.${leaf}`;
  }

  read(path: Path, entry = this.require(path)): Uint8Array {
    return asDfs(
      () => this.side(path.drive).volume.read(entry),
      this.surroundings.notice,
    );
  }

  /** Replaces any file of that name, unless it is locked or open. */
  save(path: Path, data: Uint8Array, options: WriteOptions): FileEntry {
    this.channels.assertClosed(path);
    return this.overwrite(path, data, options);
  }

  /** As `save`, for the channel that has the file open. */
  overwrite(path: Path, data: Uint8Array, options: WriteOptions): FileEntry {
    return this.change(
      path.drive,
      (volume) =>
        volume.write(this.nameOf(path), data, { ...options, replace: true }),
    );
  }

  /**
   * Raises `Disk full` unless the file could be saved at this length. Returns a
   * length that fits, as far beyond it as is easily found.
   */
  roomFor(path: Path, length: number): number {
    const { volume } = this.side(path.drive);
    const tryOut = (sectors: number): number => {
      const data = new Uint8Array(sectors * SECTOR_SIZE);
      volume.disc.medium.rehearse(() =>
        volume.write(this.nameOf(path), data, { replace: true })
      );
      return data.length;
    };
    const needed = Math.ceil(length / SECTOR_SIZE);
    for (let spare = needed; spare > 0; spare >>= 1) {
      try {
        return tryOut(needed + spare);
      } catch (error) {
        if (!(error instanceof DiscError)) throw error;
      }
    }
    return asDfs(() => tryOut(needed), this.surroundings.notice);
  }

  remove(path: Path): void {
    this.channels.assertClosed(path);
    this.change(path.drive, (volume) => volume.remove(this.require(path)));
  }

  assertWritable(drive: number): void {
    const { volume, prefix } = this.side(drive);
    const { drives, notice } = this.surroundings;
    if (drives[drive & 1]?.readOnly) throw dfsError("Disk read only");
    asDfs(() => volume.assertEditable(prefix), notice);
  }

  /** Edits a disc, all or nothing, and saves it. */
  change<T>(drive: number, edit: (volume: DfsVolume) => T): T {
    this.assertWritable(drive);
    const { volume } = this.side(drive);
    const result = asDfs(
      () => volume.disc.medium.transaction(() => edit(volume)),
      this.surroundings.notice,
    );
    this.surroundings.drives[drive & 1]?.sync();
    return result;
  }
}
