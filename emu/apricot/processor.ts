import { type Clock, MILLISECOND } from "../clock.ts";
import type { I8086 } from "../cpu/i8086.ts";
import { TRAP } from "../cpu/i8086/flags.ts";
import type { Task } from "../task.ts";
import { ProgramFault } from "./exits.ts";
import { type Far, far, formatFar, linear } from "./far_memory.ts";
import { ARENA_END, Entry, entryAt } from "./memory_map.ts";

const MEGAHERTZ = 5;
/** How many instructions run before the host has a turn: about 10 ms of them. */
const SLICE = 5000;
/** Roughly the cycles that the real DOS takes over a simple call. */
const CALL_COST = 400;
/** The BIOS's timer ends a HLT. */
const TICK = 20 * MILLISECOND;
const SINGLE_STEP = 1;
export const INTERRUPTS_ENABLED = 0x200;

// deno-fmt-ignore
const REGISTERS = [
  "ax", "bx", "cx", "dx", "si", "di", "bp", "sp", "cs", "ds", "es", "ss", "ip", "flags",
] as const;

/** Every register's value. */
export type Registers = readonly number[];

/** The Apricot's 8086: runs programs, and passes their calls to our firmware. */
export class Processor {
  /** Clock cycles so far, the firmware's included. */
  tStates = 0;
  #rehearsing = false;
  /** Whether the present rehearsal has tried a port. */
  triedPort = false;
  #nextTurn = 0;

  constructor(
    readonly cpu: I8086,
    readonly clock: Clock,
    readonly endOfSlice: () => void,
  ) {}

  get registers(): Registers {
    return REGISTERS.map((name) => this.cpu[name]);
  }

  set registers(values: Registers) {
    REGISTERS.forEach((name, i) => this.cpu[name] = values[i]);
  }

  /** The next instruction. */
  get place(): Far {
    return far(this.cpu.cs, this.cpu.ip);
  }

  /** The firmware's entry whose HLT has just run, if it was one of those. */
  get entry(): number | undefined {
    return entryAt(linear(this.place, -1));
  }

  state(): readonly Uint8Array[] {
    return [
      new Uint8Array(Uint16Array.from(this.registers).buffer),
      this.cpu.memory.subarray(0, linear(far(ARENA_END, 0))),
    ];
  }

  jump({ segment, offset }: Far): void {
    this.cpu.cs = segment;
    this.cpu.ip = offset;
  }

  /** Does a RETF. */
  returnFar(): void {
    this.cpu.ip = this.cpu.pop();
    this.cpu.cs = this.cpu.pop();
  }

  /** Does an IRET. */
  returnFromInterrupt(): void {
    this.returnFar();
    this.cpu.flags = this.cpu.pop();
  }

  /** Runs until the program that the shell started has ended. */
  *execute(serve: (entry: number) => Task): Task {
    const { cpu } = this;
    for (;;) {
      const { cycles } = cpu;
      const halted = cpu.run(SLICE) === "halt";
      this.#charge(cpu.cycles - cycles);
      if (halted) {
        const { entry } = this;
        // What a program has poked into the screen comes before what it prints.
        this.endOfSlice();
        if (entry === Entry.ended) return;
        this.#charge(CALL_COST);
        const stepping = cpu.flags & TRAP;
        yield* entry === undefined ? this.#halt() : serve(entry);
        // To a debugger, all that the firmware did is one instruction.
        if (stepping & cpu.flags) cpu.interrupt(SINGLE_STEP);
      }
      if (this.tStates < this.#nextTurn) continue;
      this.#nextTurn = this.tStates + 10 * MILLISECOND * MEGAHERTZ;
      this.endOfSlice();
      yield;
    }
  }

  /** Whether an IN or OUT is to have its effect: in a rehearsal it must not. */
  reachesPorts(): boolean {
    this.triedPort = true;
    return !this.#rehearsing;
  }

  /** Lets `trial` run the processor, then undoes all that it did. */
  rehearse<T>(trial: () => T): T {
    const { registers } = this;
    const memory = this.cpu.memory.slice();
    this.#rehearsing = true;
    this.triedPort = false;
    const result = trial();
    this.#rehearsing = false;
    this.cpu.memory.set(memory);
    this.registers = registers;
    return result;
  }

  *#halt(): Task {
    const { cpu, clock } = this;
    if (!(cpu.flags & INTERRUPTS_ENABLED)) {
      const place = formatFar(far(cpu.cs, cpu.ip - 1 & 0xffff));
      throw new ProgramFault(`Program halted at ${place}`);
    }
    const until = (Math.floor(clock.now / TICK) + 1) * TICK;
    while (clock.now < until) yield { until };
  }

  #charge(cycles: number): void {
    this.tStates += cycles;
    this.clock.spend(cycles / MEGAHERTZ);
  }
}
