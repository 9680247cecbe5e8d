import { DiscError } from "../../lib/errors.ts";
import { naming } from "../../lib/fs/cpn/names.ts";
import { escapeHostName, unescapeHostName } from "../../lib/fs/host_names.ts";
import { showNameField } from "../../lib/text/printable.ts";
import { createFile, LockedFile } from "../atomic_file.ts";
import { dirname, join } from "../path.ts";
import { isWriteProtected, lookAt, readFile } from "../read_file.ts";
import { saveBeside, stampOf } from "./unsaved.ts";

/** The most that CPN can address. */
const MAX_FILE_SIZE = 4 * 1024 * 1024;

/** A host file that has a CPN name, as it was when last seen. */
export interface HostFile {
  readonly name: string;
  readonly path: string;
  readonly size: number;
  readonly readOnly: boolean;
  readonly stamp: string;
}

function cpnName(parent: string, leaf: string): string | undefined {
  try {
    const shown = showNameField(unescapeHostName(leaf), ":");
    return naming.accept(
      naming.fromHost({ folders: [], parent, leaf: shown }),
      true,
    ).toUpperCase();
  } catch {
    return undefined;
  }
}

function inspect(name: string, path: string): HostFile {
  const info = Deno.lstatSync(path);
  return {
    name,
    path,
    size: info.size,
    readOnly: isWriteProtected(info),
    stamp: stampOf(path, false),
  };
}

/**
 * The ordinary files of one folder whose names fit CPN, with other users' in
 * `cpn-user-N`. Links are never followed, and changed files never overwritten.
 */
export class HostFolder {
  constructor(readonly root: string) {}

  pathOf(name: string): string {
    return name
      ? join(
        this.root,
        ...naming.toHost(name).map((part) => escapeHostName(part)),
      )
      : this.root;
  }

  scan(parent = ""): HostFile[] {
    const folder = join(this.root, parent);
    const entries = [...Deno.readDirSync(folder)].sort((a, b) =>
      a.name < b.name ? -1 : 1
    );
    return entries.flatMap(({ name: leaf, isFile, isDirectory }) => {
      if (isDirectory && !parent && cpnName(leaf, "A") !== "A") {
        return this.scan(leaf);
      }
      const name = isFile && cpnName(parent, leaf);
      return name ? inspect(name, join(folder, leaf)) : [];
    }).filter(({ size }) => size <= MAX_FILE_SIZE);
  }

  /** Whether something unlisted, such as a link, stands where a new file would go. */
  isObstructed(name: string): boolean {
    const path = this.pathOf(name);
    const inRoot = naming.placeOf(name) === "";
    return !inRoot && lookAt(dirname(path), false)?.isDirectory === false ||
      lookAt(path, false) !== undefined;
  }

  read({ name, path }: HostFile): Uint8Array {
    try {
      if (Deno.lstatSync(path).isFile) return readFile(path);
    } catch {
      // To a program, a file that cannot be read is not there.
    }
    throw new DiscError("not-found", `${name} cannot be read`);
  }

  /** If another process has been there first, saves beside it and throws. */
  save(name: string, data: Uint8Array, replaced?: HostFile): HostFile {
    const path = replaced?.path ?? this.pathOf(name);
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
    const unchanged = stampOf(file.path, false) === file.stamp;
    try {
      Deno.renameSync(file.path, path);
      // A change by another process must still show as one afterwards.
      return { ...inspect(name, path), ...!unchanged && { stamp: file.stamp } };
    } catch {
      throw new DiscError("unsupported", `${file.path} cannot be renamed`);
    }
  }

  delete({ path, stamp }: HostFile): void {
    const current = stampOf(path, false);
    if (current === stamp) Deno.removeSync(path);
    else if (current) {
      throw new Error(
        "it changed on the host meanwhile, so it was not deleted",
      );
    }
  }

  protect(file: HostFile, readOnly: boolean): HostFile {
    if (
      file.readOnly === readOnly || stampOf(file.path, false) !== file.stamp
    ) return file;
    const mode = (Deno.lstatSync(file.path).mode ?? 0o644) & 0o7777;
    Deno.chmodSync(file.path, readOnly ? mode & ~0o222 : mode | 0o200);
    return inspect(file.name, file.path);
  }
}
