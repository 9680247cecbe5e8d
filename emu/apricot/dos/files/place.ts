import { toCodes } from "../../../../lib/bytes.ts";
import { decodeLeaf, splitPath } from "../../../../lib/fs/apricot/names.ts";
import type { FileEntry } from "../../../../lib/fs/volume.ts";
import { DosError, ErrorCode } from "../call.ts";
import type { DosDrive } from "./dos_drive.ts";
import {
  ARCHIVED,
  attributeNames,
  CHANGEABLE,
  type DirectoryEntry,
  EVERYTHING,
  FOLDER,
  READ_ONLY,
} from "./entry.ts";
import { DOT, DOT_DOT, fromField, isWild, toField } from "./names.ts";
import type { OpenFile } from "./open_file.ts";

export type StoredEntry = DirectoryEntry & { readonly source: FileEntry };

/** A name or pattern within one directory of one drive. It need not exist. */
export class Place {
  constructor(
    readonly drive: DosDrive,
    readonly folder: string,
    readonly field: string,
  ) {}

  /** Follows a path, without its drive, as far as its last part. */
  static along(drive: DosDrive, path: string): Place {
    const parts = path.split(/[/\\]/);
    const leaf = parts.pop()!;
    const field = toField(leaf);
    const folder = folderAlong(drive, parts);
    if (!field) {
      throw new DosError(
        leaf ? ErrorCode.fileNotFound : ErrorCode.pathNotFound,
      );
    }
    return new Place(drive, folder, field);
  }

  search(attributes: number): DirectoryEntry[] {
    return this.drive.search(this.folder, this.field, attributes);
  }

  /** The files and directories that match. */
  stored(attributes: number = EVERYTHING): StoredEntry[] {
    return this.search(attributes).filter((entry): entry is StoredEntry =>
      entry.source !== undefined
    );
  }

  /** The one file or directory of this name. */
  entry(): StoredEntry {
    const [entry] = isWild(this.field) ? [] : this.stored();
    if (!entry) throw new DosError(ErrorCode.fileNotFound);
    return entry;
  }

  /** The volume's name for something new here, which cannot be anywhere else. */
  newName(): string {
    const { field, folder } = this;
    if (
      isWild(field) || field[0] === "." || toField(fromField(field)) !== field
    ) {
      throw new DosError(ErrorCode.accessDenied);
    }
    const leaf = decodeLeaf(toCodes(field));
    return folder ? `${folder}/${leaf}` : leaf;
  }

  create(attributes: number): OpenFile {
    const [old] = isWild(this.field) ? [] : this.stored();
    // A hidden or system file is only replaced by a program that knows of it.
    const isGuarded = old &&
      old.attributes & (READ_ONLY | FOLDER | EVERYTHING & ~attributes);
    if (isGuarded || attributes & ~CHANGEABLE) {
      throw new DosError(ErrorCode.accessDenied);
    }
    return this.drive.create(
      old?.source.name ?? this.newName(),
      attributeNames(attributes | ARCHIVED),
    );
  }

  /** Gives an entry this name. */
  receive({ source }: StoredEntry): void {
    const name = this.newName();
    if (this.stored().length > 0) throw new DosError(ErrorCode.accessDenied);
    this.drive.rename(source, name);
  }
}

/** The folder at the end of a path's parts. An empty first part is the root. */
export function folderAlong(drive: DosDrive, parts: readonly string[]): string {
  return parts.reduce((folder, part, i) => {
    if (i === 0 && part === "") return "";
    const field = toField(part);
    if (field === DOT) return folder;
    if (field === DOT_DOT && folder) return splitPath(folder)[0];
    const [entry] = field && !isWild(field)
      ? new Place(drive, folder, field).stored()
      : [];
    if (!entry?.source.folder) throw new DosError(ErrorCode.pathNotFound);
    return entry.source.name;
  }, drive.folder);
}
