import { MILLISECOND } from "../../emu/clock.ts";
import type { Machine } from "../../emu/machine.ts";
import type { Wait } from "../../emu/task.ts";
import { failureWhenStuck } from "../../emu/typist.ts";
import { Alarm } from "../alarm.ts";

/** How long the machine runs, in milliseconds, between looks at the host. */
const TURN = 16;
/** How far a paced machine may fall behind before the time is written off. */
const MAX_LAG = 50;
/** How long a pipe gets to deliver its first keys before it counts as silent. */
const FIRST_KEYS_GRACE = 200;

/** The user's side of a running machine. */
export interface Console extends Disposable {
  /** Whether no key will ever come again. */
  readonly keysEnded: boolean;
  /** Whether a person is there to press reset. */
  readonly canReset?: boolean;
  attach(session: Session): void;
  /** Presses keys for a machine that is waiting; returns whether there were any. */
  supplyKeys(wait: Wait): boolean;
  /** Brings the output up to date. `idle` says that no more is coming for now. */
  show(idle: boolean): void;
}

export interface Pacing {
  /** Whether the machine's clock follows the host's. */
  readonly realTime: boolean;
  /** The seconds after which to give up. */
  readonly timeout?: number;
}

/** Runs a machine against the host's clock, keyboard and screen. */
export class Session {
  readonly alarm = new Alarm();
  readonly #start = performance.now();
  #ending?: { failure?: string };
  #grace = FIRST_KEYS_GRACE;

  constructor(
    readonly machine: Machine,
    readonly console: Console,
    readonly pacing: Pacing,
    readonly port?: { readonly ended: boolean; onActivity: () => void },
  ) {
    if (port) port.onActivity = () => this.alarm.ring();
  }

  stop(failure?: string): void {
    this.#ending ??= { failure };
    this.alarm.ring();
  }

  /** Returns why the run failed, if it did. */
  async run(): Promise<string | undefined> {
    const { machine, console, pacing } = this;
    console.attach(this);
    let nextTurn = TURN;
    for (const wait of machine.run()) {
      if (wait && !(wait.key && console.supplyKeys(wait))) {
        await this.#waitFor(wait);
      }
      if (pacing.realTime) await this.#keepPace(wait !== undefined);
      if (this.#elapsed >= nextTurn) {
        console.show(false);
        await this.alarm.turn();
        nextTurn = this.#elapsed + TURN;
      }
      if (this.#timeLeft <= 0) {
        this.stop(
          `timed out after ${pacing.timeout} s; --timeout allows longer`,
        );
      }
      if (this.#ending) return this.#ending.failure;
    }
    return machine.failure;
  }

  get #elapsed(): number {
    return performance.now() - this.#start;
  }

  get #timeLeft(): number {
    return (this.pacing.timeout ?? Infinity) * 1000 - this.#elapsed;
  }

  async #waitFor(wait: Wait): Promise<void> {
    const { key, until } = wait;
    const { machine: { clock }, console, pacing: { realTime } } = this;
    const keyMayCome = key && !console.keysEnded;
    // Once the keys have ended, only a wait for the port alone goes on.
    const byteMayCome = wait.line && !key &&
      (this.port ? !this.port.ended : console.canReset);
    if (until === undefined && !keyMayCome && !byteMayCome) {
      return this.stop(failureWhenStuck(this.machine, wait));
    }
    // With nothing to wait for but time, an unpaced machine skips it.
    if (!realTime && !keyMayCome && until !== undefined) {
      return clock.advanceTo(until);
    }

    const from = realTime ? this.#elapsed : clock.now / MILLISECOND;
    const wanted = Math.max(
      (until ?? Infinity) / MILLISECOND - from,
      realTime ? 0 : this.#grace,
    );
    this.#grace = 0;
    if (wanted > 0) {
      console.show(true);
      await this.alarm.sleep(Math.min(wanted, this.#timeLeft));
    }
    // Going no further than was asked keeps a busy serial line without gaps.
    if (realTime) {
      clock.advanceTo(Math.min(this.#elapsed * MILLISECOND, until ?? Infinity));
    } else if (!console.supplyKeys(wait)) clock.advanceTo(until ?? 0);
  }

  async #keepPace(waited: boolean): Promise<void> {
    const { clock } = this.machine;
    const lead = clock.now / MILLISECOND - this.#elapsed;
    if (lead > 1) await this.alarm.sleep(lead);
    else {clock.advanceTo(
        (this.#elapsed - (clock.countsWork || waited ? MAX_LAG : 0)) *
          MILLISECOND,
      );}
  }
}
