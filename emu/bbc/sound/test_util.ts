import { CENTISECOND } from "../../clock.ts";
import { Bbc } from "../bbc.ts";
import { osbyte } from "../osbyte.ts";
import { osword } from "../osword.ts";

/** The parameter block of BASIC's SOUND statement. */
export const soundBlock = (...words) =>
  Uint8Array.from(words.flatMap((word) => [word, word >> 8]));

/** A machine to make calls on, whose waits take emulated time only. */
export class Caller {
  notices = [];

  constructor(surroundings = {}) {
    const notice = (message) => this.notices.push(message);
    this.bbc = new Bbc({ drives: [], notice, ...surroundings });
  }

  /** Returns the task's result, or the wait that time cannot end. */
  finish(task) {
    for (;;) {
      const { done, value } = task.next();
      if (done || value.until === undefined) return value;
      this.bbc.clock.advanceTo(value.until);
    }
  }

  fx = (a, x = 0, y = 0) => this.finish(osbyte(this.bbc, a, x, y));
  word = (a, block) => this.finish(osword(this.bbc, a, Uint8Array.from(block)));
  sound = (...words) => this.word(7, soundBlock(...words));
  envelope = (...bytes) => this.word(8, bytes);

  wait(ticks) {
    this.bbc.clock.advanceTo(this.bbc.clock.now + ticks * CENTISECOND);
  }

  /** A channel's registers after each of the next ticks, as `pitch/attenuation`. */
  listen(channel, ticks) {
    return Array.from({ length: ticks }, () => {
      this.wait(1);
      const { pitches, attenuations } = this.bbc.sound.chip;
      return `${pitches[channel]}/${attenuations[channel]}`;
    }).join(" ");
  }
}
