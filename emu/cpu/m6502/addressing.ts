import type { M6502 } from "../m6502.ts";

/** Finds what an instruction works on, from the address of its operand. */
export type Locate = (cpu: M6502, operand: number) => number;

interface Mode {
  /** Of the instruction, in bytes. */
  readonly length: number;
  readonly locate: Locate;
}

/** A pointer's second byte comes from the same page as its first. */
function pointerAt({ memory }: M6502, address: number): number {
  return memory[address] | memory[address & 0xff00 | address + 1 & 0xff] << 8;
}

/** A read takes a cycle more when the index carries into the next page. */
function indexed(cpu: M6502, base: number, index: number): number {
  cpu.cycles += (base & 0xff) + index >> 8;
  return base + index & 0xffff;
}

/** The modes marked `+` are those of reads, whose time depends on the index. */
export const MODES: Readonly<Record<string, Mode>> = {
  "-": { length: 1, locate: () => 0 },
  "#": { length: 2, locate: (_, at) => at },
  "z": { length: 2, locate: (cpu, at) => cpu.memory[at] },
  "z,x": { length: 2, locate: (cpu, at) => cpu.memory[at] + cpu.x & 0xff },
  "z,y": { length: 2, locate: (cpu, at) => cpu.memory[at] + cpu.y & 0xff },
  "a": { length: 3, locate: (cpu, at) => cpu.wordAt(at) },
  "a,x": { length: 3, locate: (cpu, at) => cpu.wordAt(at) + cpu.x & 0xffff },
  "a,y": { length: 3, locate: (cpu, at) => cpu.wordAt(at) + cpu.y & 0xffff },
  "a,x+": {
    length: 3,
    locate: (cpu, at) => indexed(cpu, cpu.wordAt(at), cpu.x),
  },
  "a,y+": {
    length: 3,
    locate: (cpu, at) => indexed(cpu, cpu.wordAt(at), cpu.y),
  },
  "(a)": { length: 3, locate: (cpu, at) => pointerAt(cpu, cpu.wordAt(at)) },
  "(z,x)": {
    length: 2,
    locate: (cpu, at) => pointerAt(cpu, cpu.memory[at] + cpu.x & 0xff),
  },
  "(z),y": {
    length: 2,
    locate: (cpu, at) => pointerAt(cpu, cpu.memory[at]) + cpu.y & 0xffff,
  },
  "(z),y+": {
    length: 2,
    locate: (cpu, at) => indexed(cpu, pointerAt(cpu, cpu.memory[at]), cpu.y),
  },
  "r": {
    length: 2,
    locate: (cpu, at) => cpu.pc + (cpu.memory[at] << 24 >> 24) & 0xffff,
  },
};
