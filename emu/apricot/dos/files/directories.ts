import { encodeTimestamp } from "../../../../lib/fs/apricot/timestamps.ts";
import { type Drive, driveLetter } from "../../../drive.ts";
import { DosError, ErrorCode } from "../call.ts";
import { type CharacterDevice, NUL } from "./device.ts";
import { DosDrive } from "./dos_drive.ts";
import {
  attributeNames,
  bareEntry,
  CHANGEABLE,
  type DirectoryEntry,
  fieldOf,
  FOLDER,
  VOLUME_NAME,
} from "./entry.ts";
import { fromField, toField, upperCase } from "./names.ts";
import { folderAlong, Place } from "./place.ts";

/** The attribute that a search gives a device. */
const DEVICE = 0x40;
/** The Apricot has two drives, even when one is empty. */
const MIN_DRIVES = 2;
/** What fits the buffer of the call that reports the current directory. */
const MAX_DIRECTORY_LENGTH = 63;

export function showFolder(folder: string): string {
  return folder &&
    folder.split("/").map((part) => fromField(fieldOf(part))).join("\\");
}

/** Drives, paths and names. Drives count from 0 for A. */
export class Directories {
  currentDrive: number;
  readonly #drives: readonly (DosDrive | undefined)[];
  readonly #devices: ReadonlyMap<string, CharacterDevice>;

  constructor(
    drives: readonly (Drive | undefined)[],
    devices: Readonly<Record<string, CharacterDevice>>,
    readonly now: () => string,
    readonly notice: (message: string) => void,
  ) {
    const first = new Map<Drive, DosDrive>();
    this.#drives = Array.from(drives, (drive, number) => {
      if (!drive) return undefined;
      const dosDrive = new DosDrive(
        number,
        drive,
        now,
        notice,
        first.get(drive),
      );
      if (!first.has(drive)) first.set(drive, dosDrive);
      return dosDrive;
    });
    this.#devices = new Map(Object.entries({ NUL, ...devices }));
    this.currentDrive = Math.max(this.#drives.findIndex(Boolean), 0);
  }

  get driveCount(): number {
    return Math.max(this.#drives.length, MIN_DRIVES);
  }

  hasDrive(number: number): boolean {
    return this.#drives[number] !== undefined;
  }

  drive(
    number: number = this.currentDrive,
    error: number = ErrorCode.invalidDrive,
  ): DosDrive {
    const drive = this.#drives[number];
    if (drive) return drive;
    if (number >= 0 && number < this.driveCount) {
      const letter = driveLetter(number);
      this.notice(`drive ${letter} is empty; ${letter}=PATH fills it`);
    }
    throw new DosError(error);
  }

  /** As FCBs and some calls number them: 0 for the current drive, and 1 for A. */
  driveCoded(code: number): DosDrive {
    return this.drive(code ? code - 1 : undefined);
  }

  /** Such as `DOCS\OLD`, and empty for the root. */
  currentDirectory(drive?: number): string {
    return showFolder(this.drive(drive).folder);
  }

  freeBytes(drive?: number): number {
    return this.drive(drive).freeBytes();
  }

  volumeLabel(drive?: number): string | undefined {
    const [label] = this.drive(drive).search("", "?".repeat(11), VOLUME_NAME);
    return label?.field.trimEnd();
  }

  place(path: string): Place {
    return Place.along(...this.#split(path));
  }

  /** Such as `A:\DOCS\NOTE.TXT`. Only its directory need exist. */
  fullPath(path: string): string {
    const { drive, folder, field } = this.place(path);
    return [
      `${driveLetter(drive.number)}:`,
      showFolder(folder),
      fromField(field),
    ]
      .filter(Boolean).join("\\");
  }

  /** A device answers to its name with any extension, in any directory or `\DEV`. */
  deviceNamed(path: string): CharacterDevice | undefined {
    const leaf = path.replace(/(?<=..):$/, "").split(/[/\\:]/).pop()!;
    const device = this.deviceCalled(toField(leaf) ?? "");
    if (device && /[/\\]/.test(path) && !/^[/\\]dev[/\\][^/\\]*$/i.test(path)) {
      this.place(path.replace(/:$/, ""));
    }
    return device;
  }

  deviceCalled(field: string): CharacterDevice | undefined {
    return this.#devices.get(field.slice(0, 8).trimEnd());
  }

  /** All that matches a path with wildcards; hidden things only if asked for. */
  find(path: string, attributes = 0): DirectoryEntry[] {
    return this.search(this.place(path), attributes);
  }

  search(place: Place, attributes: number): DirectoryEntry[] {
    if (attributes !== VOLUME_NAME && this.deviceCalled(place.field)) {
      const field = place.field.slice(0, 8).padEnd(11);
      return [bareEntry(field, DEVICE, encodeTimestamp(this.now()), 0)];
    }
    place.drive.commit();
    return place.search(attributes);
  }

  isDirectory(path: string): boolean {
    try {
      this.#folderAt(path);
      return true;
    } catch (error) {
      if (error instanceof DosError) return false;
      throw error;
    }
  }

  changeDirectory(path: string): void {
    const [drive, folder] = this.#folderAt(path);
    if (showFolder(folder).length > MAX_DIRECTORY_LENGTH) {
      throw new DosError(ErrorCode.pathNotFound);
    }
    drive.folder = folder;
  }

  makeDirectory(path: string): void {
    const place = this.#vacant(path);
    const name = place.newName();
    place.drive.change((files) =>
      files.makeFolder(name, { modified: this.now() })
    );
  }

  removeDirectory(path: string): void {
    const [drive, folder] = this.#folderAt(path);
    if (folder === drive.folder) throw new DosError(ErrorCode.currentDirectory);
    const entry = folder && drive.drive.files.find(folder);
    if (!entry) throw new DosError(ErrorCode.accessDenied);
    drive.remove(entry);
  }

  /** One file; wildcards are not allowed. */
  delete(path: string): void {
    const place = this.place(path);
    const { attributes, source } = place.entry();
    if (attributes & FOLDER) throw new DosError(ErrorCode.accessDenied);
    place.drive.remove(source);
  }

  /** Renames a file or moves it within its drive. */
  rename(from: string, to: string): void {
    const place = this.place(from);
    const entry = place.entry();
    const target = this.#vacant(to);
    if (target.drive !== place.drive) {
      throw new DosError(ErrorCode.notSameDevice);
    }
    if (entry.attributes & FOLDER) throw new DosError(ErrorCode.accessDenied);
    target.receive(entry);
  }

  attributesOf(path: string): number {
    return this.place(path).entry().attributes;
  }

  setAttributes(path: string, attributes: number): void {
    const place = this.place(path);
    const { source } = place.entry();
    if (attributes & ~CHANGEABLE) throw new DosError(ErrorCode.accessDenied);
    place.drive.change((files) =>
      files.setMetadata(source, { attributes: attributeNames(attributes) })
    );
  }

  /** Saves all that has been written, closed or not. */
  flush(): void {
    for (const drive of this.#drives) {
      drive?.commit();
      drive?.drive.sync();
    }
  }

  /** Saves, then takes in changes made elsewhere. Not for while a program runs. */
  refresh(): void {
    for (const drive of this.#drives) {
      drive?.commit();
      drive?.drive.refresh();
      drive?.forget();
    }
  }

  #split(path: string): [drive: DosDrive, rest: string] {
    if (path[1] !== ":") {
      return [this.drive(undefined, ErrorCode.pathNotFound), path];
    }
    const number = upperCase(path).charCodeAt(0) - 0x41;
    return [this.drive(number, ErrorCode.pathNotFound), path.slice(2)];
  }

  #folderAt(path: string): [drive: DosDrive, folder: string] {
    const [drive, rest] = this.#split(path);
    const parts = rest ? rest.replace(/[/\\]$/, "").split(/[/\\]/) : [];
    return [drive, folderAlong(drive, parts)];
  }

  #vacant(path: string): Place {
    const place = this.place(path);
    if (this.deviceCalled(place.field)) {
      throw new DosError(ErrorCode.accessDenied);
    }
    return place;
  }
}
