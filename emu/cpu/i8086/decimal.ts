import { calculate, Operation } from "./alu.ts";
import {
  Byte,
  type Core,
  type Instruction,
  type Opcodes,
  Word,
} from "./core.ts";
import { CARRY, HALF_CARRY } from "./flags.ts";
import { DIVIDE_ERROR } from "./multiply.ts";

function lowDigitOverflowed({ bytes, flags }: Core): boolean {
  return (bytes[Byte.AL] & 15) > 9 || (flags & HALF_CARRY) !== 0;
}

function adjustPacked(operation: Operation): Instruction {
  return (cpu) => {
    const al = cpu.bytes[Byte.AL];
    const low = lowDigitOverflowed(cpu);
    // The manual has 99h in both cases; the chip does not.
    const high = al > (cpu.flags & HALF_CARRY ? 0x9f : 0x99) ||
      (cpu.flags & CARRY) !== 0;
    const correction = (low ? 6 : 0) | (high ? 0x60 : 0);
    cpu.bytes[Byte.AL] = calculate(cpu, operation, 8, al, correction);
    cpu.setFlags(HALF_CARRY, low);
    cpu.setFlags(CARRY, high);
    return 4;
  };
}

function adjustUnpacked(operation: Operation): Instruction {
  return (cpu) => {
    const { bytes } = cpu;
    const low = lowDigitOverflowed(cpu);
    bytes[Byte.AL] = calculate(cpu, operation, 8, bytes[Byte.AL], low ? 6 : 0) &
      15;
    if (low) bytes[Byte.AH] += operation === Operation.Add ? 1 : -1;
    cpu.setFlags(HALF_CARRY | CARRY, low);
    return 8;
  };
}

/** The adjustments for binary-coded decimal. */
export function decimal(): Opcodes {
  return {
    0x27: adjustPacked(Operation.Add), // DAA
    0x2f: adjustPacked(Operation.Subtract), // DAS
    0x37: adjustUnpacked(Operation.Add), // AAA
    0x3f: adjustUnpacked(Operation.Subtract), // AAS
    0xd4: (cpu) => { // AAM
      const base = cpu.fetchByte();
      const al = cpu.bytes[Byte.AL];
      const units = calculate(cpu, Operation.Or, 8, base && al % base, 0);
      if (base === 0) cpu.interrupt(DIVIDE_ERROR);
      else cpu.words[Word.AX] = al / base << 8 | units;
      return 83;
    },
    0xd5: (cpu) => { // AAD
      const tens = cpu.bytes[Byte.AH] * cpu.fetchByte() & 0xff;
      const sum = calculate(cpu, Operation.Add, 8, cpu.bytes[Byte.AL], tens);
      cpu.words[Word.AX] = sum & 0xff;
      return 60;
    },
  };
}
