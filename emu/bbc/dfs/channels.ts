import { padded } from "../../../lib/bytes.ts";
import { MosError } from "../mos_error.ts";
import { dfsError } from "./errors.ts";
import type { FilingSystem, Path } from "./filing_system.ts";

const HANDLES = [0x11, 0x12, 0x13, 0x14, 0x15];
/** The most that a catalogue entry can record. */
const MAX_LENGTH = 0x3ffff;
/** What the DFS gives a file that is made by opening it. */
export const DATA_ADDRESSES = { load: 0, exec: 0 };

export interface Mode {
  readonly reads: boolean;
  readonly writes: boolean;
}

/** An open file. It is held in memory, and reaches the disc when flushed. */
export class Channel {
  pointer = 0;
  length: number;
  #data: Uint8Array;
  #unsaved: boolean;
  readonly #locked: boolean;
  /** Reading past the end is an error only the second time. */
  #warnedOfEnd = false;
  /** A length that was known to fit, when the disc was at this version. */
  #room = { length: 0, version: 0 };

  constructor(
    readonly filing: FilingSystem,
    readonly path: Path,
    readonly mode: Mode,
  ) {
    this.#data = mode.reads ? filing.read(path).slice() : new Uint8Array();
    this.length = this.#data.length;
    this.#unsaved = !mode.reads;
    this.#locked = Boolean(filing.require(path).locked);
  }

  get atEnd(): boolean {
    return this.pointer >= this.length;
  }

  read(): number | undefined {
    if (!this.atEnd) return this.#data[this.pointer++];
    if (this.#warnedOfEnd) throw dfsError("EOF");
    this.#warnedOfEnd = true;
    return undefined;
  }

  write(byte: number): void {
    this.#assertWritable();
    this.seek(this.pointer + 1);
    this.#data[this.pointer - 1] = byte;
    this.#unsaved = true;
  }

  /** Going past the end fills the gap with zeros. */
  seek(pointer: number): void {
    if (pointer > this.length) {
      this.#assertWritable();
      if (pointer > MAX_LENGTH) throw dfsError("Can't extend");
      this.#assertRoom(pointer);
      if (pointer > this.#data.length) {
        this.#data = padded(this.#data, 2 * pointer);
      }
      this.length = pointer;
      this.#unsaved = true;
    }
    this.pointer = pointer;
    this.#warnedOfEnd = false;
  }

  flush(): void {
    if (!this.#unsaved) return;
    const { filing, path } = this;
    const { load, exec } = filing.find(path) ?? DATA_ADDRESSES;
    filing.overwrite(path, this.#data.slice(0, this.length), { load, exec });
    this.#unsaved = false;
  }

  #assertRoom(length: number): void {
    const { filing, path } = this;
    const { version } = filing.side(path.drive).volume.disc.medium;
    if (length <= this.#room.length && version === this.#room.version) return;
    this.#room = { length: filing.roomFor(path, length), version };
  }

  #assertWritable(): void {
    if (!this.mode.writes) throw dfsError("Read only");
    if (this.#locked) throw dfsError("Locked");
  }
}

/** The five files that can be open, by handle. */
export class Channels {
  readonly #open = new Map<number, Channel>();

  constructor(readonly filing: FilingSystem) {}

  /** Returns a handle, or 0 if there is no such file to read. */
  open(path: Path, mode: Mode): number {
    const { filing } = this;
    const entry = filing.find(path);
    if (!entry && mode.reads) return 0;
    const handle = HANDLES.find((handle) => !this.#open.has(handle));
    if (handle === undefined) throw dfsError("Too many open");
    if (this.#on(path).some((other) => mode.writes || other.mode.writes)) {
      throw dfsError("Open");
    }
    if (mode.writes) {
      // Opened for update, a locked file fails only when it is written to.
      if (entry?.locked && !mode.reads) throw dfsError("Locked");
      filing.assertWritable(path.drive);
    }
    if (!entry) filing.save(path, new Uint8Array(), DATA_ADDRESSES);
    this.#open.set(handle, new Channel(filing, path, mode));
    return handle;
  }

  get(handle: number): Channel {
    const channel = this.#open.get(handle);
    if (channel) return channel;
    throw dfsError("Channel");
  }

  /** The handle is free afterwards, even if the file could not be saved. */
  close(handle: number): void {
    const channel = this.get(handle);
    this.#open.delete(handle);
    channel.flush();
  }

  /** One file's failure is raised only once the others are saved. */
  closeAll(): void {
    let failure: MosError | undefined;
    for (const handle of [...this.#open.keys()]) {
      try {
        this.close(handle);
      } catch (error) {
        if (!(error instanceof MosError)) throw error;
        failure ??= error;
      }
    }
    if (failure) throw failure;
  }

  flushAll(): void {
    for (const channel of this.#open.values()) channel.flush();
  }

  assertClosed(path: Path): void {
    if (this.#on(path).length > 0) throw dfsError("Open");
  }

  #on(path: Path): Channel[] {
    const key = ({ drive, directory, leaf }: Path): string =>
      `${drive}${directory}${leaf}`.toUpperCase();
    return [...this.#open.values()].filter((channel) =>
      key(channel.path) === key(path)
    );
  }
}
