export const MILLISECOND = 1000;
export const CENTISECOND = 10_000;
export const SECOND = 1_000_000;

/** Hardware that acts by itself as time passes. */
export interface Device {
  /** When it will next do so. */
  readonly nextEvent: number;
  /** Acts on whatever is due at the clock's present time. */
  update(): void;
}

/** Emulated time, in microseconds since the machine was switched on. */
export class Clock {
  #now = 0;
  /** Cleared to make the processor infinitely fast, so that only waits take time. */
  countsWork = true;
  device?: Device;

  get now(): number {
    return this.#now;
  }

  /** Accounts for work that the processor has done. */
  spend(microseconds: number): void {
    if (this.countsWork) this.advanceTo(this.#now + microseconds);
  }

  advanceTo(time: number): void {
    const { device } = this;
    while (device && device.nextEvent < time) {
      this.#now = Math.max(this.#now, device.nextEvent);
      device.update();
    }
    this.#now = Math.max(this.#now, time);
    device?.update();
  }
}
