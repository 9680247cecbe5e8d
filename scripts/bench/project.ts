import { fromFileUrl } from "../../cli/path.ts";
import type { CommandLine } from "./measure.ts";

/** The full path of a file in the checkout. */
export function projectPath(path: string): string {
  return fromFileUrl(new URL(`../../${path}`, import.meta.url));
}

/** The words that run the built command. */
export const BUNDLE: CommandLine = [
  Deno.execPath(),
  "run",
  "-A",
  "--no-config",
  projectPath("dist/cli/main.js"),
];
