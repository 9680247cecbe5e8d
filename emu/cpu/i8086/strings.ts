import { calculate, Operation } from "./alu.ts";
import {
  bothWidths,
  type Core,
  type Opcodes,
  type Width,
  Word,
} from "./core.ts";
import { DOWNWARD, TRAP, ZERO } from "./flags.ts";

export const REPNE = 0xf2;
export const REP = 0xf3;

type Turn = (cpu: Core, width: Width) => void;

/** Steps SI or DI, and gives what it was. */
function advance({ words, flags }: Core, width: Width, index: Word): number {
  const offset = words[index];
  words[index] = offset + (flags & DOWNWARD ? -width >> 3 : width >> 3);
  return offset;
}

function source(cpu: Core, width: Width): number {
  return cpu.read(width, cpu.dataSegment, advance(cpu, width, Word.SI));
}

function store(cpu: Core, width: Width, value: number): void {
  cpu.write(width, Word.ES, advance(cpu, width, Word.DI), value);
}

function compare(cpu: Core, width: Width, value: number): void {
  const other = cpu.read(width, Word.ES, advance(cpu, width, Word.DI));
  calculate(cpu, Operation.Compare, width, value, other);
}

/** Obeys a REP prefix, and gives the number of turns taken. */
function repeat(
  cpu: Core,
  width: Width,
  turn: Turn,
  compares: boolean,
): number {
  const { words } = cpu;
  const goesOnWith = cpu.repeat === REP ? ZERO : 0;
  let turns = 0;
  while (words[Word.CX] !== 0) {
    if (turns > 0) {
      if (cpu.budget === 0 || cpu.flags & TRAP) {
        cpu.ip = cpu.start;
        break;
      }
      cpu.budget--;
    }
    turn(cpu, width);
    turns++;
    words[Word.CX]--;
    if (compares && (cpu.flags & ZERO) !== goesOnWith) break;
  }
  return turns;
}

function repeatable(
  first: number,
  { cycles, compares = false }: { cycles: number; compares?: boolean },
  turn: Turn,
): Opcodes {
  return bothWidths(first, (width) => (cpu) => {
    if (cpu.repeat !== 0) {
      return 7 + cycles * repeat(cpu, width, turn, compares);
    }
    turn(cpu, width);
    return cycles;
  });
}

/** MOVS, CMPS, STOS, LODS and SCAS. */
export function strings(): Opcodes {
  return {
    ...repeatable(0xa4, { cycles: 17 }, (cpu, width) => {
      store(cpu, width, source(cpu, width));
    }),
    ...repeatable(0xa6, { cycles: 22, compares: true }, (cpu, width) => {
      compare(cpu, width, source(cpu, width));
    }),
    ...repeatable(0xaa, { cycles: 10 }, (cpu, width) => {
      store(cpu, width, cpu.register(width, Word.AX));
    }),
    ...repeatable(0xac, { cycles: 12 }, (cpu, width) => {
      cpu.setRegister(width, Word.AX, source(cpu, width));
    }),
    ...repeatable(0xae, { cycles: 15, compares: true }, (cpu, width) => {
      compare(cpu, width, cpu.register(width, Word.AX));
    }),
  };
}
