import { apricot } from "../../../lib/fs/apricot/mod.ts";
import { EARLIEST } from "../../../lib/fs/apricot/timestamps.ts";
import { unpackRaw } from "../../../lib/image/raw.ts";
import { memoryDrive } from "../../drive.ts";
import { DosDrive } from "../dos/files/dos_drive.ts";
import type { OpenFile } from "../dos/files/open_file.ts";

/**
 * Programs expect a pipe to be a file, which they may measure and seek in. This one
 * is on a disc of its own in memory, so the user's discs are never written.
 */
export function createPipe(): OpenFile {
  const { medium } = unpackRaw(new Uint8Array());
  const drive = memoryDrive(apricot.format(medium, {}, ".img"));
  return new DosDrive(0, drive, () => EARLIEST, () => {}).create("PIPE", []);
}
