import { CENTISECOND, type Clock } from "../../clock.ts";
import type { Surroundings } from "../../machine.ts";
import { SILENT, SoundChip } from "../../sound/chip.ts";
import { Recorder } from "../../sound/recorder.ts";
import type { Options } from "./settings.ts";

const CHIP_CLOCK = 2_000_000;
const NOISE = 0;
const FIRST_TONE = 3;
const LATCH = 0x80;
const IS_ATTENUATION = 0x10;

/** A voice, its pitch, and how many centiseconds it lasts. */
type Beep = readonly [voice: number, pitch: number, ticks: number];
/** 800 Hz. */
const BELL: Beep = [FIRST_TONE, 78, 40];
/** The lowest white noise. */
const CLICK: Beep = [NOISE, 6, 2];

/** The SN76489. It catches up with the clock just before each change. */
export class Speaker {
  readonly chip: SoundChip = new SoundChip(CHIP_CLOCK);
  /** ESC x 2 and ESC y 2. */
  clicks = true;
  readonly #recorder?: Recorder;
  /** For each voice that the BIOS has started, the tick at which it stops. */
  readonly #endings = new Map<number, number>();
  #ticks = 0;
  #latched = 0;

  constructor(
    readonly clock: Clock,
    { sound, notice }: Surroundings,
    readonly options: Options,
  ) {
    this.#recorder = sound && new Recorder(sound, notice);
  }

  bell(): void {
    this.#beep(BELL, this.options["bell-volume"]);
  }

  click(): void {
    if (this.clicks) this.#beep(CLICK, this.options["click-volume"]);
  }

  /** A byte for the chip: a register and its low bits, or the rest of its value. */
  write(byte: number): void {
    this.#catchUp();
    if (byte & LATCH) this.#latched = byte;
    const { chip } = this;
    const voice = FIRST_TONE - (this.#latched >> 5 & 3);
    const old = chip.pitches[voice];
    if (this.#latched & IS_ATTENUATION) chip.attenuations[voice] = byte & 15;
    else if (voice === NOISE) chip.setPitch(voice, byte & 7);
    else if (byte & LATCH) chip.setPitch(voice, old & ~15 | byte & 15);
    else chip.setPitch(voice, (byte & 0x3f) << 4 | old & 15);
  }

  /** Lets the bell ring out, without taking any time, and then silences all. */
  finish(): void {
    this.#catchUp(Math.max(0, ...this.#endings.values()));
    this.chip.attenuations.fill(SILENT);
  }

  #beep([voice, pitch, ticks]: Beep, attenuation: number): void {
    if (attenuation === SILENT) return;
    this.#catchUp();
    this.chip.setPitch(voice, pitch);
    this.chip.attenuations[voice] = attenuation;
    this.#endings.set(voice, this.#ticks + ticks);
  }

  #catchUp(atLeast = 0): void {
    const { chip } = this;
    const now = Math.floor(this.clock.now / CENTISECOND);
    const due = Math.max(now, atLeast, this.#ticks);
    while (this.#ticks < due && !chip.isSilent) {
      this.#recorder?.take(chip);
      this.#stopBeeps(++this.#ticks);
    }
    this.#recorder?.rest(due - this.#ticks);
    this.#stopBeeps(this.#ticks = due);
  }

  #stopBeeps(tick: number): void {
    for (const [voice, ending] of this.#endings) {
      if (ending > tick) continue;
      this.chip.attenuations[voice] = SILENT;
      this.#endings.delete(voice);
    }
  }
}
