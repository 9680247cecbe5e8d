import type { SerialLine } from "../../emu/serial_line.ts";
import { concat } from "../../lib/bytes.ts";
import type { Host } from "../../lib/xtalk/host.ts";
import { Failure } from "../failure.ts";
import { openPtyPair } from "../serial/channel.ts";
import type { Tty } from "../serial/tty.ts";
import type { WireTrace } from "./wire_trace.ts";

/** How far the host runs ahead of the wire, like a UART with a FIFO. */
const FIFO = 64;
/** The kernel passes bytes on at once, so this long means that it will not. */
const PATIENCE = 5000;

/** A kernel pty pair, with the host at the master and the micro's port at the slave. */
export class PtyLine implements SerialLine, Disposable {
  /** How many bytes have gone each way. */
  readonly traffic = { micro: 0, host: 0 };
  readonly #pair = openPtyPair();
  #fromMicro: number[] = [];
  #toMicro: Uint8Array = new Uint8Array();
  #position = 0;

  constructor(
    readonly host: Host,
    readonly heedsRts: boolean,
    readonly trace?: WireTrace,
  ) {}

  /** Every message ends in a control code, so bytes cross a line at a time. */
  transmit(byte: number): void {
    this.traffic.micro++;
    this.trace?.add("micro", byte);
    if (this.#fromMicro.push(byte) < FIFO * 2 && byte >= 0x20) return;
    const { master, slave } = this.#pair;
    for (const byte of cross(slave, master, this.#fromMicro.splice(0))) {
      this.host.receive(byte);
    }
  }

  receive(ready: boolean): number | undefined {
    if (!ready && this.heedsRts) return undefined;
    if (this.#position === this.#toMicro.length) {
      const bytes: number[] = [];
      for (
        let byte;
        bytes.length < FIFO && (byte = this.host.next()) !== undefined;
      ) bytes.push(byte);
      if (bytes.length === 0) return undefined;
      this.#toMicro = cross(this.#pair.master, this.#pair.slave, bytes);
      this.#position = 0;
    }
    const byte = this.#toMicro[this.#position++];
    this.traffic.host++;
    this.trace?.add("host", byte);
    return byte;
  }

  [Symbol.dispose](): void {
    this.#pair.slave[Symbol.dispose]();
    this.#pair.master[Symbol.dispose]();
  }
}

/** Writes at one end, and returns what comes out of the other. No emulated time passes. */
function cross(from: Tty, to: Tty, bytes: readonly number[]): Uint8Array {
  let arrived: Uint8Array = new Uint8Array();
  const written = from.write(Uint8Array.from(bytes));
  while (arrived.length < bytes.length) {
    const more = written === bytes.length ? to.read(PATIENCE) : undefined;
    if (!more?.length) {
      throw new Failure(from.path, "the pty lost bytes; try again");
    }
    arrived = concat([arrived, more]);
  }
  return arrived;
}
