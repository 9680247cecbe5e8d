import {
  bothWidths,
  Byte,
  type Core,
  family,
  type Instruction,
  type Opcodes,
  type Width,
  Word,
} from "./core.ts";
import { CARRY, DOWNWARD, INTERRUPTS } from "./flags.ts";

function loadSegment(cpu: Core, segment: Word, value: number): void {
  cpu.words[segment] = value;
  cpu.trapDeferred = true;
}

/** PUSH and POP of a segment register. The 8086 even has POP CS. */
function stackSegment(first: number, segment: Word): Opcodes {
  return {
    [first]: (cpu: Core): number => {
      cpu.push(cpu.words[segment]);
      return 10;
    },
    [first + 1]: (cpu: Core): number => {
      loadSegment(cpu, segment, cpu.pop());
      return 8;
    },
  };
}

function loadPointer(segment: Word): Instruction {
  return (cpu) => {
    const target = cpu.decode();
    cpu.words[target] = cpu.operand(16);
    cpu.words[segment] = cpu.operandSegment();
    return 10;
  };
}

/** IN and OUT, with the port given by the next byte or by DX. */
function inAndOut(first: number, portOf: (cpu: Core) => number): Opcodes {
  return {
    ...bothWidths(first, (width) => (cpu) => {
      const port = portOf(cpu);
      cpu.bytes[Byte.AL] = cpu.ports.read(port);
      if (width === 16) cpu.bytes[Byte.AH] = cpu.ports.read(port + 1 & 0xffff);
      return 10;
    }),
    ...bothWidths(first + 2, (width) => (cpu) => {
      const port = portOf(cpu);
      cpu.ports.write(port, cpu.bytes[Byte.AL]);
      if (width === 16) cpu.ports.write(port + 1 & 0xffff, cpu.bytes[Byte.AH]);
      return 10;
    }),
  };
}

function clearAndSet(first: number, flag: number): Opcodes {
  return family(first, 2, (on) => (cpu) => {
    cpu.setFlags(flag, on === 1);
    return 2;
  });
}

function loadConstant(first: number, width: Width): Opcodes {
  return family(first, 8, (target) => (cpu) => {
    cpu.setRegister(width, target, cpu.fetch(width));
    return 4;
  });
}

/** Moves among registers, flags, memory, the stack and ports. */
export function moves(): Opcodes {
  return {
    ...stackSegment(0x06, Word.ES),
    ...stackSegment(0x0e, Word.CS),
    ...stackSegment(0x16, Word.SS),
    ...stackSegment(0x1e, Word.DS),
    ...family(0x50, 8, (source) => (cpu) => { // PUSH
      // The 8086 pushes SP as it is after the push.
      cpu.push(cpu.words[source] - (source === Word.SP ? 2 : 0));
      return 11;
    }),
    ...family(0x58, 8, (target) => (cpu) => { // POP
      cpu.words[target] = cpu.pop();
      return 8;
    }),
    ...bothWidths(0x86, (width) => (cpu) => { // XCHG
      const register = cpu.decode();
      const value = cpu.operand(width);
      cpu.setOperand(width, cpu.register(width, register));
      cpu.setRegister(width, register, value);
      return 4;
    }),
    ...bothWidths(0x88, (width) => (cpu) => { // MOV operand, register
      cpu.setOperand(width, cpu.register(width, cpu.decode()));
      return 2;
    }),
    ...bothWidths(0x8a, (width) => (cpu) => { // MOV register, operand
      cpu.setRegister(width, cpu.decode(), cpu.operand(width));
      return 2;
    }),
    0x8c: (cpu) => { // MOV operand, segment
      cpu.setOperand(16, cpu.words[Word.ES + (cpu.decode() & 3)]);
      return 2;
    },
    0x8d: (cpu) => { // LEA
      cpu.setRegister(16, cpu.decode(), cpu.offset);
      return 2;
    },
    0x8e: (cpu) => { // MOV segment, operand
      loadSegment(cpu, Word.ES + (cpu.decode() & 3), cpu.operand(16));
      return 2;
    },
    0x8f: (cpu) => { // POP operand
      cpu.decode();
      cpu.setOperand(16, cpu.pop());
      return 10;
    },
    ...family(0x90, 8, (other) => ({ words }) => { // XCHG AX, register
      const value = words[other];
      words[other] = words[Word.AX];
      words[Word.AX] = value;
      return 3;
    }),
    0x9c: (cpu) => { // PUSHF
      cpu.push(cpu.flags);
      return 10;
    },
    0x9d: (cpu) => { // POPF
      cpu.loadFlags(cpu.pop());
      return 8;
    },
    0x9e: (cpu) => { // SAHF
      cpu.loadFlags(cpu.flags & 0xff00 | cpu.bytes[Byte.AH]);
      return 4;
    },
    0x9f: (cpu) => { // LAHF
      cpu.bytes[Byte.AH] = cpu.flags;
      return 4;
    },
    ...bothWidths(0xa0, (width) => (cpu) => { // MOV accumulator, [address]
      const value = cpu.read(width, cpu.dataSegment, cpu.fetch(16));
      cpu.setRegister(width, Word.AX, value);
      return 10;
    }),
    ...bothWidths(0xa2, (width) => (cpu) => { // MOV [address], accumulator
      const value = cpu.register(width, Word.AX);
      cpu.write(width, cpu.dataSegment, cpu.fetch(16), value);
      return 10;
    }),
    ...loadConstant(0xb0, 8),
    ...loadConstant(0xb8, 16),
    0xc4: loadPointer(Word.ES), // LES
    0xc5: loadPointer(Word.DS), // LDS
    ...bothWidths(0xc6, (width) => (cpu) => { // MOV operand, constant
      cpu.decode();
      cpu.setOperand(width, cpu.fetch(width));
      return 4;
    }),
    0xd6: (cpu) => { // SALC, undocumented
      cpu.bytes[Byte.AL] = -(cpu.flags & CARRY);
      return 4;
    },
    0xd7: (cpu) => { // XLAT
      const offset = cpu.words[Word.BX] + cpu.bytes[Byte.AL];
      cpu.bytes[Byte.AL] = cpu.read(8, cpu.dataSegment, offset);
      return 11;
    },
    ...inAndOut(0xe4, (cpu) => cpu.fetchByte()),
    ...inAndOut(0xec, (cpu) => cpu.words[Word.DX]),
    0xf5: (cpu) => { // CMC
      cpu.flags ^= CARRY;
      return 2;
    },
    ...clearAndSet(0xf8, CARRY),
    ...clearAndSet(0xfa, INTERRUPTS),
    ...clearAndSet(0xfc, DOWNWARD),
  };
}
