import { count } from "./alu.ts";
import {
  bothWidths,
  type Core,
  family,
  type Instruction,
  type Opcodes,
  type Width,
  Word,
} from "./core.ts";
import { CARRY, OVERFLOW, PARITY, SIGN, ZERO } from "./flags.ts";

/** A bit above the real flags, for "sign differs from overflow". */
const LESS = 0x10000;

/** Each pair of conditional jumps asks whether any of these is set. */
const CONDITIONS: readonly number[] = [
  OVERFLOW,
  CARRY,
  ZERO,
  CARRY | ZERO,
  SIGN,
  PARITY,
  LESS,
  LESS | ZERO,
];

function branch(cpu: Core, taken: boolean): number {
  const distance = cpu.fetchSigned();
  if (!taken) return 4;
  cpu.jumpBy(distance);
  return 16;
}

function conditionalJump(code: number): Instruction {
  const mask = CONDITIONS[code >> 1 & 7];
  const negated = code & 1;
  return (cpu) => {
    const { flags } = cpu;
    const set = (flags | (flags << 9 ^ flags << 5) & LESS) & mask;
    return branch(cpu, negated === 0 ? set !== 0 : set === 0);
  };
}

/** RET, with and without bytes to drop. Bit 1 of the opcode is ignored. */
function returns(first: number, far: boolean): Opcodes {
  return family(first, 4, (form) => (cpu) => {
    const dropped = form & 1 ? 0 : cpu.fetch(16);
    cpu.ip = cpu.pop();
    if (far) cpu.words[Word.CS] = cpu.pop();
    cpu.words[Word.SP] += dropped;
    return far ? 26 : 16;
  });
}

function interrupt(cpu: Core, type: number): number {
  cpu.interrupt(type);
  return 52;
}

/** FE and FF. Only INC and DEC are defined for bytes; the rest act on FFxx. */
function indirect(width: Width): Instruction {
  return (cpu) => {
    const kind = cpu.decode();
    const value = cpu.operand(width);
    if (kind < 2) { // INC, DEC
      cpu.setOperand(width, count(cpu, width, value, kind === 0 ? 1 : -1));
      return 3;
    }
    const word = width === 8 ? value | 0xff00 : value;
    switch (kind) {
      case 2: // CALL
        cpu.push(cpu.ip);
        cpu.ip = word;
        return 16;
      case 3: // CALL FAR
        cpu.callFar(word, cpu.operandSegment());
        return 31;
      case 4: // JMP
        cpu.ip = word;
        return 11;
      case 5: // JMP FAR
        cpu.jumpFar(word, cpu.operandSegment());
        return 18;
      default: { // PUSH
        const isSp = width === 16 && (cpu.modrm & 0xc7) === (0xc0 | Word.SP);
        cpu.push(isSp ? word - 2 : word);
        return 11;
      }
    }
  };
}

/** Jumps, calls, interrupts and waiting. */
export function control(): Opcodes {
  return {
    // 60 to 6F are the same as 70 to 7F.
    ...family(0x60, 32, conditionalJump),
    0x9a: (cpu) => { // CALL FAR
      cpu.callFar(cpu.fetch(16), cpu.fetch(16));
      return 28;
    },
    0x9b: () => 3, // WAIT
    ...returns(0xc0, false),
    ...returns(0xc8, true),
    0xcc: (cpu) => interrupt(cpu, 3),
    0xcd: (cpu) => interrupt(cpu, cpu.fetchByte()),
    0xce: (cpu) => cpu.flags & OVERFLOW ? interrupt(cpu, 4) : 4, // INTO
    0xcf: (cpu) => { // IRET
      cpu.jumpFar(cpu.pop(), cpu.pop());
      cpu.loadFlags(cpu.pop());
      return 32;
    },
    ...family(0xd8, 8, () => (cpu) => { // ESC, with no coprocessor to hear it
      cpu.decode();
      return 2;
    }),
    0xe0: (cpu) =>
      // LOOPNE
      branch(cpu, --cpu.words[Word.CX] !== 0 && (cpu.flags & ZERO) === 0),
    0xe1: (cpu) =>
      // LOOPE
      branch(cpu, --cpu.words[Word.CX] !== 0 && (cpu.flags & ZERO) !== 0),
    0xe2: (cpu) => branch(cpu, --cpu.words[Word.CX] !== 0), // LOOP
    0xe3: (cpu) => branch(cpu, cpu.words[Word.CX] === 0), // JCXZ
    0xe8: (cpu) => { // CALL
      const distance = cpu.fetch(16);
      cpu.push(cpu.ip);
      cpu.jumpBy(distance);
      return 19;
    },
    0xe9: (cpu) => { // JMP
      cpu.jumpBy(cpu.fetch(16));
      return 15;
    },
    0xea: (cpu) => { // JMP FAR
      cpu.jumpFar(cpu.fetch(16), cpu.fetch(16));
      return 15;
    },
    0xeb: (cpu) => branch(cpu, true), // JMP SHORT
    0xf4: (cpu) => { // HLT
      cpu.halted = true;
      return 2;
    },
    ...bothWidths(0xfe, indirect),
  };
}
