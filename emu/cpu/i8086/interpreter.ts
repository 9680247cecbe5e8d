import { arithmetic } from "./arithmetic.ts";
import { control } from "./control.ts";
import { type Core, type Instruction, type Opcodes, Word } from "./core.ts";
import { decimal } from "./decimal.ts";
import { TRAP } from "./flags.ts";
import { moves } from "./moves.ts";
import { shifts } from "./shifts.ts";
import { REP, REPNE, strings } from "./strings.ts";

const SINGLE_STEP = 1;

/** ES:, CS:, SS:, DS:, LOCK and its alias, and the repeats. */
const PREFIXES: readonly number[] = [
  0x26,
  0x2e,
  0x36,
  0x3e,
  0xf0,
  0xf1,
  REPNE,
  REP,
];

/** A segment, a lock and a repeat. */
const USEFUL_PREFIXES = 3;

/** Few enough instructions that a slice's counts stay small integers. */
const SLICE = 1 << 16;

/** By opcode; filled by the first run. */
const instructions: Instruction[] = [];

function fillInstructions(): void {
  const opcodes: Opcodes = {
    ...arithmetic(),
    ...control(),
    ...decimal(),
    ...moves(),
    ...shifts(),
    ...strings(),
  };
  for (const prefix of PREFIXES) opcodes[prefix] = prefixed;
  for (let code = 0; code < 256; code++) instructions.push(opcodes[code]);
}

function forgetPrefixes(cpu: Core): void {
  cpu.dataSegment = Word.DS;
  cpu.stackSegment = Word.SS;
  cpu.repeat = 0;
}

/** Runs an instruction that has any number of prefixes. */
function prefixed(cpu: Core): number {
  cpu.jumpBy(-1);
  cpu.start = cpu.ip;
  let prefixes = 0;
  let cycles = 0;
  do {
    const code = cpu.fetchByte();
    const instruction = instructions[code];
    if (instruction !== prefixed) {
      cycles = instruction(cpu);
      break;
    }
    if (code >= REPNE) cpu.repeat = code;
    else if (code < 0x40) {
      cpu.dataSegment = cpu.stackSegment = Word.ES + (code >> 3 & 3);
    }
    // There can be a segment full of them, so the needless ones are paid for.
    if (++prefixes > USEFUL_PREFIXES && cpu.budget > 0) cpu.budget--;
  } while (cpu.ip !== cpu.start);
  forgetPrefixes(cpu);
  return 2 * prefixes + cycles;
}

/** Runs an instruction that starts with the trap flag set. */
function singleStep(cpu: Core): number {
  cpu.trapDeferred = false;
  const cycles = instructions[cpu.fetchByte()](cpu);
  if (cpu.trapDeferred || cpu.halted) return cycles;
  cpu.interrupt(SINGLE_STEP);
  return cycles + 50;
}

/** Runs until a HLT, for one slice, and for no more than `limit` instructions. */
export function interpret(cpu: Core, limit: number): void {
  if (instructions.length === 0) fillInstructions();
  const budget = Math.ceil(Math.min(limit, SLICE)) | 0;
  let cycles = 0;
  cpu.budget = budget;
  cpu.memoryCycles = 0;
  forgetPrefixes(cpu); // A port may have thrown in mid-instruction.
  while (cpu.budget > 0 && !cpu.halted) {
    cpu.budget--;
    cycles += cpu.flags & TRAP
      ? singleStep(cpu)
      : instructions[cpu.fetchByte()](cpu);
  }
  cpu.instructions += budget - cpu.budget;
  cpu.cycles += cycles + cpu.memoryCycles;
}
