import type { Drive, Files } from "../../emu/drive.ts";
import { padded } from "../../lib/bytes.ts";
import { DiscError } from "../../lib/errors.ts";
import { isLocked } from "../../lib/fs/disc_volume.ts";
import {
  type FileEntry,
  type FileRef,
  type Metadata,
  RECORD_SIZE,
  type WriteOptions,
} from "../../lib/fs/volume.ts";
import { failureOf } from "../failure.ts";
import type { FolderFormat } from "./folder_format.ts";
import type { HostFile } from "./folder_scan.ts";
import { HostFolder } from "./host_folder.ts";

/** What one run may add to a folder, so that a runaway cannot fill the host's disc. */
const MAX_GROWTH = 64 * 1024 * 1024;
const MAX_NEW_FILES = 4096;

interface Item {
  name: string;
  size: number;
  attributes: readonly string[];
  modified?: string;
  /** Where it is on the host, once it is there. */
  host?: HostFile;
  /** Its content, once that is needed; perhaps with room to grow. */
  data?: Uint8Array;
  changed?: boolean;
  retimed?: boolean;
}

function itemFor(host: HostFile): Item {
  const { name, size, modified, readOnly } = host;
  const attributes = readOnly ? ["read-only"] : [];
  return { name, size, modified, attributes, host };
}

/** A host folder as a drive. What is written stays in memory until `sync`. */
export class FolderDrive implements Drive, Files {
  readonly filesystem: string;
  readonly readOnly = false;
  readonly files: Files = this;
  readonly #folder: HostFolder;
  /** By name in upper case, since many hosts ignore case. */
  #items = new Map<string, Item>();
  #removed: HostFile[] = [];
  #growth = 0;
  #newFiles = 0;

  constructor(
    path: string,
    readonly format: FolderFormat,
    readonly onFailure: (failure: Error) => void,
  ) {
    this.filesystem = format.filesystem;
    this.#folder = new HostFolder(path, format);
    this.#scan();
  }

  freeBytes(): number {
    return MAX_GROWTH - this.#growth;
  }

  list(): FileEntry[] {
    return this.#entries().filter(({ folder }) => !folder);
  }

  folders(): FileEntry[] {
    return this.#entries().filter(({ folder }) => folder);
  }

  find(name: string): FileEntry | undefined {
    const item = this.#items.get(this.#keyOf(name));
    return item && this.#describe(item);
  }

  read(file: FileRef): Uint8Array {
    const item = this.#item(file);
    return this.#load(item).slice(0, item.size);
  }

  readRecord(file: FileRef, record: number): Uint8Array | undefined {
    const item = this.#item(file);
    const data = this.#load(item);
    const start = record * RECORD_SIZE;
    if (start >= item.size) return undefined;
    return padded(
      data.subarray(start, Math.min(start + RECORD_SIZE, item.size)),
      RECORD_SIZE,
      this.format.filler,
    );
  }

  write(name: string, data: Uint8Array, options: WriteOptions = {}): FileEntry {
    const old = options.replace ? this.find(name) : undefined;
    if (old?.folder) throw new DiscError("exists", `${name} is a folder`);
    if (!old) this.#assertRoomForEntry();
    const item: Item = old
      ? this.#unlocked(old)
      : { name: this.#vacancy(name), size: 0, attributes: [] };
    this.#resize(item, data.length);
    if (!old) this.#add(item);
    Object.assign(item, { data: data.slice(), changed: true });
    return this.setMetadata(item.name, options);
  }

  writeRecord(file: FileRef, record: number, data: Uint8Array): FileEntry {
    const item = this.#unlocked(file);
    const end = (record + 1) * RECORD_SIZE;
    let content = this.#load(item);
    if (end > content.length) {
      const room = Math.min(end * 2, this.format.maxFileSize);
      content = padded(content, room)
        .fill(this.format.filler, item.size, this.#describe(item).size);
    }
    this.#resize(item, Math.max(item.size, end));
    content.set(data, end - RECORD_SIZE);
    return this.#describe(
      Object.assign(item, { data: content, changed: true }),
    );
  }

  remove(file: FileRef): void {
    const item = this.#unlocked(file);
    if (item.host?.isFolder) {
      this.sync();
      this.#folder.removeFolder(item.host);
    } else if (item.host) this.#removed.push(item.host);
    this.#items.delete(this.#keyOf(item.name));
    this.#resize(item, 0);
    this.#newFiles = Math.max(this.#newFiles - 1, 0);
  }

  rename(file: FileRef, newName: string): FileEntry {
    const item = this.#unlocked(file);
    if (item.host?.isFolder) {
      throw new DiscError("unsupported", "a host folder cannot be renamed");
    }
    this.sync();
    const name = this.#vacancy(newName);
    if (item.host) item.host = this.#folder.rename(item.host, name);
    this.#items.delete(this.#keyOf(item.name));
    this.#items.set(this.#keyOf(name), Object.assign(item, { name }));
    return this.#describe(item);
  }

  /** Of the attributes only read-only reaches the host; the others last for the run. */
  setMetadata(file: FileRef, { attributes, modified }: Metadata): FileEntry {
    const item = this.#item(file);
    if (attributes) item.attributes = attributes;
    if (modified) Object.assign(item, { modified, retimed: true });
    return this.#describe(item);
  }

  makeFolder(name: string): FileEntry {
    if (!this.format.hasFolders) {
      throw new DiscError("unsupported", "this file system has no folders");
    }
    this.#assertRoomForEntry();
    this.sync();
    const item = itemFor(this.#folder.makeFolder(this.#vacancy(name)));
    this.#add(item);
    return this.#describe(item);
  }

  sync(): void {
    for (const item of this.#items.values()) {
      this.#attempt(item.name, () => this.#save(item));
    }
    for (const host of this.#removed.splice(0)) {
      this.#attempt(host.name, () => this.#folder.delete(host));
    }
  }

  refresh(): void {
    this.sync();
    this.#attempt("", () => this.#scan());
  }

  #save(item: Item): void {
    if (item.changed) {
      item.changed = false;
      const key = item.name.toUpperCase();
      // A file that was deleted and made again is replaced in one step.
      const index = this.#removed.findIndex(({ name }) =>
        name.toUpperCase() === key
      );
      const replaced = item.host ??
        (index < 0 ? undefined : this.#removed.splice(index, 1)[0]);
      item.host = undefined;
      item.host = this.#folder.save(item.name, this.read(item.name), replaced);
    }
    if (!item.host || item.host.isFolder) return;
    if (item.retimed && item.modified) {
      item.retimed = false;
      item.host = this.#folder.setTime(item.host, item.modified);
    }
    item.host = this.#folder.protect(item.host, isLocked({ ...item, id: 0 }));
  }

  #scan(): void {
    this.#items = new Map(
      this.#folder.scan().map((host) => {
        const old = this.#items.get(host.name);
        return [
          host.name,
          old?.host?.stamp === host.stamp ? old : itemFor(host),
        ];
      }),
    );
  }

  #attempt(name: string, action: () => void): void {
    try {
      action();
    } catch (error) {
      this.onFailure(failureOf(this.#folder.pathOf(name), error));
    }
  }

  #load(item: Item): Uint8Array {
    if (item.data) return item.data;
    item.data = item.host ? this.#folder.read(item.host) : new Uint8Array();
    item.size = item.data.length;
    return item.data;
  }

  #resize(item: Item, size: number): void {
    if (size > this.format.maxFileSize) {
      throw new DiscError("too-large", `${item.name} would be too long`);
    }
    if (size - item.size > this.freeBytes()) {
      throw new DiscError("disc-full", "the folder has grown too much");
    }
    this.#growth = Math.max(this.#growth + size - item.size, 0);
    item.size = size;
  }

  #add(item: Item): void {
    this.#newFiles++;
    this.#items.set(this.#keyOf(item.name), item);
  }

  /** The name as it is listed. Throws unless something new can take it. */
  #vacancy(typed: string): string {
    const name = this.format.naming.accept(typed, true);
    const key = this.#keyOf(name);
    const wasRemoved = this.#removed.some((host) =>
      host.name.toUpperCase() === key
    );
    const place = this.format.hasFolders && this.format.naming.placeOf(name);
    if (place && !this.find(place)?.folder) {
      throw new DiscError("not-found", `there is no folder ${place}`);
    }
    if (
      this.#items.has(key) || !wasRemoved && this.#folder.isObstructed(name)
    ) {
      throw new DiscError("exists", `${name} already exists`);
    }
    return name;
  }

  #assertRoomForEntry(): void {
    if (this.#newFiles < MAX_NEW_FILES) return;
    throw new DiscError("directory-full", "too many new files");
  }

  #keyOf(name: string): string {
    return this.format.naming.spellings(name)[0].toUpperCase();
  }

  #item(file: FileRef): Item {
    const name = typeof file === "string" ? file : file.name;
    const item = this.#items.get(this.#keyOf(name));
    if (item) return item;
    throw new DiscError("not-found", `there is no ${name}`);
  }

  #unlocked(file: FileRef): Item {
    const item = this.#item(file);
    if (!isLocked({ ...item, id: 0 })) return item;
    throw new DiscError("locked", `${item.name} is read-only`);
  }

  #entries(): FileEntry[] {
    return [...this.#items.values()].map((item) => this.#describe(item));
  }

  #describe({ name, size, attributes, modified, host }: Item): FileEntry {
    const entry = { name, size, attributes, modified, id: 0 };
    return this.format.describe(
      host?.isFolder ? { ...entry, folder: true } : entry,
    );
  }
}
