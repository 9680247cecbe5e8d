// Runs a program at 1000:0100 on our 8086 until it halts, and prints AX.

import { I8086 } from "../../emu/cpu/i8086.ts";

const cpu = new I8086({ read: (): number => 0xff, write: (): void => {} });
cpu.memory.set(Deno.readFileSync(Deno.args[0]), 0x10100);
cpu.cs = 0x1000;
cpu.ip = 0x100;
cpu.run(Infinity);
console.log(
  `AX: ${cpu.ax.toString(16)} after ${cpu.instructions} instructions`,
);
