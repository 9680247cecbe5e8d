import { CENTISECOND, type Clock } from "../clock.ts";
import { Variable } from "./variables.ts";

export const ANALOGUE_CHANNELS = 4;

/** The converter, which takes a centisecond over each channel, counting down. */
export class Analogue {
  #converting = ANALOGUE_CHANNELS;
  #startedAt = 0;
  #lastConverted = 0;

  constructor(
    readonly clock: Clock,
    readonly variables: Uint8Array,
    /** The fire buttons, then each channel. */
    readonly inputs: readonly number[] = [],
  ) {}

  /** ADVAL, from 0 to 4. */
  read(channel: number): number {
    const input = this.inputs[channel] ?? 0;
    if (channel > 0) return input;
    this.catchUp();
    return this.#lastConverted << 8 | input & 3;
  }

  /** Abandons the present conversion for another. Channel 0 stops the converter. */
  convert(channel: number): void {
    this.#converting = Math.min(channel, ANALOGUE_CHANNELS);
    this.variables[Variable.analogueChannel] = this.#converting;
    this.#startedAt = this.clock.now;
    this.#lastConverted = 0;
  }

  catchUp(): void {
    const done = Math.floor((this.clock.now - this.#startedAt) / CENTISECOND);
    if (done === 0 || this.#converting === 0) return;
    this.#startedAt += done * CENTISECOND;
    this.#lastConverted = this.#channelAfter(done - 1) || 1;
    this.#converting = this.#channelAfter(done);
    this.variables[Variable.analogueChannel] = this.#converting;
  }

  #channelAfter(conversions: number): number {
    if (conversions < this.#converting) return this.#converting - conversions;
    const count = Math.min(
      this.variables[Variable.analogueCount],
      ANALOGUE_CHANNELS,
    );
    return count && count - (conversions - this.#converting) % count;
  }
}
