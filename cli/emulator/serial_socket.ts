import { DEFAULT_BAUD } from "../../emu/bbc/serial_ula.ts";
import type { SerialLine } from "../../emu/serial_line.ts";
import { UsageError } from "../failure.ts";
import {
  type Channel,
  connect,
  openDevice,
  openPty,
  parseAddress,
} from "../serial/channel.ts";
import { Alarm } from "../alarm.ts";

/** Beyond this many bytes unsent or unread, the side that is ahead waits. */
const BACKLOG = 4096;
/** How long, at the end, the far end gets to take what is left. */
const LINGER = 1000;

/** The machine's serial socket, joined to a pty, a device or a TCP connection. */
export class SerialSocket implements SerialLine, Disposable {
  /** Whether the far end has gone, and all that it sent has been read. */
  ended = false;
  /** Called when there is news for the machine. */
  onActivity = (): void => {};
  #incoming: number[] = [];
  #outgoing: number[] = [];
  #sending?: Promise<void>;
  readonly #room = new Alarm();

  private constructor(readonly channel: Channel, readonly ptyPath?: string) {
    this.#listen();
  }

  /** `target` is `pty`, `tcp:HOST:PORT` or a device. */
  static async open(target: string): Promise<SerialSocket> {
    if (target === "pty") {
      const { channel, path } = openPty();
      return new SerialSocket(channel, path);
    }
    if (!target.startsWith("tcp:")) {
      return new SerialSocket(openDevice(target, DEFAULT_BAUD));
    }
    const address = parseAddress(target.slice(4));
    if (!address) {
      throw new UsageError(`${target} is not of the form tcp:HOST:PORT`);
    }
    return new SerialSocket(await connect(address));
  }

  get clearToSend(): boolean {
    return this.#outgoing.length < BACKLOG;
  }

  transmit(byte: number): void {
    this.#outgoing.push(byte);
    this.#sending ??= this.#send();
  }

  /** What the machine is not ready for waits here, as it would in a UART's driver. */
  receive(ready: boolean): number | undefined {
    const byte = ready ? this.#incoming.shift() : undefined;
    if (byte !== undefined && this.#incoming.length === 0) this.#room.ring();
    return byte;
  }

  setRate(baud: number): void {
    this.channel.setRate?.(baud);
  }

  sendBreak(): void {
    this.channel.sendBreak?.();
  }

  /** Gives what has been transmitted a moment to leave. */
  async linger(): Promise<void> {
    if (this.#sending) {
      await Promise.race([this.#sending, new Alarm().sleep(LINGER)]);
    }
  }

  [Symbol.dispose](): void {
    this.channel[Symbol.dispose]();
  }

  async #send(): Promise<void> {
    while (this.#outgoing.length > 0) {
      await this.channel.write(Uint8Array.from(this.#outgoing.splice(0)));
      this.onActivity();
    }
    this.#sending = undefined;
  }

  async #listen(): Promise<void> {
    for (let bytes; (bytes = await this.channel.read());) {
      this.#incoming.push(...bytes);
      this.onActivity();
      while (this.#incoming.length > BACKLOG) await this.#room.sleep(Infinity);
    }
    while (this.#incoming.length > 0) await this.#room.sleep(Infinity);
    this.ended = true;
    this.onActivity();
  }
}
