import { fromCodes, toCodes } from "../../../../lib/bytes.ts";
import { DiscError } from "../../../../lib/errors.ts";
import type { Entry } from "../../../../lib/fs/apricot/entry.ts";
import { splitPath } from "../../../../lib/fs/apricot/names.ts";
import type { Sectors } from "../../../../lib/fs/apricot/sectors.ts";
import { encodeTimestamp } from "../../../../lib/fs/apricot/timestamps.ts";
import { ROOT, Tree } from "../../../../lib/fs/apricot/tree.ts";
import { ApricotVolume } from "../../../../lib/fs/apricot/volume.ts";
import type { FileEntry } from "../../../../lib/fs/volume.ts";
import { type Drive, driveLetter, type Files } from "../../../drive.ts";
import { DosError, ErrorCode } from "../call.ts";
import {
  bareEntry,
  describe,
  type DirectoryEntry,
  FOLDER,
  isSought,
  VOLUME_NAME,
} from "./entry.ts";
import { DOT, DOT_DOT, matches } from "./names.ts";
import { Numbering } from "./numbering.ts";
import { OpenFile } from "./open_file.ts";

/** `.` and `..`, or the label, come before any file. */
const FIRST_FILE_ORDER = 2;

/** One drive as DOS sees it. Folders are named as the volume names them. */
export class DosDrive {
  /** The current directory; empty for the root. */
  folder = "";
  readonly #open: Map<string, OpenFile>;
  readonly #hostOrder = new Numbering<string>();
  readonly #described = new WeakMap<FileEntry, DirectoryEntry>();

  constructor(
    readonly number: number,
    readonly drive: Drive,
    readonly now: () => string,
    readonly notice: (message: string) => void,
    /** Another letter for the same disc, whose open files are shared. */
    twin?: DosDrive,
  ) {
    this.#open = twin ? twin.#open : new Map();
  }

  /** A host folder has none. */
  get sectors(): Sectors | undefined {
    const { volume } = this.drive;
    return volume instanceof ApricotVolume ? volume.sectors : undefined;
  }

  spaceFor(size: number): number {
    const unit = this.sectors?.clusterSize ?? 1;
    return Math.ceil(size / unit) * unit;
  }

  freeBytes(): number {
    let free = this.drive.freeBytes();
    for (const file of this.#open.values()) free -= file.growth;
    return Math.max(free, 0);
  }

  /** In directory order. A file being written is listed as it was last stored. */
  search(
    folder: string,
    pattern: string,
    attributes: number,
  ): DirectoryEntry[] {
    const { files } = this.drive;
    const listed = [...files.list(), ...files.folders()]
      .filter(({ name }) => splitPath(name)[0] === folder)
      .map((source) => this.#describe(source));
    return [...this.#unlisted(folder, attributes), ...listed]
      .filter((entry) =>
        matches(pattern, entry.field) && isSought(entry, attributes)
      )
      .sort((a, b) => a.order - b.order);
  }

  open({ name }: FileEntry): OpenFile {
    const file = this.#open.get(name) ?? new OpenFile(this, name);
    file.load();
    this.#open.set(name, file);
    return file;
  }

  /** Makes an empty file, in place of any of that name. */
  create(name: string, attributes: readonly string[]): OpenFile {
    const entry = this.change((files) =>
      files.write(name, new Uint8Array(), {
        replace: true,
        attributes,
        modified: this.now(),
      })
    );
    this.#open.get(entry.name)?.forget();
    return this.open(entry);
  }

  remove(entry: FileEntry): void {
    this.change((files) => files.remove(entry));
    const file = this.#open.get(entry.name);
    if (file) file.isDeleted = true;
    this.#open.delete(entry.name);
  }

  rename(entry: FileEntry, newName: string): void {
    const { name } = this.change((files) =>
      this.#unlocked(entry.name, () => files.rename(entry.name, newName))
    );
    const moved = (old: string): string =>
      `${old}/`.startsWith(`${entry.name}/`)
        ? name + old.slice(entry.name.length)
        : old;
    this.folder = moved(this.folder);
    const files = [...this.#open.values()];
    this.#open.clear();
    for (const file of files) {
      this.#open.set(file.name = moved(file.name), file);
    }
  }

  /** Sets the volume label, or with no field removes it. */
  setLabel(field?: string): void {
    this.change(() => {
      const { sectors } = this;
      if (!sectors) {
        throw new DiscError("unsupported", "a folder cannot have a label");
      }
      const tree = new Tree(sectors);
      const entry = this.#label() ?? tree.vacancy(ROOT);
      entry.flags = VOLUME_NAME;
      entry.stamp = encodeTimestamp(this.now());
      if (field) entry.nameBytes = toCodes(field);
      else entry.markDeleted();
      tree.save(entry);
    });
  }

  /** Replaces an open file's contents, even if it was created read-only. */
  store(name: string, data: Uint8Array, modified: string | undefined): void {
    this.attempt((files) =>
      this.#unlocked(
        name,
        () => files.write(name, data, { replace: true, modified }),
      )
    );
  }

  holdsSystemFile(name: string): boolean {
    const { volume } = this.drive;
    const entry = volume?.find(name);
    return entry !== undefined && volume!.isSystemFile(entry);
  }

  assertWritable(): void {
    this.attempt(() => {
      if (this.drive.readOnly) {
        throw new DiscError("unsupported", "the disc is write-protected");
      }
      this.drive.volume?.assertEditable("");
    });
  }

  /** Edits the directory, once open files have taken the space promised to them. */
  change<Result>(edit: (files: Files) => Result): Result {
    this.assertWritable();
    this.commit();
    return this.attempt(edit);
  }

  /** Turns the volume's refusals into DOS's. */
  attempt<Result>(use: (files: Files) => Result): Result {
    try {
      return use(this.drive.files);
    } catch (error) {
      if (!(error instanceof DiscError)) throw error;
      // A program can only be told "denied", so the user gets the reason.
      if (["damaged", "unsupported", "bad-name"].includes(error.code)) {
        this.tell(error.message);
      }
      throw new DosError(
        error.code === "not-found"
          ? ErrorCode.fileNotFound
          : ErrorCode.accessDenied,
      );
    }
  }

  tell(message: string): void {
    this.notice(`drive ${driveLetter(this.number)}: ${message}`);
  }

  /** Stores every open file. Nobody is there to be refused, so the user is told. */
  commit(): void {
    for (const file of this.#open.values()) {
      try {
        file.commit();
      } catch (error) {
        if (!(error instanceof DosError)) throw error;
        this.tell(`the last changes to ${file.name} could not be stored`);
      }
    }
  }

  /** For when the disc may have changed under the open files. */
  forget(): void {
    for (const file of this.#open.values()) file.forget();
    if (this.folder && !this.drive.files.find(this.folder)) this.folder = "";
  }

  /** DOS lets a read-only file be renamed, and written by whoever created it. */
  #unlocked(name: string, edit: () => FileEntry): FileEntry {
    const { files } = this.drive;
    const { attributes = [] } = files.find(name) ?? {};
    if (!attributes.includes("read-only")) return edit();
    let entry = files.setMetadata(name, {
      attributes: attributes.filter((name) => name !== "read-only"),
    });
    try {
      return entry = edit();
    } finally {
      files.setMetadata(entry, {
        attributes: [...entry.attributes ?? [], "read-only"],
      });
    }
  }

  #describe(source: FileEntry): DirectoryEntry {
    const entry = this.#described.get(source) ?? describe(
      source,
      FIRST_FILE_ORDER +
        (this.sectors ? source.id : this.#hostOrder.numberOf(source.name)),
    );
    this.#described.set(source, entry);
    return entry;
  }

  /** The entries that a volume leaves out of its lists. */
  #unlisted(folder: string, attributes: number): DirectoryEntry[] {
    if (folder === "") {
      const label = attributes & VOLUME_NAME ? this.#label() : undefined;
      if (!label) return [];
      const field = fromCodes(label.nameBytes);
      return [bareEntry(field, label.flags, label.stamp, 0)];
    }
    const self = attributes & FOLDER
      ? this.drive.files.find(folder)
      : undefined;
    if (!self) return [];
    const { stamp } = this.#describe(self);
    return [DOT, DOT_DOT].map((dots, i) => bareEntry(dots, FOLDER, stamp, i));
  }

  #label(): Entry | undefined {
    const { sectors } = this;
    return sectors &&
      new Tree(sectors).usedSlots(ROOT).find((entry) => entry.isVolumeName);
  }
}
