import { type Clock, type Device, SECOND } from "../../clock.ts";
import { CR, LF } from "../../control_codes.ts";
import type { Surroundings } from "../../machine.ts";
import { BREAK } from "../../serial_line.ts";
import type { Task, Wait } from "../../task.ts";
import type { Options } from "./settings.ts";

/** By their codes, which run from 1. */
// deno-fmt-ignore
const BAUD_RATES = [
  50, 75, 110, 134.5, 150, 300, 600, 1200, 1800, 2400, 3600, 4800, 7200, 9600, 19200,
];
const BUFFER_SIZE = 512;
/** Callers that cannot wait, such as a screen dump, may overfill the buffer. */
const LONGEST_BACKLOG = 0x4000;
const FF = 0x0c;

/** The lines and halves of the port that a program can turn off, each 0 or 1. */
export type Switches = Record<"rts" | "dtr" | "transmit" | "receive", number>;

const ALL_ON: Switches = { rts: 1, dtr: 1, transmit: 1, receive: 1 };

/** A byte on the wire. */
interface Frame {
  readonly byte: number;
  readonly endsAt: number;
}

/** Channel A of the Z80 SIO, with the BIOS's buffers and handshakes. */
export class SerialPort implements Device {
  /** Like the options, these wait for `configure`. */
  readonly switches: Switches = { ...ALL_ON };
  #active: Options & Switches;
  readonly #input: number[] = [];
  readonly #output: number[] = [];
  #sending?: Frame;
  #arriving?: Frame;
  /** Whether the far end has sent XOFF, and whether we have. */
  #stopped = false;
  #stoppedFarEnd = false;

  constructor(
    readonly clock: Clock,
    readonly surroundings: Surroundings,
    readonly options: Options,
  ) {
    this.#active = { ...options, ...this.switches };
  }

  get isConnected(): boolean {
    return this.surroundings.serial !== undefined;
  }

  get clearToSend(): boolean {
    return this.isConnected && this.surroundings.serial?.clearToSend !== false;
  }

  get hasRoom(): boolean {
    return this.#output.length < BUFFER_SIZE && this.#active.transmit === 1;
  }

  get nextEvent(): number {
    return Math.min(
      this.#sending?.endsAt ?? Infinity,
      this.#arriving?.endsAt ?? Infinity,
    );
  }

  /** As booting leaves it: empty, and set by the options. */
  reset(): void {
    Object.assign(this.switches, ALL_ON);
    this.#input.length = this.#output.length = 0;
    this.#stopped = false;
    this.#adoptOptions();
  }

  /** Brings changed options into force, once what can go under the old has gone. */
  *configure(): Task {
    yield* this.drain();
    this.#adoptOptions();
    this.update();
  }

  update(): void {
    if (!this.isConnected) return;
    this.#finishFrames();
    this.#sending ??= this.#frame(this.#nextToSend(), "transmit");
    this.#arriving ??= this.#frame(this.#nextToReceive(), "receive");
  }

  peek(): number | undefined {
    this.update();
    return this.#input[0];
  }

  take(): number | undefined {
    this.update();
    const byte = this.#input.shift();
    this.update();
    return byte;
  }

  *read(): Task<number> {
    while (this.peek() === undefined) yield this.wait();
    return this.take() ?? 0;
  }

  /** Sends bytes as they are, without waiting. */
  put(bytes: readonly number[]): void {
    const { notice } = this.surroundings;
    if (!this.isConnected) {
      notice("nothing is on the serial port, so what was sent is lost");
    } else if (this.#output.length > LONGEST_BACKLOG) {
      notice("the serial port could not keep up, so bytes were lost");
    } else {
      this.#output.push(...bytes);
      this.update();
    }
  }

  /** Sends a byte and whatever the options add to it, without waiting. */
  queue(byte: number): void {
    this.put([byte, ...this.#paddingAfter(byte)]);
  }

  /** The same, once there is room. */
  *write(byte: number): Task {
    for (; this.#output.length >= BUFFER_SIZE; this.update()) yield this.wait();
    this.queue(byte);
  }

  /** Waits until all has left, or the rest is held up by a handshake. */
  *drain(): Task {
    for (this.update(); this.#sending; this.update()) yield this.wait();
  }

  /** A wait that ends when anything happens at the port. */
  wait(): Wait {
    const next = this.nextEvent;
    return { line: true, until: next < Infinity ? next : undefined };
  }

  get #isNearlyFull(): boolean {
    return BUFFER_SIZE - this.#input.length <= this.#active["xoff-limit"];
  }

  #adoptOptions(): void {
    this.#active = { ...this.options, ...this.switches };
    this.#stopped &&= this.#active["transmit-xon-xoff"] === 1;
    const baud = BAUD_RATES[this.#active["transmit-baud"] - 1];
    this.surroundings.serial?.setRate?.(baud);
  }

  #paddingAfter(byte: number): number[] {
    const nulls = (count: number): number[] => new Array(count).fill(0);
    const active = this.#active;
    if (byte === FF) return nulls(10 * active["nulls-after-ff"]);
    if (byte !== CR) return [];
    const feed = active["serial-auto-lf"] ? [LF] : [];
    return [...nulls(active["nulls-after-cr"]), ...feed];
  }

  #finishFrames(): void {
    const { now } = this.clock;
    if (this.#sending && this.#sending.endsAt <= now) {
      this.surroundings.serial?.transmit(this.#sending.byte);
      this.#sending = undefined;
    }
    if (this.#arriving && this.#arriving.endsAt <= now) {
      this.#accept(this.#arriving.byte);
      this.#arriving = undefined;
    }
  }

  #accept(byte: number): void {
    const active = this.#active;
    if (byte === BREAK || !active.receive) return;
    const isXoff = byte === active["xoff-character"];
    const isXon = byte === active["xon-character"];
    if (active["transmit-xon-xoff"] && (isXoff || isXon)) {
      this.#stopped = isXoff;
    } else if (this.#input.length < BUFFER_SIZE) {
      this.#input.push(byte);
    } else {
      this.surroundings.notice(
        "the serial port's buffer overflowed, so bytes were lost",
      );
    }
  }

  #nextToSend(): number | undefined {
    const active = this.#active;
    if (!active.transmit || active["cts-rts"] && !this.clearToSend) return;
    const stop = active["receive-xon-xoff"] === 1 &&
      (this.#stoppedFarEnd
        ? this.#input.length > BUFFER_SIZE / 4
        : this.#isNearlyFull);
    if (stop === this.#stoppedFarEnd) {
      return this.#stopped ? undefined : this.#output.shift();
    }
    this.#stoppedFarEnd = stop;
    return active[stop ? "xoff-character" : "xon-character"];
  }

  /** RTS drops with a full buffer whatever the options, so that a file is not lost. */
  #nextToReceive(): number | undefined {
    const { rts, receive } = this.#active;
    const ready = rts === 1 && receive === 1 && !this.#isNearlyFull;
    return this.surroundings.serial?.receive(ready);
  }

  #frame(
    byte: number | undefined,
    direction: "transmit" | "receive",
  ): Frame | undefined {
    if (byte === undefined) return undefined;
    const active = this.#active;
    const dataBits = active[`${direction}-bits`];
    const stopBits = (active["stop-bits"] + 1) / 2;
    const bits = 1 + dataBits + (active.parity ? 1 : 0) + stopBits;
    const baud = BAUD_RATES[active[`${direction}-baud`] - 1];
    return {
      byte: byte === BREAK ? byte : byte & (1 << dataBits) - 1,
      endsAt: this.clock.now + bits * SECOND / baud,
    };
  }
}
