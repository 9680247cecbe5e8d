import type * as basicFiles from "./basic_files.ts";
import { entryPoint } from "./entry_point.ts";

/** Converts the files that `--basic` applies to. */
export type Basic = typeof basicFiles;

/** Loads the BASIC code if it is wanted, through the command that is its entry point. */
export async function loadBasic(wanted?: boolean): Promise<Basic | undefined> {
  if (!wanted) return undefined;
  return (await import(entryPoint("commands/basic"))).basicFiles;
}
