/**
 * The URL of a module that `scripts/build.ts` makes an entry point, by its path
 * below `cli/` without an extension. Before it starts, Deno reads every module
 * that an `import()` spells out, so a computed URL keeps one out of start-up.
 */
export function entryPoint(path: string): string {
  const extension = import.meta.url.slice(-3); // `.js` once bundled
  return new URL(path + extension, import.meta.url).href;
}
