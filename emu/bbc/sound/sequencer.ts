import type { Buffer } from "../buffers.ts";
import { SoundChip } from "../../sound/chip.ts";
import { Voice } from "./voice.ts";

/** A queued note is three bytes: these bits, its pitch and its duration. */
export const Control = { partners: 3, hold: 4, loudnessShift: 3 } as const;
const ENVELOPE_COUNT = 16;
export const ENVELOPE_SIZE = 16;

const ENDLESS = 255;
const TICKS_PER_BEAT = 5;

interface Channel {
  readonly queue: Buffer;
  readonly voice: Voice;
  active: boolean;
  /** Its next note is the first since a flush, and so abandons any chord. */
  flushed: boolean;
  awaitsChord: boolean;
  /** What is left of the note, in twentieths of a second. */
  beats: number;
  ticksToBeat: number;
}

/** Takes notes from the four queues and plays them, a centisecond at a time. */
export class Sequencer {
  readonly chip = new SoundChip();
  readonly #channels: readonly Channel[];
  /** How many channels have yet to join the chord, if one is gathering. */
  #missing?: number;
  #chordIsDue = false;

  constructor(
    queues: readonly Buffer[],
    readonly envelopes: Uint8Array,
    isMuted: () => boolean,
  ) {
    this.#channels = queues.map((queue, number) => ({
      queue,
      voice: new Voice(number, this.chip, isMuted, envelopes),
      active: false,
      flushed: true,
      awaitsChord: false,
      beats: 0,
      ticksToBeat: 0,
    }));
  }

  get isIdle(): boolean {
    return !this.#channels.some(({ active }) => active);
  }

  /** Whether a note is playing that will end by itself. */
  get isCounting(): boolean {
    return this.#channels.some(({ beats }) => beats > 0 && beats < ENDLESS);
  }

  enqueue(number: number, note: readonly number[]): void {
    const channel = this.#channels[number];
    for (const byte of note) channel.queue.insert(byte);
    channel.active = true;
  }

  /** Empties a queue, and has its next note cut in at the next tick. */
  interrupt(number: number): void {
    const channel = this.#channels[number];
    channel.queue.flush();
    channel.flushed = true;
  }

  /** Empties a queue, and silences its channel at once. */
  flush(number: number): void {
    const channel = this.#channels[number];
    this.interrupt(number);
    channel.voice.reset();
    channel.beats = 0;
    channel.active = false;
    this.#abandonChord();
  }

  tick(): void {
    this.#chordIsDue = this.#missing === 0;
    if (this.#chordIsDue) this.#missing = undefined;
    for (let number = 3; number >= 0; number--) {
      const channel = this.#channels[number];
      if (!channel.active) continue;
      if (channel.flushed || channel.beats === 0) this.#moveOn(channel);
      if (this.#countDown(channel)) this.#moveOn(channel);
      channel.voice.tick();
    }
  }

  /** Returns whether the note's time is up. */
  #countDown(channel: Channel): boolean {
    if (channel.beats === 0) return true;
    if (channel.beats === ENDLESS) return false;
    channel.ticksToBeat = channel.ticksToBeat - 1 & 0xff;
    if (channel.ticksToBeat > 0) return false;
    channel.ticksToBeat = TICKS_PER_BEAT;
    return --channel.beats === 0;
  }

  #moveOn(channel: Channel): void {
    const { queue, voice } = channel;
    voice.release();
    if (channel.flushed) {
      this.#abandonChord();
      channel.flushed = false;
      channel.beats = 0;
    }
    const control = queue.peek();
    if (channel.awaitsChord) {
      if (this.#chordIsDue) return this.#play(channel);
    } else if (control === undefined) {
      if (voice.isOver) channel.active = false;
    } else if (!(control & Control.partners)) return this.#play(channel);
    else if (this.#missing !== 0) {
      channel.awaitsChord = true;
      this.#missing = this.#missing
        ? this.#missing - 1
        : control & Control.partners;
    }
    voice.cutIfPlain();
  }

  #play(channel: Channel): void {
    const { queue, voice } = channel;
    const [control = 0, pitch = 0, beats = 0] = [0, 1, 2].map(() =>
      queue.remove()
    );
    channel.awaitsChord = false;
    channel.beats = beats;
    if (control & Control.hold) return voice.cutIfPlain();
    channel.ticksToBeat = TICKS_PER_BEAT;
    voice.start(this.#shape(control >> Control.loudnessShift), pitch);
  }

  /** After the envelopes come the fixed levels, loudest first. */
  #shape(loudness: number): number | Uint8Array {
    return loudness < ENVELOPE_COUNT
      ? this.envelopes.subarray(loudness * ENVELOPE_SIZE)
      : 255 - 8 * loudness;
  }

  #abandonChord(): void {
    for (const channel of this.#channels) channel.awaitsChord = false;
    this.#missing = undefined;
  }
}
