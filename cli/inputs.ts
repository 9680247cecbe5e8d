import { basename, globToRegExp, join, resolve } from "./path.ts";
import { glanceAt, STDIO } from "./read_file.ts";

/** A file that a command is to read. */
export interface Input {
  readonly path: string;
  /** Its path below the folder or glob that led to it, or else its own name. */
  readonly relative: string;
  /** The user gave this very path, which may not exist. */
  readonly named: boolean;
}

export const IMAGE_NAME: RegExp =
  /\.(ssd|dsd|sdd|ddd|img|ima|dsk|imd|td0|hfe|mmb|uef|zip)(\.gz)?$/i;
export const NO_IMAGES =
  "nothing in it is named like a disc image; name the files themselves";
const WILDCARD = /[*?[{]/;
const SEPARATOR = Deno.build.os === "windows" ? /[\\/]/ : "/";

function kindOf(path: string): "file" | "folder" | undefined {
  const info = glanceAt(path);
  return info && (info.isDirectory ? "folder" : "file");
}

/** Every ordinary file below a folder, down to `depth` levels. */
function* walk(
  folder: string,
  prefix: string,
  depth: number,
  above: readonly string[] = [],
): Generator<Input> {
  let entries: Deno.DirEntry[];
  let real: string;
  try {
    real = Deno.realPathSync(folder);
    if (above.includes(real)) return;
    entries = [...Deno.readDirSync(folder)];
  } catch {
    // The caller's own attempt to read it will say what is wrong.
    return yield { path: folder, relative: prefix.slice(0, -1), named: true };
  }
  for (const entry of entries.sort((a, b) => a.name < b.name ? -1 : 1)) {
    if (entry.name.startsWith(".")) continue;
    const path = join(folder, entry.name);
    const relative = prefix + entry.name;
    // A broken link counts as a file, so that reading it says what is wrong.
    const kind = entry.isSymlink ? kindOf(path) ?? "file" : undefined;
    if (entry.isFile || kind === "file") yield { path, relative, named: false };
    else if ((entry.isDirectory || kind === "folder") && depth > 1) {
      yield* walk(path, `${relative}/`, depth - 1, [...above, real]);
    }
  }
}

/** The files that a glob matches, and the images in the folders that it does. */
function* expandGlob(word: string): Generator<Input> {
  const parts = word.split(SEPARATOR);
  const fixed = parts.findIndex((part) => WILDCARD.test(part));
  const root = fixed === 0 ? "." : `${parts.slice(0, fixed).join("/")}/`;
  if (kindOf(root) !== "folder") return;
  const wild = parts.slice(fixed).filter(Boolean);
  const glob = wild.join("/");
  let itself: RegExp, inside: RegExp;
  try {
    [itself, inside] = [globToRegExp(glob), globToRegExp(`${glob}/**/*`)];
  } catch {
    return;
  }
  // A last part such as `*.ssd` is not meant to match folders.
  const depth = glob.includes("**") || !/\.\w+$/.test(glob)
    ? Infinity
    : wild.length;
  for (const input of walk(root, "", depth)) {
    const { relative } = input;
    if (
      itself.test(relative) ||
      inside.test(relative) && IMAGE_NAME.test(relative)
    ) yield input;
  }
}

/**
 * Turns folders, and globs that the shell left alone, into the images that they
 * hold, in an order that does not depend on the host. Hidden files are left out.
 */
export function* expandInputs(words: readonly string[]): Generator<Input> {
  for (const word of words) {
    const kind = word === STDIO ? "file" : kindOf(word);
    if (kind === "folder") {
      for (const input of walk(word, "", Infinity)) {
        if (input.named || IMAGE_NAME.test(input.relative)) yield input;
      }
      continue;
    }
    let matched = false;
    for (const input of !kind && WILDCARD.test(word) ? expandGlob(word) : []) {
      matched = true;
      yield input;
    }
    if (matched) continue;
    yield { path: word, relative: basename(resolve(word)), named: true };
  }
}
