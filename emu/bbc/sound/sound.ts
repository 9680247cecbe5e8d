import { CENTISECOND } from "../../clock.ts";
import type { Task } from "../../task.ts";
import type { Bbc } from "../bbc.ts";
import { BufferId } from "../buffers.ts";
import { Variable } from "../variables.ts";
import type { SoundChip } from "../../sound/chip.ts";
import { Recorder } from "../../sound/recorder.ts";
import { Control, ENVELOPE_SIZE, Sequencer } from "./sequencer.ts";

export const NO_SPEECH = "there is no speech processor, so nothing is spoken";

const CHANNELS = 4;
const ENVELOPES = 0x8c0;
const ENVELOPE_PARAMETERS = 13;
const NOTE_SIZE = 3;
/** High bytes of SOUND's channel. */
const FIRST_FOREIGN = 0x20;
const SPEECH = 0xff;
/** More ticks than a queue of empty notes and chords takes to clear. */
const SETTLING_TICKS = 50;
/** How long fading and endless notes may go on after the run. */
const LAST_TICKS = 500;

/**
 * SOUND, ENVELOPE and the bell. Nothing runs in the background: whoever is about
 * to look at or change the sound has it catch up with the clock first.
 */
export class Sound {
  #sequencer?: Sequencer;
  readonly #recorder?: Recorder;
  #ticks = 0;
  /** For how long no note has been nearing its end. */
  #uneventfulTicks = 0;

  constructor(readonly bbc: Bbc) {
    const { sound, notice } = bbc.surroundings;
    this.#recorder = sound && new Recorder(sound, notice);
  }

  get chip(): SoundChip {
    return this.#current.chip;
  }

  catchUp(): void {
    const sequencer = this.#sequencer;
    if (!sequencer) return;
    const due = Math.floor(this.bbc.clock.now / CENTISECOND);
    for (; this.#ticks < due && !sequencer.isIdle; this.#ticks++) {
      this.#tick(sequencer);
    }
    this.#recorder?.rest(due - this.#ticks);
    this.#ticks = due;
  }

  /** OSWORD 7. Waits for room in the queue, unless Escape is pressed. */
  *play([low, high, loudness, , pitch, , beats]: Uint8Array): Task {
    const { buffers, keyboard, surroundings: { notice } } = this.bbc;
    if (high === SPEECH) return notice(NO_SPEECH);
    if (high >= FIRST_FOREIGN) {
      return notice("SOUND channels from &2000 need a ROM that is not there");
    }
    const channel = low % CHANNELS;
    if (low >> 4) this.#current.interrupt(channel);
    const queue = buffers[BufferId.sound + channel];
    for (this.catchUp(); queue.room < NOTE_SIZE; this.catchUp()) {
      if (keyboard.escapePending) return;
      // Behind an endless note, time alone will never make room.
      yield this.#uneventfulTicks > SETTLING_TICKS
        ? { key: true }
        : { until: (this.#ticks + 1) * CENTISECOND };
    }
    const control = loudness - 1 << Control.loudnessShift & 0xff |
      (high >> 4 ? Control.hold : 0) | high & Control.partners;
    this.#enqueue(channel, [control, pitch, beats]);
  }

  /** OSWORD 8. */
  defineEnvelope(block: Uint8Array): void {
    const start = (block[0] - 1 & 15) * ENVELOPE_SIZE;
    this.#current.envelopes.fill(0, start, start + ENVELOPE_SIZE)
      .set(block.subarray(1, 1 + ENVELOPE_PARAMETERS), start);
  }

  /** VDU 7, which is dropped if its queue is full. */
  ring(): void {
    const { variables } = this.bbc;
    this.#enqueue(variables[Variable.bellChannel] % CHANNELS, [
      variables[Variable.bellControl],
      variables[Variable.bellPitch],
      variables[Variable.bellDuration],
    ]);
  }

  flush(channel: number): void {
    this.catchUp();
    this.#sequencer?.flush(channel);
  }

  flushAll(): void {
    for (let channel = 0; channel < CHANNELS; channel++) this.flush(channel);
  }

  /** Records what is still queued at the end of a run, without taking any time. */
  finish(): void {
    const sequencer = this.#sequencer;
    if (!sequencer || !this.#recorder) return;
    this.catchUp();
    while (!sequencer.isIdle && this.#uneventfulTicks < LAST_TICKS) {
      this.#tick(sequencer);
    }
    this.flushAll();
  }

  get #current(): Sequencer {
    const { buffers, memory, variables } = this.bbc;
    this.#sequencer ??= new Sequencer(
      buffers.slice(BufferId.sound, BufferId.sound + CHANNELS),
      memory.subarray(ENVELOPES),
      () => variables[Variable.soundOff] !== 0,
    );
    this.catchUp();
    return this.#sequencer;
  }

  #enqueue(channel: number, note: readonly number[]): void {
    this.#current.enqueue(channel, note);
    this.#uneventfulTicks = 0;
  }

  #tick(sequencer: Sequencer): void {
    sequencer.tick();
    this.#uneventfulTicks = sequencer.isCounting
      ? 0
      : this.#uneventfulTicks + 1;
    this.#recorder?.take(sequencer.chip);
  }
}
