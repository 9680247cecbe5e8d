import { percent, unescapeHex } from "../text/format.ts";
import { storedNameField } from "../text/printable.ts";

const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/**
 * Makes one part of a path safe on Linux, macOS and Windows alike, writing `%HH`
 * for what is not. The result is never `.` or `..` and holds no separator.
 */
export function escapeHostName(part: string, sidecarSuffix?: string): string {
  const escaped = storedNameField(part)
    .replace(/[^ -~\xa0-\uffff]|[/\\:*?"<>|%]|^ |[. ]$/g, percent);
  if (WINDOWS_DEVICE.test(escaped)) {
    return escapeHostName(`_${part.slice(1)}`, sidecarSuffix)
      .replace("_", percent(part));
  }
  if (sidecarSuffix && escaped.toLowerCase().endsWith(sidecarSuffix)) {
    return escaped.replace(/\.(?=[^.]*$)/, percent);
  }
  return escaped || percent(" ");
}

/** The inverse of {@link escapeHostName}. */
export function unescapeHostName(part: string): string {
  return unescapeHex(part, /%([0-7][\dA-F])/g);
}

/** Hands out relative paths that differ even on a host that ignores case. */
export class HostPaths {
  readonly #taken = new Set<string>();
  readonly #folders = new Map<string, string>();

  constructor(readonly sidecarSuffix?: string) {}

  /** The path of a folder, which is the same each time it is asked for. */
  folder(parts: readonly string[]): string {
    let path = "";
    for (const part of parts) {
      const key = `${path}/${part}`;
      const known = this.#folders.get(key) ?? this.#take(path, part);
      this.#folders.set(key, path = known);
    }
    return path;
  }

  /** A path that no other file or folder has: a second `NAME` is `NAME~2`. */
  file(parts: readonly string[]): string {
    return this.#take(this.folder(parts.slice(0, -1)), parts.at(-1) ?? "");
  }

  #take(folder: string, part: string): string {
    const wanted = (folder && `${folder}/`) +
      escapeHostName(part, this.sidecarSuffix);
    let path = wanted;
    for (let copy = 2; this.#taken.has(path.toUpperCase()); copy++) {
      path = `${wanted}~${copy}`;
    }
    this.#taken.add(path.toUpperCase());
    return path;
  }
}
