import type { Finding } from "./finding.ts";

/** The size of the records that {@link Volume.readRecord} counts in. */
export const RECORD_SIZE = 128;

/** What a disc records about a file. Each file system keeps only some of it. */
export interface Metadata {
  /** CPN and Apricot: such as `read-only`, `system` and `archived`. */
  readonly attributes?: readonly string[];
  /** DFS: the load address; `0xFFFFxxxx` is in the I/O processor. */
  readonly load?: number;
  /** DFS: the execution address. */
  readonly exec?: number;
  /** DFS: whether the file is protected from change. */
  readonly locked?: boolean;
  /** Apricot: the disc's own local time, as `1984-06-01T12:30:44`. */
  readonly modified?: string;
}

/** A file or folder, as it stood when it was listed. */
export interface FileEntry extends Metadata {
  /** The full name: `5:NAME.TYP`, `:2.$.NAME` or `DIR/NAME.EXT`. */
  readonly name: string;
  /** The length in bytes. */
  readonly size: number;
  /** CPN: the user number. */
  readonly user?: number;
  /** Set on folders. */
  readonly folder?: true;
  /** Tells apart files of the same name, and means nothing else. */
  readonly id: number;
}

/** A file, by its entry or by its name in any letter case. */
export type FileRef = FileEntry | string;

/** Options for {@link Volume.write}. */
export interface WriteOptions extends Metadata {
  /** Overwrite a file of that name. It keeps the metadata not given here. */
  readonly replace?: boolean;
  /** Take any name that the disc can store, even one its machine cannot type. */
  readonly verbatim?: boolean;
  /** DFS: move other files down if no gap is big enough. */
  readonly compact?: boolean;
  /** CPN: leave records of zeros as holes. */
  readonly sparse?: boolean;
}

/**
 * The files on a disc: all its sides, users and folders. A method that throws a
 * `DiscError` has changed nothing.
 */
export interface Volume {
  /** `cpn`, `dfs`, `apricot` or `tape`. */
  readonly filesystem: string;
  /** Every file, hidden ones too, in the disc's own order. */
  list(): FileEntry[];
  /** Every folder, each before those inside it. */
  folders(): FileEntry[];
  /** The file or folder of that name; a match in letter case is preferred. */
  find(name: string): FileEntry | undefined;
  /**
   * A file's bytes; holes read as zeros. A damaged file throws, unless there is
   * an `onDamage` to tell, and then what can be read is returned.
   */
  read(file: FileRef, onDamage?: (problem: string) => void): Uint8Array;
  /** One 128-byte record, or undefined for a hole or past the end. */
  readRecord(file: FileRef, record: number): Uint8Array | undefined;
  /** Stores a file, making any folders in its name. CPN pads it with Ctrl-Z. */
  write(name: string, data: Uint8Array, options?: WriteOptions): FileEntry;
  /** Stores one 128-byte record, lengthening the file if need be. */
  writeRecord(file: FileRef, record: number, data: Uint8Array): FileEntry;
  /** Deletes a file or an empty folder. */
  remove(file: FileRef): void;
  /** Renames or moves a file or folder, keeping its metadata. */
  rename(
    file: FileRef,
    newName: string,
    options?: Pick<WriteOptions, "verbatim">,
  ): FileEntry;
  /** Changes the metadata that is given, even on a locked file. */
  setMetadata(file: FileRef, metadata: Metadata): FileEntry;
  /** Makes a folder, and any that lead to it. */
  makeFolder(name: string, metadata?: Metadata): FileEntry;
  /** Everything that is damaged or odd. */
  check(): Finding[];
}
