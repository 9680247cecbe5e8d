import { SECOND } from "../clock.ts";
import { BREAK, type SerialLine } from "../serial_line.ts";

export const Status = {
  received: 0x01,
  readyToSend: 0x02,
  notClearToSend: 0x08,
  framingError: 0x10,
  overrun: 0x20,
  interrupt: 0x80,
} as const;

export const Control = {
  divider: 0x03,
  wordSelect: 0x1c,
  transmitter: 0x60,
  /** Three of the four values of `transmitter`; with the fourth, 0, it just sends. */
  transmitInterrupt: 0x20,
  rtsOff: 0x40,
  sendBreak: 0x60,
  receiveInterrupt: 0x80,
} as const;

const MASTER_RESET = 3;
const DIVIDERS = [1, 16, 64];
/** For each word select: its data bits, and all its bits with start, parity and stop. */
const WORDS = [[7, 11], [7, 11], [7, 10], [7, 10], [8, 11], [8, 10], [8, 11], [
  8,
  11,
]];

/** A byte in a shift register. */
interface Frame {
  readonly byte: number;
  readonly endsAt: number;
}

/** A Motorola 6850: one byte waiting and one on the wire, in each direction. */
export class Acia {
  /** The two clock inputs, in hertz. */
  transmitClock = 0;
  receiveClock = 0;
  /** How many bytes have been lost because the one before was not read in time. */
  overruns = 0;
  #control = MASTER_RESET;
  #flags = 0;
  #received = 0;
  #toSend?: number;
  #sending?: Frame;
  #arriving?: Frame;

  constructor(readonly line: SerialLine) {}

  get control(): number {
    return this.#control;
  }

  set control(control: number) {
    const wasBreaking = this.#isBreaking;
    this.#control = control;
    if (this.#isBreaking && !wasBreaking) this.line.sendBreak?.();
    if (!this.#inReset) return;
    this.#flags = 0;
    this.#toSend = this.#sending = this.#arriving = undefined;
  }

  get status(): number {
    const clear = this.line.clearToSend ?? true;
    const ready = clear && !this.#inReset && this.#toSend === undefined;
    const interrupt = this.#flags && this.#control & Control.receiveInterrupt ||
      ready &&
        (this.#control & Control.transmitter) === Control.transmitInterrupt;
    return this.#flags | (ready ? Status.readyToSend : 0) |
      (clear ? 0 : Status.notClearToSend) |
      (interrupt ? Status.interrupt : 0);
  }

  readData(): number {
    this.#flags = 0;
    return this.#received;
  }

  writeData(byte: number): void {
    this.#toSend = byte;
  }

  get isSending(): boolean {
    return this.#toSend !== undefined || this.#sending !== undefined;
  }

  /** When a byte will next finish, coming or going. */
  get nextEvent(): number {
    return Math.min(
      this.#sending?.endsAt ?? Infinity,
      this.#arriving?.endsAt ?? Infinity,
    );
  }

  /** The microseconds that one byte takes, on one of the clocks. */
  frameTime(clock: number): number {
    return this.#word[1] * (DIVIDERS[this.#control & Control.divider] ?? 64) *
      SECOND / clock;
  }

  /** Completes the bytes that are due by `now`. */
  finishFrames(now: number): void {
    const mask = (1 << this.#word[0]) - 1;
    if (this.#sending && this.#sending.endsAt <= now) {
      this.line.transmit(this.#sending.byte & mask);
      this.#sending = undefined;
    }
    if (!this.#arriving || this.#arriving.endsAt > now) return;
    const { byte } = this.#arriving;
    this.#arriving = undefined;
    if (this.#flags & Status.received) {
      this.#flags |= Status.overrun;
      this.overruns++;
    } else {
      this.#received = byte & mask;
      this.#flags = Status.received |
        (byte === BREAK ? Status.framingError : 0);
    }
  }

  /** Starts on whatever there is to send or receive. */
  startFrames(now: number): void {
    if (this.#inReset) return;
    if (this.#toSend !== undefined && !this.#sending && !this.#isBreaking) {
      this.#sending = {
        byte: this.#toSend,
        endsAt: now + this.frameTime(this.transmitClock),
      };
      this.#toSend = undefined;
    }
    if (this.#arriving) return;
    const byte = this.line.receive(
      (this.#control & Control.transmitter) !== Control.rtsOff,
    );
    if (byte !== undefined) {
      this.#arriving = {
        byte,
        endsAt: now + this.frameTime(this.receiveClock),
      };
    }
  }

  get #word(): number[] {
    return WORDS[(this.#control & Control.wordSelect) >> 2];
  }

  get #inReset(): boolean {
    return (this.#control & Control.divider) === MASTER_RESET;
  }

  get #isBreaking(): boolean {
    return (this.#control & Control.transmitter) === Control.sendBreak;
  }
}
