import type { Unpacked } from "./container.ts";
import { type Fetch, Medium } from "./medium.ts";

/** Sectors end to end, with no header: `.ssd`, `.dsd`, `.img`. */
export function unpackRaw(bytes: Uint8Array, fetch?: Fetch): Unpacked {
  const medium = new Medium(bytes, {}, fetch);
  return { medium, leftOut: [], pack: () => medium.read(0, medium.length) };
}
