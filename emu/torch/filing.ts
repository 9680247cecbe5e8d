import { DiscError } from "../../lib/errors.ts";
import { attributesIn } from "../../lib/fs/cpn/directory.ts";
import { decodeName } from "../../lib/fs/cpn/names.ts";
import { isLocked } from "../../lib/fs/disc_volume.ts";
import { type FileEntry, RECORD_SIZE } from "../../lib/fs/volume.ts";
import type { Drives } from "./drives.ts";
import { programError, ProgramFault } from "./exits.ts";
import {
  charactersOf,
  type FileName,
  fillWildcards,
  isAmbiguous,
  matches,
} from "./file_name.ts";

/** Handles are given out from 126 down, and closing a file does not free one. */
const HANDLE_COUNT = 127;
export const RECORDS_PER_EXTENT = 128;

export interface OpenFile {
  readonly handle: number;
  readonly drive: number;
  entry: FileEntry;
}

export function recordCount({ size }: FileEntry): number {
  return Math.ceil(size / RECORD_SIZE);
}

/** How many records fall in one 16K extent. The firmware counts one in an empty file. */
export function recordsInExtent(entry: FileEntry, extent: number): number {
  const remaining = Math.max(recordCount(entry), 1) -
    extent * RECORDS_PER_EXTENT;
  return Math.min(Math.max(remaining, 0), RECORDS_PER_EXTENT);
}

/** The base processor's files: users, wildcards and the table of open files. */
export class Filing {
  user = 0;
  #open: OpenFile[] = [];
  #lastRead?: FileEntry;

  constructor(readonly drives: Drives) {}

  /** The matching files of one user, or of every user, in the directory's order. */
  filesOf(user: number | "all", { drive, characters }: FileName): FileEntry[] {
    return (this.drives.inUse(drive)?.files.list() ?? []).filter((entry) =>
      (user === "all" || entry.user === user) &&
      matches(characters, charactersOf(entry))
    );
  }

  /** The current user's matching files, and then user 0's. */
  visible(name: FileName): FileEntry[] {
    return [...new Set([this.user, 0])].flatMap((user) =>
      this.filesOf(user, name)
    );
  }

  /** Undefined when the table is full. */
  open(drive: number, entry: FileEntry): OpenFile | undefined {
    const known = this.#opened(drive, entry);
    if (known) return Object.assign(known, { entry });
    if (this.#open.length === HANDLE_COUNT) return undefined;
    const file = { handle: HANDLE_COUNT - 1 - this.#open.length, drive, entry };
    this.#open.push(file);
    return file;
  }

  /** Makes an empty file, with no attributes. */
  create(
    { drive, characters }: FileName,
    user = this.user,
  ): FileEntry | undefined {
    if (isAmbiguous(characters)) return undefined;
    let entry: FileEntry | undefined;
    this.drives.change(drive, ({ files }) => {
      entry = files.write(decodeName(user, characters), new Uint8Array(), {
        verbatim: true,
      });
    });
    return entry;
  }

  make(name: FileName): OpenFile | undefined {
    const entry = this.#open.length < HANDLE_COUNT && this.create(name);
    return entry ? this.open(name.drive, entry) : undefined;
  }

  /** Returns whether there is such a file. */
  close(name: FileName): boolean {
    this.drives.at(name.drive)?.sync();
    return this.visible(name).length > 0;
  }

  /** Deletes what it can; returns false if any file was protected. */
  remove(name: FileName, user = this.user): boolean {
    return this.#changeEach(
      name,
      user,
      (entry) =>
        isLocked(entry)
          ? "locked"
          : this.drives.change(name.drive, ({ files }) => files.remove(entry)),
    ) ?? true;
  }

  /** Renaming clears the attributes. */
  rename(name: FileName, pattern: Uint8Array, user = this.user): boolean {
    return this.#changeEach(
      name,
      user,
      (entry) =>
        this.drives.change(name.drive, ({ files }) => {
          const newName = decodeName(
            user,
            fillWildcards(pattern, charactersOf(entry)),
          );
          const open = this.#opened(name.drive, entry);
          if (newName === entry.name) throw new DiscError("exists", newName);
          const renamed = files.setMetadata(
            files.rename(entry, newName, { verbatim: true }),
            { attributes: [] },
          );
          if (open) open.entry = renamed;
        }),
    ) ?? false;
  }

  /** Gives the matching files the attributes that the name carries. */
  setAttributes(name: FileName, user = this.user): boolean {
    const attributes = attributesIn(name.characters);
    return this.#changeEach(
      name,
      user,
      (entry) =>
        this.drives.change(
          name.drive,
          ({ files }) => files.setMetadata(entry, { attributes }),
        ),
    ) ?? false;
  }

  /** Using a handle that is not open is the program's fault, given by `fault`. */
  byHandle(handle: number, fault: number): OpenFile {
    const file = this.#open[HANDLE_COUNT - 1 - handle];
    if (file) return file;
    throw programError(
      handle < HANDLE_COUNT ? fault : ProgramFault.invalidHandle,
    );
  }

  /** Undefined for a hole, past the end, and once the file is deleted. */
  read(
    { drive, entry }: Omit<OpenFile, "handle">,
    record: number,
  ): Uint8Array | undefined {
    if (entry !== this.#lastRead) this.drives.warnOfDamage(drive, entry);
    this.#lastRead = entry;
    try {
      return this.drives.at(drive)?.files.readRecord(entry, record);
    } catch (error) {
      if (!(error instanceof DiscError)) throw error;
    }
  }

  /** Returns the reason if it fails. */
  write(
    file: Omit<OpenFile, "handle">,
    record: number,
    data: Uint8Array,
  ): DiscError["code"] | undefined {
    return this.drives.change(file.drive, ({ files }) => {
      file.entry = files.writeRecord(file.entry, record, data);
    });
  }

  forgetHandles(): void {
    this.#open = [];
  }

  #opened(drive: number, { name }: FileEntry): OpenFile | undefined {
    return this.#open.find((file) =>
      file.drive === drive && file.entry.name === name
    );
  }

  /** Whether no change failed; undefined if nothing matched. */
  #changeEach(
    name: FileName,
    user: number,
    change: (entry: FileEntry) => string | undefined,
  ): boolean | undefined {
    const failures = this.filesOf(user, name).map(change);
    return failures.length > 0 ? !failures.some(Boolean) : undefined;
  }
}
