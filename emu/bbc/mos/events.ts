import { CENTISECOND } from "../../clock.ts";
import { INTERRUPT } from "../../cpu/m6502/flags.ts";
import type { Task, Wait } from "../../task.ts";
import { TIMER_BYTES } from "../timer.ts";
import { isRedirected, Workspace } from "./addresses.ts";
import type { Processor } from "./processor.ts";

const VSYNC = 4;
const INTERVAL_TIMER = 5;
const ESCAPE = 6;
const LAST_EVENT = 9;
const FRAME = 2 * CENTISECOND;

/** Calls EVNTV at each frame, when the interval timer reaches zero, and on Escape. */
export class Events {
  #frameDue = 0;
  #timerDue = Infinity;

  constructor(readonly processor: Processor) {}

  isEnabled(event: number): boolean {
    return event <= LAST_EVENT &&
      this.processor.memory[Workspace.eventFlags + event] !== 0;
  }

  /** Whether Escape makes an event, in place of the usual condition. */
  get takesEscape(): boolean {
    return this.isEnabled(ESCAPE);
  }

  /** When a program's routine will next be called, if ever. */
  get nextDue(): number {
    const { memory, cpu } = this.processor;
    if (cpu.p & INTERRUPT || !isRedirected(memory, "EVNTV")) return Infinity;
    return Math.min(
      this.isEnabled(VSYNC) ? this.#frameDue : Infinity,
      this.isEnabled(INTERVAL_TIMER) ? this.#timerDue : Infinity,
    );
  }

  /** Starts from the present, as when the timer has been set. */
  synchronise(): void {
    this.#frameDue = this.#after(FRAME, 1);
    this.#armTimer();
  }

  /** OSEVEN. Returns whether the event is enabled. */
  *signal(event: number, x = 0, y = 0): Task<boolean> {
    if (!this.isEnabled(event)) return false;
    yield* this.processor.callVector("EVNTV", { a: event, x, y }, INTERRUPT);
    return true;
  }

  *deliver(): Task {
    const { cpu, bbc: { clock, keyboard } } = this.processor;
    if (cpu.p & INTERRUPT) return;
    if (clock.now >= this.#frameDue) {
      this.#frameDue = this.#after(FRAME, 1);
      yield* this.signal(VSYNC);
    }
    if (clock.now >= this.#timerDue) {
      this.#armTimer();
      yield* this.signal(INTERVAL_TIMER);
    }
    if (this.takesEscape && keyboard.escapePending) {
      keyboard.clearEscape();
      yield* this.signal(ESCAPE);
    }
  }

  /** Runs a MOS routine, with events arriving while it waits. */
  *during<Result>(task: Task<Result>): Task<Result> {
    try {
      for (;;) {
        const step = task.next();
        if (step.done) return step.value;
        yield step.value && this.#cutShort(step.value);
        yield* this.deliver();
      }
    } finally {
      // A reset, or an error in an event, leaves the routine part-way.
      task.return(undefined as Result);
    }
  }

  #cutShort(wait: Wait): Wait {
    const { interactive } = this.processor.bbc.surroundings;
    // A script's wait for a key must stay endless, so that its end is noticed.
    if (wait.until === undefined && !interactive) return wait;
    const until = Math.min(wait.until ?? Infinity, this.nextDue);
    return until === Infinity ? wait : { ...wait, until };
  }

  #armTimer(): void {
    const { centiseconds } = this.processor.bbc.intervalTimer;
    this.#timerDue = this.#after(
      CENTISECOND,
      256 ** TIMER_BYTES - centiseconds,
    );
  }

  #after(period: number, count: number): number {
    return (Math.floor(this.processor.bbc.clock.now / period) + count) * period;
  }
}
