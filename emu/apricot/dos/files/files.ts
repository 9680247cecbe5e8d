import { encodeTimestamp } from "../../../../lib/fs/apricot/timestamps.ts";
import type { Drive } from "../../../drive.ts";
import type { Task } from "../../../task.ts";
import { DosError, ErrorCode } from "../call.ts";
import { Bookmarks } from "./bookmarks.ts";
import { type CharacterDevice, DeviceChannel } from "./device.ts";
import { Directories } from "./directories.ts";
import { FOLDER, READ_ONLY } from "./entry.ts";
import {
  HANDLE_COUNT,
  Handles,
  type Opening,
  READ,
  READ_WRITE,
  WRITE,
} from "./handles.ts";
import { Numbering } from "./numbering.ts";
import { OpenFile } from "./open_file.ts";

const ACCESS_BITS = 0x0f;
const NOT_INHERITED = 0x80;

/** DOS's files, by path and by handle. What DOS would refuse throws a `DosError`. */
export class Files extends Directories {
  readonly handles: Handles = new Handles((opening) => this.#closed(opening));
  /** What open FCBs refer to. */
  readonly fcbTargets: Numbering<OpenFile | DeviceChannel> = new Numbering();
  readonly bookmarks: Bookmarks = new Bookmarks();

  constructor(
    drives: readonly (Drive | undefined)[],
    /** By name, such as `CON`. NUL is provided. */
    devices: Readonly<Record<string, CharacterDevice>>,
    /** The local time, as `1984-06-01T12:30:44`. */
    now: () => string,
    notice: (message: string) => void,
  ) {
    super(drives, devices, now, notice);
    this.reset();
  }

  /** Saves everything, and leaves only the five standard handles open. */
  reset(): void {
    this.flush();
    this.handles.clear();
    const console = this.#openStandard("CON");
    this.duplicate(console);
    this.duplicate(console);
    this.#openStandard("AUX");
    this.#openStandard("PRN");
  }

  /** Gives a child its parent's handles, in `table`: the 20 bytes at 18h in its PSP. */
  beginProcess(table: Uint8Array = new Uint8Array(HANDLE_COUNT)): void {
    this.handles.push(table);
  }

  /** Closes the child's handles, unless it stays resident, and saves all it wrote. */
  endProcess(staysResident = false): void {
    this.flush();
    this.handles.pop(staysResident);
  }

  /** The mode is 0 to read, 1 to write or 2 for both. Returns a handle. */
  open(path: string, mode: number = READ): number {
    const access = mode & ACCESS_BITS;
    if (access > READ_WRITE) throw new DosError(ErrorCode.invalidAccess);
    return this.handles.add(() => ({
      target: this.#channel(path) ?? this.#existing(path, access),
      access,
      isPrivate: (mode & NOT_INHERITED) !== 0,
      position: 0,
    }));
  }

  /** Makes or empties a file. Returns a handle. */
  create(path: string, attributes = 0): number {
    return this.handles.add(() => ({
      target: this.#channel(path) ?? this.place(path).create(attributes),
      access: READ_WRITE,
      position: 0,
      wasWritten: true,
    }));
  }

  close(handle: number): void {
    this.handles.close(handle);
  }

  /** Returns the new handle: `onto`, which is closed first, or the lowest free. */
  duplicate(handle: number, onto?: number): number {
    return this.handles.duplicate(handle, onto);
  }

  /** The device behind a handle; undefined for a file or a closed handle. */
  deviceAt(handle: number): CharacterDevice | undefined {
    const target = this.handles.find(handle)?.target;
    return target instanceof DeviceChannel ? target.device : undefined;
  }

  /** Whether a read would give something at once. */
  hasInput(handle: number): boolean {
    const { target, position } = this.handles.at(handle);
    return target instanceof OpenFile
      ? position < target.size
      : target.hasInput;
  }

  /** A whole file, without using a handle. */
  contents(path: string): Uint8Array {
    const file = this.#existing(path, READ);
    return file.read(0, file.size).slice();
  }

  /** Gives no bytes at the end of the file. */
  *read(handle: number, count: number): Task<Uint8Array> {
    const opening = this.#permitted(handle, READ);
    const { target } = opening;
    if (target instanceof DeviceChannel) return yield* target.read(count);
    const bytes = target.read(opening.position, count).slice();
    opening.position += bytes.length;
    return bytes;
  }

  /** Returns how many bytes fitted. Writing none ends the file where it stands. */
  *write(handle: number, bytes: Uint8Array): Task<number> {
    const opening = this.#permitted(handle, WRITE);
    const { target, position } = opening;
    if (target instanceof DeviceChannel) return yield* target.write(bytes);
    opening.wasWritten = true;
    if (bytes.length === 0) {
      target.resize(position);
      return 0;
    }
    const count = target.write(position, bytes);
    opening.position += count;
    return count;
  }

  /** From the start (0), the present position (1) or the end (2). */
  seek(handle: number, offset: number, origin = 0): number {
    const opening = this.handles.at(handle);
    const { target, position } = opening;
    if (origin > 2) throw new DosError(ErrorCode.invalidFunction);
    if (target instanceof DeviceChannel) return 0;
    return opening.position = [0, position, target.size][origin] + offset >>> 0;
  }

  /** The date in the high word and the time in the low. */
  stampOf(handle: number): number {
    const { target } = this.handles.at(handle);
    return target instanceof OpenFile
      ? target.stamp
      : encodeTimestamp(this.now());
  }

  setStamp(handle: number, stamp: number): void {
    const opening = this.handles.at(handle);
    if (opening.target instanceof DeviceChannel) return;
    opening.target.setStamp(stamp);
    opening.wasWritten = true;
  }

  #openStandard(name: string): number {
    return this.open(this.deviceNamed(name) ? name : "NUL", READ_WRITE);
  }

  #channel(path: string): DeviceChannel | undefined {
    const device = this.deviceNamed(path);
    return device && new DeviceChannel(device);
  }

  #existing(path: string, access: number): OpenFile {
    const place = this.place(path);
    const { attributes, source } = place.entry();
    if (attributes & (access === READ ? FOLDER : FOLDER | READ_ONLY)) {
      throw new DosError(ErrorCode.accessDenied);
    }
    return place.drive.open(source);
  }

  #permitted(handle: number, access: number): Opening {
    const opening = this.handles.at(handle);
    if (opening.access === access || opening.access === READ_WRITE) {
      return opening;
    }
    throw new DosError(ErrorCode.accessDenied);
  }

  #closed({ target, wasWritten }: Opening): void {
    if (wasWritten && target instanceof OpenFile) target.close();
  }
}
