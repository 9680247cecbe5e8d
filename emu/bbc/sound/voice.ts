import { SILENT, type SoundChip } from "../../sound/chip.ts";
import { chipPitch } from "./pitch.ts";

/** Where the parts of an envelope lie in its 16 bytes. */
const Field = {
  stepTime: 0,
  pitchChanges: 1,
  pitchSteps: 4,
  rates: 7,
  targets: 11,
} as const;
/** In the step time: the pitch envelope runs only once. */
const NO_REPEAT = 0x80;
const SECTIONS = 3;

const Phase = { attack: 0, release: 3, over: 4 } as const;
const MAX_LEVEL = 127;

function signed(byte: number): number {
  return byte << 24 >> 24;
}

/** The loudness and pitch of one channel, as its envelope shapes them. */
export class Voice {
  #envelope?: Uint8Array;
  #ticksToStep = 0;
  #phase: number = Phase.over;
  #level = 0;
  #section = 0;
  #stepsLeft = 0;
  #basePitch = 0;
  #bend = 0;
  #pitch = 0;

  constructor(
    readonly channel: number,
    readonly chip: SoundChip,
    readonly isMuted: () => boolean,
    firstEnvelope: Uint8Array,
  ) {
    this.#envelope = firstEnvelope;
    this.reset();
  }

  get isOver(): boolean {
    return this.#phase === Phase.over;
  }

  /** Starts a note with a fixed level, or with an envelope from the present level. */
  start(shape: number | Uint8Array, pitch: number): void {
    this.#envelope = typeof shape === "number" ? undefined : shape;
    if (typeof shape === "number") this.#setLevel(shape);
    this.#ticksToStep = 1;
    this.#phase = Phase.attack;
    this.#section = -1;
    this.#stepsLeft = this.#bend = 0;
    this.#basePitch = pitch;
    this.#setPitch(pitch);
  }

  release(): void {
    if (!this.isOver) this.#phase = Phase.release;
  }

  /** Ends a note that has no envelope to fade it. */
  cutIfPlain(): void {
    if (!this.#envelope) this.#cut();
  }

  reset(): void {
    this.#cut();
    this.#pitch = 0;
    this.chip.setPitch(this.channel, chipPitch(this.channel, 0));
  }

  tick(): void {
    const envelope = this.#envelope;
    if (this.#ticksToStep > 0 && --this.#ticksToStep > 0 || !envelope) return;
    this.#ticksToStep = envelope[Field.stepTime] & ~NO_REPEAT;
    if (!this.isOver) this.#stepLevel(envelope);
    if (this.#section !== SECTIONS) this.#stepPitch(envelope);
  }

  #stepLevel(envelope: Uint8Array): void {
    const rate = signed(envelope[Field.rates + this.#phase]);
    const target = envelope[Field.targets + this.#phase] + 1;
    let level = Math.max(
      0,
      Math.min(signed(this.#level - 64) + 64 + rate, MAX_LEVEL),
    );
    // Comparing in eight bits gives out-of-range envelopes their real sound.
    if (signed(level - target) < 0 === signed(rate - 1) < 0) {
      level = target & 0xff;
      this.#phase++;
    }
    if (level >> 3 === this.#level >> 3) this.#level = level;
    else this.#setLevel(level);
  }

  #stepPitch(envelope: Uint8Array): void {
    if (this.#stepsLeft === 0) {
      if (++this.#section === SECTIONS) {
        if (envelope[Field.stepTime] & NO_REPEAT) return;
        this.#section = this.#bend = 0;
      }
      this.#stepsLeft = envelope[Field.pitchSteps + this.#section];
      if (this.#stepsLeft === 0) return;
    }
    this.#stepsLeft--;
    this.#bend += envelope[Field.pitchChanges + this.#section];
    this.#setPitch(this.#basePitch + this.#bend & 0xff);
  }

  #cut(): void {
    this.#phase = Phase.over;
    this.#setLevel(0);
  }

  #setLevel(level: number): void {
    this.#level = level;
    this.chip.attenuations[this.channel] = this.isMuted()
      ? SILENT
      : ~level >> 3 & 15;
  }

  /** An unchanged pitch is not sent, as that would restart the noise. */
  #setPitch(pitch: number): void {
    if (pitch === this.#pitch) return;
    this.#pitch = pitch;
    this.chip.setPitch(this.channel, chipPitch(this.channel, pitch));
  }
}
