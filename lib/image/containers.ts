import { hasSignature } from "../bytes.ts";
import type { Compression, Container } from "./container.ts";
import { raw } from "./raw.ts";

/** The first that recognises an image opens it; failing all, it is raw. */
export const CONTAINERS: readonly Container[] = [raw];

export const COMPRESSIONS: readonly Compression[] = [{
  name: "gzip",
  extension: ".gz",
  recognises: (bytes) => hasSignature(bytes, "\x1f\x8b\x08"),
  load: async () => (await import("./gzip.ts")).gzip,
}];
