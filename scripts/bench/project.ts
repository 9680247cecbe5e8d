import { fromFileUrl } from "../../cli/path.ts";

/** The full path of a file in the checkout. */
export function projectPath(path: string): string {
  return fromFileUrl(new URL(`../../${path}`, import.meta.url));
}
