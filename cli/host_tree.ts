import { unescapeHostName } from "../lib/fs/host_names.ts";
import type { HostOrigin } from "../lib/fs/naming.ts";
import { about, Failure } from "./failure.ts";
import { basename, dirname, join, resolve } from "./path.ts";
import { isSameFile, STDIO } from "./read_file.ts";
import { warn } from "./terminal.ts";

/** A host file or folder on its way to a disc. */
export interface HostItem {
  readonly path: string;
  readonly origin: HostOrigin;
  /** Absent for standard input. */
  readonly info?: Deno.FileInfo;
}

/**
 * Lists what the paths name, and all that their folders hold, in an order that
 * does not depend on the host. As with `cp`, `folder/.` is a folder's content
 * without the folder itself.
 */
export function walkHostPaths(paths: readonly string[]): HostItem[] {
  const items: HostItem[] = [];
  const visit = (
    path: string,
    folders: string[],
    above: Deno.FileInfo[],
  ): void => {
    const info = about(path, () => Deno.statSync(path));
    const leaf = unescapeHostName(basename(path));
    const nameless = leaf === "." || leaf === "..";
    if (above.length > 0 && !info.isFile && !info.isDirectory) {
      return warn(path, "skipped, as it is not an ordinary file");
    }
    if (above.some((folder) => isSameFile(folder, info))) {
      throw new Failure(
        path,
        "it links to a folder that holds it; remove the link",
      );
    }
    const parent = basename(dirname(resolve(path)));
    if (!nameless) {
      items.push({ path, info, origin: { folders, parent, leaf } });
    }
    if (!info.isDirectory) return;
    const names = about(
      path,
      () => [...Deno.readDirSync(path)].map(({ name }) => name),
    );
    for (const name of names.sort()) {
      const child = join(path, name);
      if (name.startsWith(".")) warn(child, "skipped, as it is hidden");
      else {visit(child, nameless ? folders : [...folders, leaf], [
          ...above,
          info,
        ]);}
    }
  };
  for (const path of paths) {
    if (path !== STDIO) visit(path, [], []);
    else items.push({ path, origin: { folders: [], parent: "", leaf: "" } });
  }
  return items;
}
