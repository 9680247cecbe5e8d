import { linear } from "../far_memory.ts";
import type { Processor, Registers } from "../processor.ts";

const INT = 0xcd;
const LONGEST_WAY_OUT = 8;
/** MOV AH, the jumps, TEST, NOP and CMP. */
// deno-fmt-ignore
const LEAVE_AL_ALONE: readonly number[] = [
  0xb4, 0xe9, 0xeb, 0x84, 0x85, 0x90, 0x38, 0x39, 0x3a, 0x3b, 0x3c, 0x3d,
];

function leavesAlAlone(opcode: number): boolean {
  const isBranch = opcode >> 4 === 7;
  return isBranch || LEAVE_AL_ALONE.includes(opcode);
}

/**
 * Whether a program that is exiting went straight there from its last call, so
 * that AL is only what that call left. Many do, Microsoft's SORT among them.
 */
export function isStrayCode(
  processor: Processor,
  afterLastCall: Registers,
): boolean {
  const { cpu } = processor;
  const exit = linear(processor.place, -2);
  return processor.rehearse(() => {
    processor.registers = afterLastCall;
    for (let step = 0; step < LONGEST_WAY_OUT; step++) {
      const at = linear(processor.place);
      if (cpu.memory[at] === INT) return at === exit;
      if (!leavesAlAlone(cpu.memory[at])) break;
      cpu.run(1);
    }
    return false;
  });
}
