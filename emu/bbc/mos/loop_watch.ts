import { equalBytes } from "../../../lib/bytes.ts";
import { hex } from "../../../lib/text/format.ts";
import { CENTISECOND } from "../../clock.ts";
import type { Bus } from "../../cpu/m6502.ts";
import type { Wait } from "../../task.ts";
import { addressOf, isRedirected } from "./addresses.ts";
import { CodeFault } from "./exits.ts";
import type { Processor } from "./processor.ts";

/** How many slices without a call to the MOS earn a search for an endless loop. */
const QUIET_SLICES = 200;
/** The most instructions in one round of a loop that can be found. */
const LONGEST_ROUND = 4000;
/** After this many reads of what is not there, a program is waiting for it. */
const HOPELESS_READS = 100_000;
const REST = 2 * CENTISECOND;

/**
 * Stands between the processor and the hardware, and finds the programs that
 * will never get any further.
 */
export class LoopWatch implements Bus {
  /** The last thing that the program used and we lack. */
  #lacking?: string;
  #vainReads = 0;
  #escapedReads = 0;
  #quietSlices = 0;
  #rehearsing = false;
  #usedHardware = false;

  constructor(readonly processor: Processor) {}

  read(address: number): number {
    const { bbc } = this.processor;
    this.#usedHardware = true;
    if (this.#rehearsing) return 0xff;
    const misses = bbc.misses;
    const byte = bbc.peek(address);
    if (bbc.misses === misses) this.noteProgress();
    else if (this.#vainReads++ === 0 || this.#vainReads === HOPELESS_READS) {
      this.#noteLacking(address);
    }
    return byte;
  }

  write(address: number, byte: number): void {
    const { bbc } = this.processor;
    if (this.#rehearsing) return;
    const misses = bbc.misses;
    bbc.poke(address, byte);
    if (bbc.misses !== misses) this.#noteLacking(address);
  }

  noteProgress(): void {
    this.#vainReads = this.#quietSlices = 0;
  }

  /**
   * The program has asked for a key. Until it acknowledges an Escape it gets no
   * other, and without a terminal there is nobody to reset the machine.
   */
  noteKeyRead(escaped: boolean): void {
    const { bbc } = this.processor;
    this.#escapedReads = escaped ? this.#escapedReads + 1 : 0;
    if (this.#escapedReads < HOPELESS_READS || bbc.surroundings.interactive) {
      return;
    }
    this.#escapedReads = 0;
    bbc.keyboard.clearEscape();
    throw new CodeFault(
      "Program never acknowledges Escape, so it can read no more keys; leave Escape out of the input",
    );
  }

  /** A new program is starting, which is not to blame for the last one. */
  forgetHardware(): void {
    this.noteProgress();
    this.#lacking = undefined;
  }

  /** Says how to wait, if at all, at the end of a slice. */
  review(): Wait | undefined {
    const { bbc, memory, events } = this.processor;
    for (const vector of ["IRQ1V", "IRQ2V"] as const) {
      if (!isRedirected(memory, vector)) continue;
      const place = `${vector} at ${hex(addressOf(vector), 4)}`;
      bbc.surroundings.notice(`no hardware interrupts, so ${place} is unused`);
      this.#lacking ??= `an interrupt through ${place}`;
    }
    if (this.#vainReads >= HOPELESS_READS) throw this.#hopeless();
    if (++this.#quietSlices < QUIET_SLICES) return;
    if (events.nextDue !== Infinity || !this.#isEndless()) {
      this.#quietSlices = 0;
      return;
    }
    if (this.#lacking) throw this.#hopeless();
    // Only Escape or reset can end it, so it need not keep the host busy.
    return { key: true, polling: true, until: bbc.clock.now + REST };
  }

  /** Runs the program ahead, cut off from the hardware, and then undoes it all. */
  rehearse<Result>(trial: (before: Uint8Array) => Result): Result {
    const { cpu, bbc: { memory } } = this.processor;
    const { a, x, y, s, p, pc } = cpu;
    const before = memory.slice();
    this.#rehearsing = true;
    this.#usedHardware = false;
    const result = trial(before);
    this.#rehearsing = false;
    memory.set(before);
    Object.assign(cpu, { a, x, y, s, p, pc });
    return result;
  }

  /** Whether it comes back to just where it is, with nothing changed. */
  #isEndless(): boolean {
    const { cpu, bbc: { memory } } = this.processor;
    const { a, x, y, s, p, pc } = cpu;
    return this.rehearse((before) => {
      for (let count = 0; count < LONGEST_ROUND; count++) {
        if (cpu.run(1) !== "cycles" || this.#usedHardware) break;
        if (
          cpu.pc === pc && cpu.a === a && cpu.x === x && cpu.y === y &&
          cpu.s === s && cpu.p === p && equalBytes(before, memory)
        ) return true;
      }
      return false;
    });
  }

  #noteLacking(address: number): void {
    this.#lacking = `the hardware at ${hex(address, 4)}`;
  }

  #hopeless(): CodeFault {
    const place = hex(this.processor.cpu.pc, 4);
    return new CodeFault(
      `Program at ${place} waits for ${this.#lacking}, which is not emulated`,
    );
  }
}
