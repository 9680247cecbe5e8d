import type { DiscVolume } from "../lib/fs/disc_volume.ts";
import type { Volume } from "../lib/fs/volume.ts";

/** The part of a volume that machines use, which a host folder can offer too. */
export type Files = Pick<
  Volume,
  | "filesystem"
  | "list"
  | "folders"
  | "find"
  | "makeFolder"
  | "read"
  | "readRecord"
  | "write"
  | "writeRecord"
  | "remove"
  | "rename"
  | "setMetadata"
>;

/** What is in one of a machine's drives. */
export interface Drive {
  /** Do not keep it: `refresh` may replace it. */
  readonly files: Files;
  /** The disc under the files; a host folder has none. */
  readonly volume?: DiscVolume;
  readonly readOnly: boolean;
  freeBytes(): number;
  /** Saves the changes so far, all or nothing. */
  sync(): void;
  /** Saves, then takes in changes made elsewhere. Not for while a program runs. */
  refresh(): void;
}

/** A drive whose changes go no further than the volume. */
export function memoryDrive(volume: DiscVolume, readOnly = false): Drive {
  return {
    files: volume,
    volume,
    readOnly,
    freeBytes: () => volume.freeBytes(),
    sync(): void {},
    refresh(): void {},
  };
}

/** What CPN and DOS call a drive, counting from 0. */
export function driveLetter(drive: number): string {
  return String.fromCharCode(0x41 + drive);
}
