// A typed front for @std/path. Its own choice of platform looks at Node's
// `process`, and loading that doubles the start-up time.
import * as posix from "@std/path/posix";
import * as windows from "@std/path/windows";

interface Path {
  basename(path: string): string;
  dirname(path: string): string;
  fromFileUrl(url: string | URL): string;
  globToRegExp(glob: string): RegExp;
  join(first: string, ...rest: string[]): string;
  resolve(...paths: string[]): string;
}

export const { basename, dirname, fromFileUrl, globToRegExp, join, resolve }:
  Path = Deno.build.os === "windows" ? windows : posix;
