import { fromLittleEndian, toLittleEndian } from "../../lib/bytes.ts";
import { CENTISECOND, type Clock } from "../clock.ts";

export const TIMER_BYTES = 5;

/** A five-byte count of centiseconds. */
export class Timer {
  #offset = 0;

  constructor(readonly clock: Clock) {}

  get centiseconds(): number {
    return (this.#ticks + this.#offset) % 256 ** TIMER_BYTES;
  }

  set centiseconds(value: number) {
    this.#offset = value - this.#ticks;
  }

  readInto(block: Uint8Array): void {
    block.set(toLittleEndian(this.centiseconds, TIMER_BYTES));
  }

  writeFrom(block: Uint8Array): void {
    this.centiseconds = fromLittleEndian(block.subarray(0, TIMER_BYTES));
  }

  get #ticks(): number {
    return Math.floor(this.clock.now / CENTISECOND);
  }
}
