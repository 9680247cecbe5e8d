export const SAMPLE_RATE = 44_100;
export const SILENT = 15;

const CYCLES_PER_COUNT = 16;
/** Leaves room for all four voices at once. */
const LOUDEST = 6500;
const NOISE_BITS = 15;
const NOISE_SEED = 1 << NOISE_BITS - 1;
const WHITE = 4;
const FOLLOWS_TONE = 3;

/** An SN76489. Its voices are in the BBC Micro's order: noise, then tones 3 to 1. */
export class SoundChip {
  /** The noise control, then each tone's half period in counts. */
  readonly pitches = [0, 0, 0, 0];
  /** In steps of 2 dB. */
  readonly attenuations = [SILENT, SILENT, SILENT, SILENT];
  readonly #countsLeft = [0, 0, 0, 0];
  readonly #outputs = [1, 1, 1, 1];
  #noise = NOISE_SEED;
  readonly #countsPerSample: number;

  constructor(hertz = 4_000_000) {
    this.#countsPerSample = hertz / CYCLES_PER_COUNT / SAMPLE_RATE;
  }

  get isSilent(): boolean {
    return this.attenuations.every((attenuation) => attenuation === SILENT);
  }

  setPitch(voice: number, value: number): void {
    this.pitches[voice] = value;
    if (voice === 0) this.#noise = NOISE_SEED;
  }

  render(count: number): Int16Array {
    const samples = new Int16Array(count);
    for (const [voice, attenuation] of this.attenuations.entries()) {
      if (attenuation === SILENT) continue;
      this.#mix(voice, LOUDEST * 10 ** (-attenuation / 10), samples);
    }
    return samples;
  }

  /** Each sample is the wave's mean over its time, which softens aliasing. */
  #mix(voice: number, amplitude: number, samples: Int16Array): void {
    const interval = this.#interval(voice);
    let left = this.#countsLeft[voice];
    let output = this.#outputs[voice];
    for (let index = 0; index < samples.length; index++) {
      let area = 0;
      let wanted = this.#countsPerSample;
      for (; left < wanted; left = interval) {
        area += output * left;
        wanted -= left;
        output = voice === 0 ? this.#shiftNoise() : -output;
      }
      left -= wanted;
      area += output * wanted;
      samples[index] += Math.round(amplitude * area / this.#countsPerSample);
    }
    this.#countsLeft[voice] = left;
    this.#outputs[voice] = output;
  }

  /** The counts between one change of a voice's output and the next. */
  #interval(voice: number): number {
    if (voice > 0) return this.pitches[voice] || 1024;
    const rate = this.pitches[0] & 3;
    return 2 * (rate === FOLLOWS_TONE ? this.#interval(1) : 16 << rate);
  }

  /** Returns the next output, centred as the amplifier's capacitor would have it. */
  #shiftNoise(): number {
    const white = this.pitches[0] & WHITE;
    const feedback = white ? this.#noise ^ this.#noise >> 1 : this.#noise;
    this.#noise = this.#noise >> 1 | (feedback & 1) * NOISE_SEED;
    return 2 * (this.#noise & 1) - (white ? 1 : 2 / NOISE_BITS);
  }
}
