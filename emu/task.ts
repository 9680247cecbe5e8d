/** What a machine is waiting for. It may be resumed sooner, and then asks again. */
export interface Wait {
  /** A key would end the wait. */
  readonly key?: boolean;
  /** It is polling, and might drop any key after the first. */
  readonly polling?: boolean;
  /** So would a byte at the serial port. */
  readonly line?: boolean;
  /** So would this time on the machine's clock. */
  readonly until?: number;
}

/**
 * Firmware is written as generators, so that it reads as straight-line code and
 * still hands control back. It yields a wait, or nothing when it is merely busy.
 */
export type Task<Result = void> = Generator<Wait | undefined, Result, void>;

/** A routine that may or may not need to wait. */
export type MaybeTask<Result = void> = Result | Task<Result>;

/** Runs what such a routine returned, if it needs running. */
export function* settle<Result>(outcome: MaybeTask<Result>): Task<Result> {
  return isTask(outcome) ? yield* outcome : outcome;
}

function isTask<Result>(outcome: MaybeTask<Result>): outcome is Task<Result> {
  return typeof outcome === "object" && outcome !== null && "next" in outcome;
}
