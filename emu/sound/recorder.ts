import { SAMPLE_RATE, type SoundChip } from "./chip.ts";

const TICKS_PER_SECOND = 100;
const SAMPLES_PER_TICK = SAMPLE_RATE / TICKS_PER_SECOND;
/** More than the longest rest that one SOUND can ask for. */
const LONGEST_SILENCE = 15 * TICKS_PER_SECOND;
/** An unpaced machine can play for days in a minute, and would fill the disc. */
const LONGEST_RECORDING = 3600 * TICKS_PER_SECOND;

/** Turns the chip's state into samples, a centisecond at a time. */
export class Recorder {
  /** Held back until there is sound to follow it. */
  #silence = 0;
  #length = 0;

  constructor(
    readonly output: (samples: Int16Array) => void,
    readonly notice: (message: string) => void,
  ) {}

  rest(ticks: number): void {
    this.#silence = Math.min(this.#silence + ticks, LONGEST_SILENCE);
  }

  take(chip: SoundChip): void {
    if (this.#length > LONGEST_RECORDING) return;
    if (chip.isSilent) return this.rest(1);
    this.#length += this.#silence + 1;
    if (this.#length > LONGEST_RECORDING) {
      return this.notice("only the first hour of sound was recorded");
    }
    if (this.#silence > 0) {
      this.output(new Int16Array(this.#silence * SAMPLES_PER_TICK));
    }
    this.#silence = 0;
    this.output(chip.render(SAMPLES_PER_TICK));
  }
}
