/** Why an operation on a disc failed. Later releases may add codes. */
export type DiscErrorCode =
  | "ambiguous"
  | "bad-name"
  | "bad-value"
  | "damaged"
  | "directory-full"
  | "disc-full"
  | "exists"
  | "fragmented"
  | "locked"
  | "lossy"
  | "not-empty"
  | "not-found"
  | "too-large"
  | "unrecognised"
  | "unsupported";

/** What the library throws for anything that an image or a caller can cause. */
export class DiscError extends Error {
  /** Always `DiscError`. */
  override readonly name = "DiscError";
  /** The cause, for programs. The message is for people and may be reworded. */
  readonly code: DiscErrorCode;
  /** With `bad-name`: a similar name that the disc would take. */
  readonly suggestion?: string;

  /** Makes an error with a cause for programs and a message for people. */
  constructor(code: DiscErrorCode, message: string, suggestion?: string) {
    super(message);
    this.code = code;
    this.suggestion = suggestion;
  }
}
