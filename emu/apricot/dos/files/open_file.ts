import { padded } from "../../../../lib/bytes.ts";
import {
  decodeTimestamp,
  encodeTimestamp,
} from "../../../../lib/fs/apricot/timestamps.ts";
import { DosError, ErrorCode } from "../call.ts";
import type { DosDrive } from "./dos_drive.ts";

/**
 * A file's contents, shared by all its handles and FCBs. Writes gather here, with
 * their space on the disc set aside, until `commit` stores them in one edit.
 */
export class OpenFile {
  isDeleted = false;
  #buffer?: Uint8Array;
  #size = 0;
  #storedSize = 0;
  #isChanged = false;
  #isSystemFile = false;
  /** A time that a program chose, which later writes leave alone. */
  #chosenTime?: string;
  #writtenTime?: string;

  constructor(readonly drive: DosDrive, public name: string) {}

  get size(): number {
    this.load();
    return this.#size;
  }

  /** The date in the high word and the time in the low. */
  get stamp(): number {
    const time = this.#chosenTime ?? this.#writtenTime ??
      this.drive.drive.files.find(this.name)?.modified;
    return time ? encodeTimestamp(time) : 0;
  }

  /** The space it will take from the disc when it is stored; it may give some back. */
  get growth(): number {
    if (!this.#isChanged) return 0;
    return this.drive.spaceFor(this.#size) -
      this.drive.spaceFor(this.#storedSize);
  }

  load(): Uint8Array {
    if (this.#buffer) return this.#buffer;
    if (this.isDeleted) throw new DosError(ErrorCode.accessDenied);
    const data = this.drive.attempt((files) => files.read(this.name));
    this.#size = this.#storedSize = data.length;
    return this.#buffer = data.slice();
  }

  /** A view that lasts until the next write. */
  read(position: number, count: number): Uint8Array {
    return this.load().subarray(
      position,
      Math.min(position + count, this.#size),
    );
  }

  /** Returns how many bytes there was room for. */
  write(position: number, bytes: Uint8Array): number {
    this.#beginChange();
    const end = this.#reach(position + bytes.length);
    if (end <= position) return 0;
    if (end > this.#size) this.#setSize(end);
    this.load().set(bytes.subarray(0, end - position), position);
    this.#noteChange();
    return end - position;
  }

  /** Cuts or lengthens it; false if there is no room. */
  resize(size: number): boolean {
    this.#beginChange();
    if (this.#reach(size) < size) return false;
    const shrinks = size < this.#size;
    this.#setSize(size);
    this.#noteChange();
    // The space is free for other files only once the disc knows of it.
    if (shrinks) this.commit();
    return true;
  }

  /** A stamp that is no real moment is ignored. */
  setStamp(stamp: number): void {
    this.#beginChange();
    this.#chosenTime = decodeTimestamp(stamp) ?? this.#chosenTime;
    this.#isChanged = true;
  }

  commit(): void {
    if (!this.#isChanged) return;
    const data = this.load().slice(0, this.#size);
    this.#isChanged = false;
    try {
      this.drive.store(this.name, data, this.#chosenTime ?? this.#writtenTime);
      this.#storedSize = data.length;
    } catch (error) {
      this.forget();
      throw error;
    }
  }

  /** Stores it and saves the disc. It can still be used afterwards. */
  close(): void {
    this.commit();
    this.drive.drive.sync();
    this.#chosenTime = this.#writtenTime = undefined;
  }

  /** Drops what is held, so that the next use reads the disc. */
  forget(): void {
    this.#buffer = this.#chosenTime = this.#writtenTime = undefined;
    this.#isChanged = false;
  }

  #beginChange(): void {
    if (this.isDeleted) throw new DosError(ErrorCode.accessDenied);
    if (this.#isChanged) return;
    this.drive.assertWritable();
    this.#isSystemFile = this.drive.holdsSystemFile(this.name);
    this.load();
  }

  #noteChange(): void {
    if (!this.#isChanged) this.#writtenTime = this.drive.now();
    this.#isChanged = true;
    // The disc may not let such a file grow, and the program must hear so now.
    if (this.#isSystemFile && this.growth > 0) this.commit();
  }

  /** How near to a size the disc lets it come. */
  #reach(size: number): number {
    const held = this.drive.spaceFor(this.#size);
    if (size <= held) return size;
    return Math.min(size, held + this.drive.freeBytes());
  }

  #setSize(size: number): void {
    const buffer = this.load();
    if (size > buffer.length) this.#buffer = padded(buffer, size * 2);
    this.load().fill(0, this.#size, size);
    this.#size = size;
  }
}
