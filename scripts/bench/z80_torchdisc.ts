// Runs a program at 100h on our Z80 until it halts, and prints HL.

import { Z80 } from "../../emu/cpu/z80.ts";

const cpu = new Z80({ read: (): number => 0xff, write: (): void => {} });
cpu.memory.set(Deno.readFileSync(Deno.args[0]), 0x100);
cpu.pc = 0x100;
const tStates = cpu.run(Infinity);
console.log(`HL: ${cpu.hl.toString(16)} after ${tStates} T-states`);
