import type { Unpacked } from "./container.ts";
import { Medium } from "./medium.ts";

/** Sectors end to end, with no header: `.ssd`, `.dsd`, `.img`. */
export function unpackRaw(bytes: Uint8Array): Unpacked {
  const medium = new Medium(bytes);
  return { medium, leftOut: [], pack: () => medium.read(0, medium.length) };
}
