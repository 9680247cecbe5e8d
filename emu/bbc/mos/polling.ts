import { CENTISECOND } from "../../clock.ts";
import { CARRY } from "../../cpu/m6502/flags.ts";
import { IdleWatch } from "../../idle_watch.ts";
import type { Task } from "../../task.ts";
import { isKeyboardPoll } from "../osbyte.ts";
import { ROUTINES } from "./addresses.ts";
import type { Processor } from "./processor.ts";

const READ_KEY = 129;
const BUFFER_STATUS = 128;
/** Some of the MOS's variables change with time, whatever a program does. */
const VARIABLES = { start: 0x236, end: 0x290 } as const;
/** How many cycles a program gets to show what it would do. */
const REHEARSAL = 100_000;
/** A program that looks this often in a centisecond is held to the real speed. */
const GLANCES_PER_REST = 16;
const CYCLES_PER_TICK = 20_000;

/** Lets a program rest when all it does is ask for a key or the time. */
export class Polling {
  readonly #watch: IdleWatch;
  #tick = 0;
  #glances = 0;
  #cyclesAtTick = 0;

  constructor(readonly processor: Processor) {
    this.#watch = new IdleWatch({
      get tStates(): number {
        return processor.cycles;
      },
      state(): Uint8Array[] {
        const { a, x, y, s, p } = processor.cpu;
        const { memory } = processor.bbc;
        return [
          Uint8Array.of(a, x, y, s, p),
          memory.subarray(0, VARIABLES.start),
          memory.subarray(VARIABLES.end),
        ];
      },
    });
  }

  /** The program has done something besides polling. */
  noteWork(): void {
    this.#watch.noteWork();
  }

  /** The program has found the keyboard empty. */
  *keyboard(): Task {
    const { bbc, events } = this.processor;
    this.#watch.review((key) => this.#wouldAct(key));
    const wait = this.#watch.poll(bbc.clock.now);
    if (!wait) return;
    // An event may end the loop as well as a key.
    const until = Math.min(wait.until ?? Infinity, events.nextDue);
    yield until === Infinity ? wait : { ...wait, until };
  }

  /** The program has looked at something that only time will change. */
  *glance(): Task {
    const { bbc: { clock }, cycles } = this.processor;
    const tick = Math.floor(clock.now / CENTISECOND);
    if (tick !== this.#tick) {
      [this.#tick, this.#glances, this.#cyclesAtTick] = [tick, 0, cycles];
    }
    if (
      ++this.#glances >= GLANCES_PER_REST &&
      cycles - this.#cyclesAtTick >= CYCLES_PER_TICK
    ) {
      yield { until: (tick + 1) * CENTISECOND };
    }
  }

  /** Whether the program would soon do anything but poll, if `key` were pressed. */
  #wouldAct(key: number): boolean {
    const { cpu, loops } = this.processor;
    return loops.rehearse(() => {
      for (let spent = 0; spent < REHEARSAL; spent += cpu.cycles) {
        const { a, x, y, pc } = cpu;
        if (pc !== ROUTINES.BYTEV || !isKeyboardPoll(a, x, y)) return true;
        if (a === BUFFER_STATUS) [cpu.x, cpu.y] = [key && 1, 0];
        else {
          [cpu.x, cpu.y] = a === READ_KEY ? [key, key ? 0 : 0xff] : [x, key];
          this.processor.setFlag(CARRY, !key);
          key = 0;
        }
        cpu.pc = cpu.pullWord() + 1 & 0xffff;
        if (cpu.run(REHEARSAL) === "cycles") break;
      }
      return false;
    });
  }
}
