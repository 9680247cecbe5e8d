export const MILLISECOND = 1000;
export const CENTISECOND = 10_000;
export const SECOND = 1_000_000;

/** Emulated time, in microseconds since the machine was switched on. */
export class Clock {
  #now = 0;
  /** Cleared to make the processor infinitely fast, so that only waits take time. */
  countsWork = true;

  get now(): number {
    return this.#now;
  }

  /** Accounts for work that the processor has done. */
  spend(microseconds: number): void {
    if (this.countsWork) this.#now += microseconds;
  }

  advanceTo(time: number): void {
    this.#now = Math.max(this.#now, time);
  }
}
