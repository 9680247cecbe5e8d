import type * as basicFiles from "./basic_files.ts";

/** Converts the files that `--basic` applies to. */
export type Basic = typeof basicFiles;

/**
 * Loads the BASIC code if it is wanted. The path is computed, as in `app.ts`, to
 * keep it out of start-up; a command is the only kind of module that has a name
 * of its own in the bundle.
 */
export async function loadBasic(wanted?: boolean): Promise<Basic | undefined> {
  if (!wanted) return undefined;
  const extension = import.meta.url.slice(-3);
  const url = new URL(`commands/basic${extension}`, import.meta.url);
  return (await import(url.href)).basicFiles;
}
