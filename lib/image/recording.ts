/** A sector as a disc controller meets it. */
export interface Sector {
  /** The cylinder and head that its ID field names, which need not be where it lies. */
  readonly cylinder: number;
  readonly head: number;
  readonly id: number;
  readonly size: number;
  /** `size` bytes; absent if the sector has an ID but no data. */
  readonly data?: Uint8Array;
  /** The data was read with a CRC error. */
  readonly bad?: boolean;
  /** It has a deleted-data mark. */
  readonly deleted?: boolean;
}

export interface Track {
  readonly cylinder: number;
  readonly head: number;
  readonly encoding: "fm" | "mfm";
  /** In the order that they pass the head. */
  readonly sectors: readonly Sector[];
}

/** A disc as a container that knows about tracks holds it. */
export interface Recording {
  readonly tracks: readonly Track[];
  /** With LF between its lines. */
  readonly comment?: string;
  /** What the container holds besides, and no other can, such as `weak bits`. */
  readonly extras?: readonly string[];
  /** Harm to the container that did not stop it being read, as sentences. */
  readonly warnings?: readonly string[];
}

/** A recording, and the way back into the file that it came from. */
export interface ParsedRecording extends Recording {
  /**
   * The file with new data in some sectors, and all else kept. A string in its
   * place says why the file cannot be edited.
   */
  readonly patch:
    | ((changes: ReadonlyMap<Sector, Uint8Array>) => Uint8Array)
    | string;
}

export interface RecordingOptions {
  /** The speed of the drive that will play it, where the container says. */
  readonly rpm?: 300 | 600;
}

/** A container of tracks. It throws only `DiscError`, whatever the bytes. */
export interface TrackCodec {
  read(bytes: Uint8Array): ParsedRecording;
  /** Leaves out what the container cannot hold; reading it back shows what. */
  write?(recording: Recording, options?: RecordingOptions): Uint8Array;
}
