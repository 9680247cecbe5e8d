import { naming as dosNaming } from "../../lib/fs/apricot/names.ts";
import {
  decodeTimestamp,
  encodeTimestamp,
} from "../../lib/fs/apricot/timestamps.ts";
import { naming as cpnNaming, userOf } from "../../lib/fs/cpn/names.ts";
import type { Naming } from "../../lib/fs/naming.ts";
import { type FileEntry, RECORD_SIZE } from "../../lib/fs/volume.ts";
import { CTRL_Z } from "../../lib/text/disc_text.ts";

const MEBIBYTE = 1024 * 1024;

/** How a host folder looks to the machine that uses one file system. */
export interface FolderFormat {
  readonly filesystem: string;
  readonly naming: Naming;
  readonly maxFileSize: number;
  /** What fills the rest of a file's last record. */
  readonly filler: number;
  /** Without them, the only subfolders seen are those that stand for users. */
  readonly hasFolders: boolean;
  /** A file as it is listed, given all that the host knows of it. */
  describe(file: FileEntry): FileEntry;
}

const CPN: FolderFormat = {
  filesystem: "cpn",
  naming: cpnNaming,
  maxFileSize: 4 * MEBIBYTE,
  filler: CTRL_Z,
  hasFolders: false,
  describe: ({ name, size, attributes, id }) => ({
    name,
    size: Math.ceil(size / RECORD_SIZE) * RECORD_SIZE,
    user: userOf(name),
    attributes,
    id,
  }),
};

const APRICOT: FolderFormat = {
  filesystem: "apricot",
  naming: dosNaming,
  maxFileSize: 64 * MEBIBYTE,
  filler: 0,
  hasFolders: true,
  describe: ({ modified, ...file }) => ({
    ...file,
    modified: modified && decodeTimestamp(encodeTimestamp(modified)),
  }),
};

export const FOLDER_FORMATS: readonly FolderFormat[] = [CPN, APRICOT];
