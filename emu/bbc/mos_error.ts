/** An error as the MOS raises it with BRK, for the current language to report. */
export class MosError extends Error {
  constructor(readonly number: number, message: string) {
    super(message);
  }
}

export function badCommand(): MosError {
  return new MosError(0xfe, "Bad command");
}

/** Acknowledges Escape, and returns its error. */
export function escapeError(
  machine: { acknowledgeEscape(): void },
): MosError {
  machine.acknowledgeEscape();
  return new MosError(0x11, "Escape");
}
