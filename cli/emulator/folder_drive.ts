import type { Drive, Files } from "../../emu/drive.ts";
import { padded } from "../../lib/bytes.ts";
import { DiscError } from "../../lib/errors.ts";
import { MAX_RECORDS } from "../../lib/fs/cpn/file_index.ts";
import { naming, userOf } from "../../lib/fs/cpn/names.ts";
import { isLocked } from "../../lib/fs/disc_volume.ts";
import {
  type FileEntry,
  type FileRef,
  type Metadata,
  RECORD_SIZE,
} from "../../lib/fs/volume.ts";
import { CTRL_Z } from "../../lib/text/disc_text.ts";
import { failureOf } from "../failure.ts";
import { type HostFile, HostFolder } from "./host_folder.ts";

/** What one run may add to a folder, so that a runaway cannot fill the host's disc. */
const MAX_GROWTH = 64 * 1024 * 1024;
const MAX_NEW_FILES = 4096;

interface Item {
  name: string;
  size: number;
  attributes: readonly string[];
  /** Where it is on the host, once it is there. */
  host?: HostFile;
  /** Its content, once that is needed; perhaps with room to grow. */
  data?: Uint8Array;
  changed?: boolean;
}

/** A host folder as a CPN drive. Changes stay in memory until `sync`. */
export class FolderDrive implements Drive, Files {
  readonly filesystem = "cpn";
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
    readonly onFailure: (failure: Error) => void,
  ) {
    this.#folder = new HostFolder(path);
    this.#scan();
  }

  freeBytes(): number {
    return MAX_GROWTH - this.#growth;
  }

  list(): FileEntry[] {
    return [...this.#items.values()].map(describe);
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
      CTRL_Z,
    );
  }

  write(name: string, data: Uint8Array): FileEntry {
    this.#assertFree(name);
    if (this.#newFiles >= MAX_NEW_FILES) {
      throw new DiscError("directory-full", "too many new files");
    }
    this.#grow(data.length);
    this.#newFiles++;
    const item = {
      name,
      size: data.length,
      attributes: [],
      data: data.slice(),
      changed: true,
    };
    this.#items.set(name.toUpperCase(), item);
    return describe(item);
  }

  writeRecord(file: FileRef, record: number, data: Uint8Array): FileEntry {
    const item = this.#unlocked(file);
    if (record >= MAX_RECORDS) {
      throw new DiscError(
        "too-large",
        "a CPN file cannot be longer than 4 MiB",
      );
    }
    const end = (record + 1) * RECORD_SIZE;
    let content = this.#load(item);
    this.#grow(Math.max(end - item.size, 0));
    if (end > content.length) {
      content = padded(content, end * 2).fill(
        CTRL_Z,
        item.size,
        describe(item).size,
      );
    }
    content.set(data, end - RECORD_SIZE);
    return describe(
      Object.assign(item, {
        data: content,
        size: Math.max(item.size, end),
        changed: true,
      }),
    );
  }

  remove(file: FileRef): void {
    const item = this.#unlocked(file);
    this.#items.delete(item.name.toUpperCase());
    if (item.host) this.#removed.push(item.host);
    this.#growth = Math.max(this.#growth - item.size, 0);
    this.#newFiles = Math.max(this.#newFiles - 1, 0);
  }

  rename(file: FileRef, newName: string): FileEntry {
    const item = this.#unlocked(file);
    this.#assertFree(newName);
    this.sync();
    if (item.host) item.host = this.#folder.rename(item.host, newName);
    this.#items.delete(item.name.toUpperCase());
    this.#items.set(
      newName.toUpperCase(),
      Object.assign(item, { name: newName }),
    );
    return describe(item);
  }

  /** Only read-only reaches the host; the others last until the emulator stops. */
  setMetadata(file: FileRef, { attributes = [] }: Metadata): FileEntry {
    return describe(Object.assign(this.#item(file), { attributes }));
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
    if (item.host) {
      item.host = this.#folder.protect(item.host, isLocked(describe(item)));
    }
  }

  #scan(): void {
    const known = this.#items;
    this.#items = new Map();
    for (const host of this.#folder.scan()) {
      const key = host.name.toUpperCase();
      const old = known.get(key);
      const fresh = {
        name: host.name,
        size: host.size,
        attributes: host.readOnly ? ["read-only"] : [],
        host,
      };
      if (!this.#items.has(key)) {
        this.#items.set(key, old?.host?.stamp === host.stamp ? old : fresh);
      }
    }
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

  #grow(bytes: number): void {
    if (bytes > this.freeBytes()) {
      throw new DiscError("disc-full", "the folder has grown too much");
    }
    this.#growth += bytes;
  }

  #assertFree(name: string): void {
    const key = naming.accept(name, true).toUpperCase();
    const wasRemoved = this.#removed.some((host) =>
      host.name.toUpperCase() === key
    );
    if (
      this.#items.has(key) || !wasRemoved && this.#folder.isObstructed(name)
    ) {
      throw new DiscError("exists", `${name} already exists`);
    }
  }

  #item(file: FileRef): Item {
    const name = typeof file === "string" ? file : file.name;
    const item = this.#items.get(name.toUpperCase());
    if (item) return item;
    throw new DiscError("not-found", `there is no ${name}`);
  }

  #unlocked(file: FileRef): Item {
    const item = this.#item(file);
    if (isLocked(describe(item))) {
      throw new DiscError("locked", `${item.name} is read-only`);
    }
    return item;
  }
}

function describe({ name, size, attributes }: Item): FileEntry {
  return {
    name,
    size: Math.ceil(size / RECORD_SIZE) * RECORD_SIZE,
    user: userOf(name),
    attributes,
    id: 0,
  };
}
