import { fromCodes, getWord, hasSignature } from "../bytes.ts";
import { crc16 } from "../crc.ts";
import type { Compression, TrackContainer } from "./container.ts";

/** A Teledisk file's two letters could begin a DFS title, so its header's CRC decides. */
function isTeledisk(bytes: Uint8Array): boolean {
  if (!hasSignature(bytes, "TD") && !hasSignature(bytes, "td")) return false;
  return crc16(bytes.subarray(0, 10), { polynomial: 0xa097 }) ===
    getWord(bytes, 10);
}

/** The first that recognises an image opens it; failing all, it is raw. */
export const CONTAINERS: readonly TrackContainer[] = [{
  name: "apridisk",
  extension: ".dsk",
  recognises: (bytes) => hasSignature(bytes, "ACT Apricot disk image\x1a\x04"),
  load: async () => (await import("./apridisk.ts")).apridisk,
}, {
  name: "imd",
  extension: ".imd",
  // A DFS title may begin in the same way, but its catalogue has no line of text.
  recognises: (bytes) =>
    hasSignature(bytes, "IMD ") &&
    // deno-lint-ignore no-control-regex
    /^IMD [ -~]{4,}[\r\n\x1a]/.test(fromCodes(bytes.subarray(0, 256))),
  load: async () => (await import("./imd.ts")).imd,
}, {
  name: "teledisk",
  extension: ".td0",
  recognises: isTeledisk,
  load: async () => (await import("./teledisk.ts")).teledisk,
}, {
  name: "hfe",
  extension: ".hfe",
  recognises: (bytes) =>
    hasSignature(bytes, "HXCPICFE") || hasSignature(bytes, "HXCHFEV3"),
  load: async () => (await import("./hfe.ts")).hfe,
}];

export const COMPRESSIONS: readonly Compression[] = [{
  name: "gzip",
  extension: ".gz",
  recognises: (bytes) => hasSignature(bytes, "\x1f\x8b\x08"),
  load: async () => (await import("./gzip.ts")).gzip,
}];
