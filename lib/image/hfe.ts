import { readHfe } from "./hfe/read.ts";
import { writeHfe } from "./hfe/write.ts";
import type { TrackCodec } from "./recording.ts";

/** The bit cells that drive emulators play. Reads versions 1 and 3; writes 1. */
export const hfe: TrackCodec = { read: readHfe, write: writeHfe };
