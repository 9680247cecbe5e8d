import { calculate, count, Operation } from "./alu.ts";
import {
  bothWidths,
  Byte,
  family,
  type Instruction,
  type Opcodes,
  type Width,
  Word,
} from "./core.ts";
import { divide, multiply } from "./multiply.ts";

/** The six forms of ADD, or of one of its seven relatives. */
function forms(operation: Operation): Opcodes {
  const first = operation << 3;
  const stores = operation !== Operation.Compare;
  return {
    ...bothWidths(first, (width) => (cpu) => {
      const b = cpu.register(width, cpu.decode());
      const result = calculate(cpu, operation, width, cpu.operand(width), b);
      if (stores) cpu.setOperand(width, result);
      return 3;
    }),
    ...bothWidths(first + 2, (width) => (cpu) => {
      const target = cpu.decode();
      const a = cpu.register(width, target);
      const result = calculate(cpu, operation, width, a, cpu.operand(width));
      if (stores) cpu.setRegister(width, target, result);
      return 3;
    }),
    ...bothWidths(first + 4, (width) => (cpu) => {
      const a = cpu.register(width, Word.AX);
      const result = calculate(cpu, operation, width, a, cpu.fetch(width));
      if (stores) cpu.setRegister(width, Word.AX, result);
      return 4;
    }),
  };
}

/** Any of the eight with a constant, which may be a byte to sign-extend. */
function withConstant(width: Width, size: Width): Instruction {
  return (cpu) => {
    const operation: Operation = cpu.decode();
    const b = size === width ? cpu.fetch(width) : cpu.fetchSigned() & 0xffff;
    const result = calculate(cpu, operation, width, cpu.operand(width), b);
    if (operation !== Operation.Compare) cpu.setOperand(width, result);
    return 4;
  };
}

function unary(width: Width): Instruction {
  return (cpu) => {
    const kind = cpu.decode();
    const value = cpu.operand(width);
    switch (kind) {
      case 0: // TEST
      case 1:
        calculate(cpu, Operation.And, width, value, cpu.fetch(width));
        return 5;
      case 2: // NOT
        cpu.setOperand(width, ~value);
        return 3;
      case 3: // NEG
        cpu.setOperand(
          width,
          calculate(cpu, Operation.Subtract, width, 0, value),
        );
        return 3;
      case 4: // MUL
      case 5: // IMUL
        multiply(cpu, width, value, kind === 5);
        return 25 + 7 * width;
      default: // DIV, IDIV
        divide(cpu, width, value, kind === 7);
        return 25 + 9 * width;
    }
  };
}

/** Binary arithmetic and logic. */
export function arithmetic(): Opcodes {
  return {
    ...forms(Operation.Add),
    ...forms(Operation.Or),
    ...forms(Operation.AddWithCarry),
    ...forms(Operation.SubtractWithBorrow),
    ...forms(Operation.And),
    ...forms(Operation.Subtract),
    ...forms(Operation.Xor),
    ...forms(Operation.Compare),
    ...family(0x40, 16, (index) => (cpu) => { // INC, DEC
      const step = index < 8 ? 1 : -1;
      cpu.words[index & 7] = count(cpu, 16, cpu.words[index & 7], step);
      return 2;
    }),
    ...bothWidths(0x80, (width) => withConstant(width, width)),
    ...bothWidths(0x82, (width) => withConstant(width, 8)),
    ...bothWidths(0x84, (width) => (cpu) => { // TEST
      const b = cpu.register(width, cpu.decode());
      calculate(cpu, Operation.And, width, cpu.operand(width), b);
      return 3;
    }),
    0x98: ({ bytes }) => { // CBW
      bytes[Byte.AH] = -(bytes[Byte.AL] >> 7);
      return 2;
    },
    0x99: ({ words }) => { // CWD
      words[Word.DX] = -(words[Word.AX] >> 15);
      return 5;
    },
    ...bothWidths(0xa8, (width) => (cpu) => { // TEST
      const a = cpu.register(width, Word.AX);
      calculate(cpu, Operation.And, width, a, cpu.fetch(width));
      return 4;
    }),
    ...bothWidths(0xf6, unary),
  };
}
