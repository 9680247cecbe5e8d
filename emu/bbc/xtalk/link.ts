import { toCodes } from "../../../lib/bytes.ts";
import { type Disc, Micro, type MicroPort } from "../../../lib/xtalk/micro.ts";
import { MICRO_ERRORS, TransferError } from "../../../lib/xtalk/wire.ts";
import { MILLISECOND, SECOND } from "../../clock.ts";
import { settle, type Task, type Wait } from "../../task.ts";
import type { Bbc } from "../bbc.ts";

/** A floppy disc takes a revolution over each write, with interrupts off. */
const DISC_BLOCK = 1024;
const DISC_WRITE_TIME = 200 * MILLISECOND;
/** The bytes' worth of silence that shows XOFF has been heard. */
const SETTLE_BYTES = 4;

/** How the micro keeps the host from sending while the disc is busy. */
export const FLOW_CONTROLS = ["both", "xon", "rts", "none"] as const;
export type FlowControl = typeof FLOW_CONTROLS[number];

/** X-Talk's protocol on a BBC Micro's RS423 port. */
export class XtalkLink implements MicroPort<Wait | undefined> {
  readonly micro: Micro<Wait | undefined> = new Micro(this);
  /** The microseconds spent waiting for the disc. */
  discTime = 0;

  constructor(readonly bbc: Bbc, readonly flow: FlowControl = "both") {
    bbc.serial.enableInput(true);
  }

  *send(text: string): Task {
    const { serial } = this.bbc;
    for (const byte of toCodes(text)) yield* serial.send(byte);
    // With little queued, the host's XOFF takes effect at once.
    yield* serial.drain(1);
  }

  *receive(seconds: number): Task<number | undefined> {
    const { serial, clock, keyboard } = this.bbc;
    // The time counts from when all that was sent has gone.
    const until = clock.now + seconds * SECOND +
      (seconds && (serial.output.length + 2) * serial.byteTime("transmit"));
    for (;;) {
      const byte = serial.take();
      if (byte !== undefined || clock.now >= until || keyboard.escapePending) {
        return byte;
      }
      yield serial.wait(until);
    }
  }

  escapePressed(): boolean {
    const { keyboard } = this.bbc;
    const pressed = keyboard.escapePending;
    if (pressed) keyboard.clearEscape();
    return pressed;
  }

  /** Memory, which takes each byte as it comes. */
  memory(room: number): Disc<Wait | undefined> {
    return {
      ...this.disc(room),
      blockSize: Infinity,
      usesXoff: false,
      writeBlock: () => settle(undefined),
    };
  }

  /** A disc with room for a file of so many bytes. */
  disc(room: number): Disc<Wait | undefined> {
    return {
      blockSize: DISC_BLOCK,
      usesXoff: this.flow === "both" || this.flow === "xon",
      settleSeconds: SETTLE_BYTES * this.bbc.serial.byteTime("receive") /
        SECOND,
      assertRoom(size): void {
        if (size > room) throw new TransferError(MICRO_ERRORS.tooLarge);
      },
      writeBlock: () => this.#writeBlock(),
    };
  }

  *#writeBlock(): Task {
    const { serial, clock } = this.bbc;
    if (this.flow === "both" || this.flow === "rts") serial.holdOff(true);
    serial.interruptsEnabled = false;
    try {
      // The byte that is on its way can still wait in the ACIA.
      yield* this.bbc.sleepUntil(clock.now + DISC_WRITE_TIME);
      this.discTime += DISC_WRITE_TIME;
    } finally {
      serial.interruptsEnabled = true;
      serial.update();
    }
  }
}
