import { equalBytes } from "../lib/bytes.ts";
import { MILLISECOND } from "./clock.ts";
import { CR, SPACE } from "./control_codes.ts";
import type { Wait } from "./task.ts";

/** Polls closer than this, in T-states, leave no room for other work. */
const TIGHT_GAP = 1000;
const POLLS_PER_REST = 64;
const POLLS_PER_REVIEW = 2048;
const REST = 20 * MILLISECOND;
/** A tight loop that counts this many polls is not going to give up. */
const ENDLESS_POLLS = 1_000_000;
/** How many polls one round of a waiting loop may hold. */
const LONGEST_ROUND = 48;
/** A program that polls this soon after it starts finds the keys typed ahead. */
const START_UP = 100_000;

/** Keys that a check for Escape or Ctrl-C ignores, and that most prompts take. */
const TRIAL_KEYS: readonly number[] = [SPACE, CR, "Y".charCodeAt(0)];

/** What the watch needs to see of the processor. */
export interface Watched {
  readonly tStates: number;
  /** All of its registers and memory, as they stand. */
  state(): readonly Uint8Array[];
}

/**
 * Tells a program that is waiting for a key from one that only checks for Escape
 * as it works. The first can sleep and be given piped keys; the second must not.
 */
export class IdleWatch {
  /** How often the keyboard has been found empty. */
  polls = 0;
  #lastPoll = 0;
  #sinceWork = 0;
  #tight = 0;
  #reviewedAt = 0;
  #seenWaiting = false;
  #startedAt = -Infinity;
  #snapshot?: Uint8Array[];

  constructor(readonly processor: Watched) {}

  noteStart(): void {
    this.noteWork();
    this.#startedAt = this.processor.tStates;
  }

  /** The program has done something besides polling. */
  noteWork(): void {
    this.#sinceWork = this.#tight = this.#reviewedAt = 0;
    this.#seenWaiting = false;
    this.#snapshot = undefined;
  }

  /** The program has used more than the console, so it has got under way. */
  noteSystemCall(): void {
    this.#startedAt = -Infinity;
  }

  /**
   * Once polling has gone on for a while, tries keys on the program, with 0 for
   * none. It is waiting if a key would make it act when nothing else would; one
   * that is working carries on regardless.
   */
  review(wouldAct: (key: number) => boolean): void {
    if (this.#sinceWork < this.#reviewedAt + POLLS_PER_REVIEW) return;
    this.#reviewedAt = this.#sinceWork;
    this.#seenWaiting = !wouldAct(0) && TRIAL_KEYS.some(wouldAct);
  }

  /** Says how to wait, if at all, now that the keyboard is found empty. */
  poll(now: number): Wait | undefined {
    const { tStates } = this.processor;
    const gap = tStates - this.#lastPoll;
    this.polls++;
    this.#lastPoll = tStates;
    this.#tight = gap < TIGHT_GAP || this.#seenWaiting ? this.#tight + 1 : 0;

    if (this.#isBackWhereItWas() || this.#tight > ENDLESS_POLLS) {
      this.noteWork();
      return { key: true, polling: true };
    }
    if (this.#tight > 0 && this.#tight % POLLS_PER_REST === 0) {
      return { key: true, polling: true, until: now + REST };
    }
    if (tStates - this.#startedAt < START_UP) {
      this.#startedAt = -Infinity;
      return { key: true, until: now };
    }
  }

  /** With nothing changed from one poll to another, only a key can end the loop. */
  #isBackWhereItWas(): boolean {
    // Comparing all of memory is dear, so it is done less often as time goes on.
    const count = ++this.#sinceWork;
    const period = count < 1024 ? 128 : 1024;
    const phase = count % period;
    if (phase === period / 2) {
      this.#snapshot = this.processor.state().map((part) => part.slice());
    }
    if (
      !this.#snapshot || phase <= period / 2 ||
      phase > period / 2 + LONGEST_ROUND
    ) return false;
    const state = this.processor.state();
    return this.#snapshot.every((part, i) => equalBytes(part, state[i]));
  }
}
