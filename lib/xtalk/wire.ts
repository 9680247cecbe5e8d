// The bytes of X-Talk. No record of the original wire format has been found, so
// this is a reconstruction: it keeps what the 1986 user note attests, and invents
// the rest. It should not be expected to talk to an original ROM or host.

export const XON = 0x11;
export const XOFF = 0x13;
export const CR = 0x0d;
export const LF = 0x0a;
export const ESCAPE = 0x1b;

/** The longest star command that a host can send to the terminal. */
export const MAX_STAR_LENGTH = 80;

/** From the user note. */
export const ATTESTED = {
  commandPrompt: "Command:",
  /** What the user types to clear a stuck upload, and a stuck download. */
  abortUpload: "?\r\r",
  abortDownload: "\x11\x1bA\r\r",
  hostErrorPrefix: "** Host: ",
} as const;

/** Every value that the reconstruction invents. */
export const INVENTED = {
  uploadCommand: "XTPUT",
  downloadCommand: "XTGET",
  modeLetters: { text: "T", binary: "B" },
  filePrompt: "File:",
  trigger: "!",
  /** Followed by two hex digits, it stands for any byte. */
  quote: "#",
  /** After the quote: the host is abandoning a download. */
  abortMark: "!",
  endOfData: "?",
  recordLength: 72,
  replySeconds: 30,
  silenceSeconds: 300,
  /** How long the line must be silent for an abort to have run its course. */
  quietSeconds: 1,
} as const;

/**
 * Our own addition, which the original almost surely lacked: with this word after
 * the mode, a header that carries a BBC file's addresses leads the data.
 */
export const EXTENSION = {
  word: "A",
  headerLength: 9,
  /** The bits of its first byte, after which come the two addresses. */
  flags: { always: 0x80, known: 0x40, locked: 0x08 },
} as const;

export type Mode = keyof typeof INVENTED.modeLetters;

/** Appendix I of the user note. */
export const MICRO_ERRORS = {
  checksumFaulty: "Checksum Faulty.",
  noChecksum: "No Checksum.",
  abortedByUser: "Transfer aborted by user.",
  abortedByHost: "Transfer aborted by host.",
  noTrigger: "Trigger character not received.",
  incorrectPrompt: "Incorrect prompt from host.",
  cannotOpen: "Unable to open local file.",
  nullName: "Null filename.",
  tooLarge: "Transfer aborted - file too large.",
  badAddress: "Memory image data error.",
  noText: "No Text.",
} as const;

/** Appendix I again, but for `tooLarge` and `cannotStore`. */
export const HOST_ERRORS = {
  illegalName: "Illegal filename.",
  exists: "File already exists.",
  checksumFaulty: "Abnormal termination. Checksum faulty.",
  noChecksum: "No checksum.",
  tooLarge: "File too large.",
  cannotStore: "File cannot be written.",
  missing: (name: string): string => `File ${name} does not exist.`,
  unreadable: (name: string): string => `File ${name} cannot be connected.`,
  notCharacters: (name: string): string =>
    `File ${name} is not a character file.`,
} as const;

/** A transfer has failed, with one of the messages above. */
export class TransferError extends Error {
  /** `hostSaid` is the host's own error line, if the micro saw one. */
  constructor(message: string, readonly hostSaid?: string) {
    super(message);
  }
}
