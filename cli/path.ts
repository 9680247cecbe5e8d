// A typed front for @std/path. Its own choice of platform looks at Node's
// `process`, and loading that doubles the start-up time.
import * as posix from "@std/path/posix";
import * as windows from "@std/path/windows";

interface Path {
  basename(path: string): string;
  dirname(path: string): string;
  fromFileUrl(url: string | URL): string;
  globToRegExp(glob: string): RegExp;
  isAbsolute(path: string): boolean;
  join(first: string, ...rest: string[]): string;
  resolve(...paths: string[]): string;
}

const path: Path = Deno.build.os === "windows" ? windows : posix;

export const { basename, dirname, fromFileUrl, globToRegExp, join } = path;

/** Given no absolute path, @std/path would ask `process` for the working folder. */
export function resolve(...paths: string[]): string {
  return paths.some(path.isAbsolute)
    ? path.resolve(...paths)
    : path.resolve(Deno.cwd(), ...paths);
}
