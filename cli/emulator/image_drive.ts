import type { Drive } from "../../emu/drive.ts";
import { equalBytes } from "../../lib/bytes.ts";
import type { OpenDisc } from "../../lib/disc_image.ts";
import type { DiscVolume } from "../../lib/fs/disc_volume.ts";
import { LockedFile } from "../atomic_file.ts";
import { Failure } from "../failure.ts";
import { type ImageFile, wholeFile } from "../image_file.ts";
import { isWriteProtected, readFile } from "../read_file.ts";
import { mergeChanges } from "./merge.ts";
import { saveBeside, stampFrom, stampOf } from "./unsaved.ts";

/** A drive that holds an image file, which other processes may edit meanwhile. */
export class ImageDrive implements Drive {
  readonly readOnly: boolean;
  #file: ImageFile;
  #image: OpenDisc;
  /** Our own version of the image, when it was last read or saved. */
  #base: Uint8Array;
  #stamp: string;
  #savedVersion: number;

  constructor(
    file: ImageFile,
    bytes: Uint8Array,
    image: OpenDisc,
    /** Of the file, from before it was read. */
    info: Deno.FileInfo,
    readonly onFailure: (failure: Failure) => void,
  ) {
    this.#file = file;
    this.readOnly = isWriteProtected(info);
    this.#stamp = stampFrom(info);
    this.#base = bytes;
    this.#image = image;
    this.#savedVersion = this.#version;
  }

  get volume(): DiscVolume {
    return this.#image.volume;
  }

  get files(): DiscVolume {
    return this.volume;
  }

  freeBytes(): number {
    return this.volume.freeBytes();
  }

  sync(): void {
    if (this.#version === this.#savedVersion) return;
    try {
      this.#save();
    } catch (error) {
      this.#saveElsewhere(
        error instanceof Error ? error.message : String(error),
      );
    }
    this.#savedVersion = this.#version;
  }

  refresh(): void {
    this.sync();
    try {
      const stamp = stampOf(this.#file.path);
      if (stamp === this.#stamp) return;
      const bytes = this.#file.extract(readFile(this.#file.path));
      if (!equalBytes(bytes, this.#base)) {
        this.#image = this.#image.reopen(bytes);
      }
      [this.#stamp, this.#base, this.#savedVersion] = [
        stamp,
        bytes,
        this.#version,
      ];
    } catch {
      // The file has gone or been spoiled, but the disc in memory still serves.
    }
  }

  get #version(): number {
    return this.volume.disc.medium.version;
  }

  /** A running program keeps its own view, so what it has read is never stale unseen. */
  #save(): void {
    const { path, extract, embed } = this.#file;
    using lock = new LockedFile(path);
    const whole = lock.read();
    const [current, ours] = [extract(whole), this.#image.toBytes()];
    if (equalBytes(current, this.#base)) {
      lock.replace(embed(whole, ours));
    } else {
      const theirs = this.#image.reopen(current);
      mergeChanges(
        this.#image.reopen(this.#base).volume,
        this.volume,
        theirs.volume,
      );
      lock.replace(embed(whole, theirs.toBytes()));
    }
    this.volume.wasWrittenRaw = false;
    this.#base = ours;
  }

  /** From here on the drive belongs to the copy, so neither version is lost. */
  #saveElsewhere(reason: string): void {
    const { path, member } = this.#file;
    const problem =
      `it was left as it is, since the machine's changes could not be added (${reason})`;
    try {
      const bytes = this.#image.toBytes();
      const beside = member ? `${path}-${member.name}` : path;
      [this.#file, this.#base] = [wholeFile(saveBeside(beside, bytes)), bytes];
      this.onFailure(
        new Failure(path, `${problem}; they are in ${this.#file.path}`),
      );
    } catch {
      this.onFailure(
        new Failure(
          path,
          `${problem}, nor saved beside it; work on a copy in a folder of your own`,
        ),
      );
    }
  }
}
