import { Alarm } from "../alarm.ts";
import type { Channel } from "../serial/channel.ts";

const BITS_PER_BYTE = 10;
/** How many milliseconds' worth of bytes may be on their way when XOFF comes. */
const AHEAD = 15;
const UNPACED_CHUNK = 64;

/** Writes no faster than the line runs, so that no buffer fills with what XOFF cannot stop. */
export class PacedWriter {
  readonly #alarm = new Alarm();
  /** When all that has been written will have left. */
  #busyUntil = 0;

  constructor(readonly channel: Channel, readonly baud: number | undefined) {}

  /** How many bytes to write at a time. */
  get chunkSize(): number {
    return this.baud
      ? Math.ceil(AHEAD / this.#milliseconds(1) / 2)
      : UNPACED_CHUNK;
  }

  async write(bytes: Uint8Array): Promise<void> {
    await this.channel.write(bytes);
    this.#busyUntil = Math.max(this.#busyUntil, performance.now()) +
      this.#milliseconds(bytes.length);
    await this.rest(-AHEAD);
  }

  /** Waits until so long after the last byte has left. */
  async rest(milliseconds: number): Promise<void> {
    const time = this.#busyUntil + milliseconds - performance.now();
    await (time > 0 ? this.#alarm.sleep(time) : this.#alarm.turn());
  }

  #milliseconds(bytes: number): number {
    return this.baud ? bytes * BITS_PER_BYTE * 1000 / this.baud : 0;
  }
}
