/** What {@link SerialLine.receive} gives for a break. */
export const BREAK = 0x100;

/** The cable in a machine's serial socket. The machine's own port does the timing. */
export interface SerialLine {
  /** A byte has finished leaving the machine. */
  transmit(byte: number): void;
  /** The next byte from the far end. `ready` is the machine's RTS, which it may heed. */
  receive(ready: boolean): number | undefined;
  /** The machine's CTS; absent means always. */
  readonly clearToSend?: boolean;
  /** The machine has changed its transmit rate. */
  setRate?(baud: number): void;
  /** The machine has started to hold the line in a break. */
  sendBreak?(): void;
}
