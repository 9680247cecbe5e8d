import { assertEquals } from "@std/assert";
import { range } from "../../lib/bytes.ts";
import { HARDWARE, M6502, ROM, TRAP } from "./m6502.ts";

function cpuWith(code, bus = {}) {
  const cpu = new M6502(new Uint8Array(0x10000), bus);
  cpu.memory.set(code, cpu.pc = 0x2000);
  cpu.map[0x2000 + code.length] = TRAP;
  return cpu;
}

Deno.test("ROM keeps its bytes, and hardware goes to the bus", () => {
  const written = [];
  // LDA &FE40; STA &8000; STA &FE41; STA &70
  const cpu = cpuWith(
    [0xad, 0x40, 0xfe, 0x8d, 0, 0x80, 0x8d, 0x41, 0xfe, 0x85, 0x70],
    { read: (at) => at & 0xff, write: (...access) => written.push(access) },
  );
  cpu.map.fill(ROM, 0x8000).fill(HARDWARE, 0xfe00, 0xff00);
  assertEquals([cpu.run(100), cpu.cycles], ["trap", 15]);
  assertEquals(written, [[0xfe41, 0x40]]);
  assertEquals([0x8000, 0xfe41, 0x70].map((at) => cpu.memory[at]), [0, 0, 64]);
});

Deno.test("the 105 undocumented opcodes stop it, unexecuted", () => {
  const cpu = cpuWith([0]);
  const stopped = range(256).filter((opcode) => {
    cpu.memory[cpu.pc = 0x2000] = opcode;
    return cpu.run(1) === "undocumented" && cpu.pc === 0x2000;
  });
  assertEquals(stopped.length, 105);
});

Deno.test("an IRQ pushes the status without B, and masks the next", () => {
  const cpu = cpuWith([]);
  cpu.memory.set([0x00, 0x30], 0xfffe);
  cpu.memory[0x3000] = 0x40; // RTI
  assertEquals([cpu.interrupt(), cpu.interrupt()], [true, false]);
  assertEquals([...cpu.memory.subarray(0x1fd, 0x200)], [0x20, 0x00, 0x20]);
  assertEquals([cpu.run(100), cpu.pc, cpu.p], ["trap", 0x2000, 0x20]);
});
