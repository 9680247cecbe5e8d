import { CENTISECOND, type Clock, MILLISECOND } from "../../clock.ts";

export const FIRST_YEAR = 1980;
export const EPOCH: number = Date.UTC(FIRST_YEAR, 0);
export const DAY = 86_400_000;
const LAST_YEAR = 2099;

/** The date and time of day, which run with the machine's clock. */
export class Calendar {
  /** The time at switch-on, in milliseconds. */
  #origin: number;
  #lastReading = -1;
  #readings = 0;

  constructor(readonly clock: Clock, time?: string) {
    this.#origin = time ? Math.max(Date.parse(`${time}Z`), EPOCH) : EPOCH;
  }

  /** Local time, in the UTC fields. */
  get now(): Date {
    return new Date(this.#origin + Math.floor(this.clock.now / MILLISECOND));
  }

  set now(date: Date) {
    this.#origin += date.getTime() - this.now.getTime();
  }

  /** As `1984-06-01T12:30:44`. */
  get timestamp(): string {
    return this.now.toISOString().slice(0, 19);
  }

  /** Returns how often the time has been read without the hundredths changing. */
  noteReading(): number {
    const moment = Math.floor(this.clock.now / CENTISECOND);
    this.#readings = moment === this.#lastReading ? this.#readings + 1 : 1;
    this.#lastReading = moment;
    return this.#readings;
  }

  /** Returns whether there is such a date. January is 1. */
  setDate(year: number, month: number, day: number): boolean {
    const date = this.now;
    date.setUTCFullYear(year, month - 1, day);
    const valid = year >= FIRST_YEAR && year <= LAST_YEAR &&
      date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
    if (valid) this.now = date;
    return valid;
  }

  /** Returns whether there is such a time. */
  setTime(hour: number, minute: number, second = 0, hundredths = 0): boolean {
    const date = this.now;
    date.setUTCHours(hour, minute, second, hundredths * 10);
    const valid = hour < 24 && minute < 60 && second < 60 && hundredths < 100;
    if (valid) this.now = date;
    return valid;
  }
}
