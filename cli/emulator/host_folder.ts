import { DiscError } from "../../lib/errors.ts";
import { escapeHostName } from "../../lib/fs/host_names.ts";
import { createFile, LockedFile } from "../atomic_file.ts";
import { basename, dirname, join } from "../path.ts";
import { lookAt, readFile } from "../read_file.ts";
import type { FolderFormat } from "./folder_format.ts";
import { type HostFile, inspect, scanFolder } from "./folder_scan.ts";
import { saveBeside, stampOf } from "./unsaved.ts";

/** MS-DOS's date until its clock is set, which would only mislead the host's tools. */
const UNSET_DATE = "1980-01-01";

/**
 * The ordinary files under one folder, by the machine's names for them. Links are
 * never followed, and changed files never overwritten.
 */
export class HostFolder {
  /** Where each subfolder is, since its name on the host may be in any letter case. */
  #subfolders = new Map<string, string>();

  constructor(readonly root: string, readonly format: FolderFormat) {}

  pathOf(name: string): string {
    if (!name) return this.root;
    const parts = this.format.naming.toHost(name);
    const escaped = parts.map((part) => escapeHostName(part));
    const parent = this.#subfolders.get(parts.slice(0, -1).join("/"));
    return parent
      ? join(parent, ...escaped.slice(-1))
      : join(this.root, ...escaped);
  }

  scan(): HostFile[] {
    const files = scanFolder(this.root, this.format);
    const folders = files.filter(({ isFolder }) => isFolder);
    this.#subfolders = new Map(folders.map(({ name, path }) => [name, path]));
    return files;
  }

  /** Whether something unlisted, such as a link, stands where a new file would go. */
  isObstructed(name: string): boolean {
    const path = this.pathOf(name);
    return !this.#isInside(name, path) || lookAt(path, false) !== undefined;
  }

  read({ name, path }: HostFile): Uint8Array {
    try {
      if (this.#isInside(name, path) && Deno.lstatSync(path).isFile) {
        return readFile(path);
      }
    } catch {
      // To a program, a file that cannot be read is not there.
    }
    throw new DiscError("not-found", `${name} cannot be read`);
  }

  /** If another process has been there first, saves beside it and throws. */
  save(name: string, data: Uint8Array, replaced?: HostFile): HostFile {
    const path = replaced?.path ?? this.pathOf(name);
    if (!this.#isInside(name, path)) {
      const rescued = saveBeside(join(this.root, basename(path)), data);
      throw new Error(
        `its folder was replaced meanwhile, so the machine's version is in ${rescued}`,
      );
    }
    const stamp = stampOf(path, false);
    if (stamp === "") {
      Deno.mkdirSync(dirname(path), { recursive: true });
      createFile(path, data, true);
    } else if (stamp === replaced?.stamp) {
      this.protect(replaced, false);
      using file = new LockedFile(path);
      file.replace(data);
    } else {
      throw new Error(
        `it changed on the host meanwhile, so the machine's version is in ${
          saveBeside(path, data)
        }`,
      );
    }
    return inspect(name, path);
  }

  rename(file: HostFile, name: string): HostFile {
    const path = this.pathOf(name);
    const unchanged = this.#isUnchanged(file);
    try {
      if (!this.#isInside(file.name, file.path)) throw new Error("it has gone");
      Deno.renameSync(file.path, path);
      // A change by another process must still show as one afterwards.
      return { ...inspect(name, path), ...!unchanged && { stamp: file.stamp } };
    } catch {
      throw new DiscError("unsupported", `${file.path} cannot be renamed`);
    }
  }

  delete(file: HostFile): void {
    if (this.#isUnchanged(file)) Deno.removeSync(file.path);
    else if (lookAt(file.path, false)) {
      throw new Error(
        "it changed on the host meanwhile, so it was not deleted",
      );
    }
  }

  protect(file: HostFile, readOnly: boolean): HostFile {
    if (file.readOnly === readOnly || !this.#isUnchanged(file)) return file;
    const mode = (Deno.lstatSync(file.path).mode ?? 0o644) & 0o7777;
    Deno.chmodSync(file.path, readOnly ? mode & ~0o222 : mode | 0o200);
    return inspect(file.name, file.path);
  }

  setTime(file: HostFile, modified: string): HostFile {
    if (modified.startsWith(UNSET_DATE) || !this.#isUnchanged(file)) {
      return file;
    }
    const moment = new Date(modified);
    Deno.utimeSync(file.path, moment, moment);
    return inspect(file.name, file.path);
  }

  makeFolder(name: string): HostFile {
    const path = this.pathOf(name);
    try {
      Deno.mkdirSync(path);
    } catch {
      throw new DiscError("unsupported", `${path} cannot be made`);
    }
    this.#subfolders.set(name, path);
    return inspect(name, path);
  }

  /** Fails if anything is in it, even a file that the machine cannot see. */
  removeFolder({ name, path }: HostFile): void {
    try {
      if (this.#isInside(name, path) && lookAt(path, false)?.isDirectory) {
        Deno.removeSync(path);
      }
    } catch {
      throw new DiscError("not-empty", `the folder ${name} is not empty`);
    }
    this.#subfolders.delete(name);
  }

  #isUnchanged({ name, path, stamp }: HostFile): boolean {
    return this.#isInside(name, path) && stampOf(path, false) === stamp;
  }

  /** Whether no link or file has taken the place of a folder on the way to it. */
  #isInside(name: string, path: string): boolean {
    const way: string[] = [];
    for (const _ of this.format.naming.toHost(name).slice(1)) {
      way.unshift(dirname(way[0] ?? path));
    }
    return way.every((folder) => lookAt(folder, false)?.isDirectory ?? true);
  }
}
