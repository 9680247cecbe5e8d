import type { Parcel } from "../../../lib/xtalk/payload.ts";
import type { Mode } from "../../../lib/xtalk/wire.ts";

/** Where one download is to go. */
export interface Destination {
  /** Whether it would take the place of a file. */
  readonly exists: boolean;
  /** The most bytes it can take. Throws if it can take none. */
  room(): number;
  store(parcel: Parcel, mode: Mode): void;
}

/** The micro's end of a transfer: one choice of the Transfer menu. */
export interface Medium {
  /** What to ask for a local name, unless there is only one place. */
  readonly prompt?: string;
  /** What the user answers with Return before each download. */
  readonly beforeRecording?: string;
  /** Memory has no names, and takes no time to write. */
  readonly isMemory?: boolean;
  read(local: string, mode: Mode): Parcel;
  destination(local: string): Destination;
}
