import { unescapeHostName } from "../../lib/fs/host_names.ts";
import { showNameField } from "../../lib/text/printable.ts";
import { discTime } from "../clock.ts";
import { join } from "../path.ts";
import { isWriteProtected } from "../read_file.ts";
import type { FolderFormat } from "./folder_format.ts";
import { stampFrom } from "./unsaved.ts";

/** A drive is scanned after every command, so a whole home folder will not do. */
const MAX_ENTRIES = 20_000;

/** A host file or folder that the machine has a name for, as it was when last seen. */
export interface HostFile {
  readonly name: string;
  readonly path: string;
  readonly size: number;
  readonly isFolder: boolean;
  readonly readOnly: boolean;
  readonly modified: string;
  readonly stamp: string;
}

export function inspect(name: string, path: string): HostFile {
  const info = Deno.lstatSync(path);
  return {
    name,
    path,
    size: info.isFile ? info.size : 0,
    isFolder: info.isDirectory,
    readOnly: info.isFile && isWriteProtected(info),
    modified: discTime(info.mtime),
    stamp: stampFrom(info),
  };
}

function nameOf(
  { naming }: FolderFormat,
  folders: readonly string[],
  leaf: string,
): string | undefined {
  try {
    const parts = [...folders, leaf].map((part) =>
      showNameField(unescapeHostName(part), ":")
    );
    const name = naming.accept(
      naming.fromHost({
        folders: parts.slice(0, -1),
        parent: folders.at(-1) ?? "",
        leaf: parts[folders.length],
      }),
      true,
    );
    // A separator within a host name would pass for a folder that is not there.
    return naming.toHost(name).length === parts.length
      ? name.toUpperCase()
      : undefined;
  } catch {
    return undefined;
  }
}

/**
 * All that the machine can name, each folder before its contents. Links are left
 * out, as is the later of two names that differ only in letter case.
 */
export function scanFolder(root: string, format: FolderFormat): HostFile[] {
  const found = new Map<string, HostFile>();
  const pending: string[][] = [[]];

  const visit = (folders: readonly string[], entry: Deno.DirEntry): void => {
    const parts = [...folders, entry.name];
    if (entry.isDirectory && !format.hasFolders) {
      if (nameOf(format, parts, "A")) pending.push(parts);
      return;
    }
    const name = nameOf(format, folders, entry.name);
    if (!name || found.has(name) || !entry.isFile && !entry.isDirectory) return;
    const file = inspect(name, join(root, ...parts));
    if (file.size <= format.maxFileSize) found.set(name, file);
    if (file.isFolder) pending.push(parts);
  };

  for (const folders of pending) {
    try {
      [...Deno.readDirSync(join(root, ...folders))]
        .sort((a, b) => a.name < b.name ? -1 : 1)
        .forEach((entry) => visit(folders, entry));
    } catch (error) {
      // A subfolder that cannot be read shows as empty.
      if (folders.length === 0) throw error;
    }
    if (found.size > MAX_ENTRIES) {
      throw new Error(
        `it holds over ${MAX_ENTRIES} files, too many for a drive; give a smaller folder`,
      );
    }
  }
  return [...found.values()];
}
