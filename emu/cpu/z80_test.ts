import { assert, assertEquals, assertThrows } from "@std/assert";
import { assembleZ80 } from "../../scripts/assemble_z80.ts";
import { assertSameBytes, noise } from "../../testdata/test_util.ts";
import { Z80 } from "./z80.ts";

const NO_PORTS = { read: () => 0xff, write: () => {} };

/** A Z80 with a program at 0, whose instructions are separated by ` | `. */
function loaded(program, ports = {}) {
  const cpu = new Z80({ ...NO_PORTS, ...ports });
  cpu.memory.set(assembleZ80(` ${program.replaceAll("|", "\n")}`));
  return cpu;
}

function finished(program) {
  const cpu = loaded(`${program} | halt`);
  cpu.run(10_000);
  assert(cpu.halted);
  return cpu;
}

Deno.test("registers truncate, and pairs share their halves", () => {
  const cpu = new Z80(NO_PORTS);
  Object.assign(cpu, { bc: 0x11234, d: 0x156, e: -1, sp: -2 });
  assertEquals([cpu.b, cpu.c, cpu.de, cpu.sp], [0x12, 0x34, 0x56ff, 0xfffe]);
  assertEquals(cpu.memory.length, 0x10000);
});

Deno.test("run takes whole instructions, prefixes included", () => {
  const cpu = loaded("ld ix,1234h | db 0ddh | inc a | nop | nop | nop");
  assertEquals([cpu.run(0), cpu.pc], [0, 0]);
  assertEquals([cpu.run(1), cpu.pc, cpu.ix], [14, 4, 0x1234]);
  assertEquals([cpu.run(0.5), cpu.pc, cpu.a], [8, 6, 1]);
  assertEquals([cpu.run(8), cpu.pc, cpu.r], [8, 8, 6]);
});

Deno.test("a long run counts every T-state, and R keeps its top bit", () => {
  const cpu = new Z80(NO_PORTS);
  cpu.r = 0x80;
  assertEquals(cpu.run(40_000_004), 40_000_004);
  assertEquals([cpu.pc, cpu.r], [10_000_001 & 0xffff, 0x81]);
});

Deno.test("HALT ends a run, and nothing runs until it is cleared", () => {
  const cpu = loaded("halt | inc a | halt");
  assertEquals([cpu.run(Infinity), cpu.pc, cpu.halted], [4, 1, true]);
  assertEquals(cpu.run(100), 0);
  cpu.halted = false;
  assertEquals([cpu.run(100), cpu.pc, cpu.a], [8, 3, 1]);
});

Deno.test("a port handler sees the registers, and can stop the run", () => {
  const seen = [];
  const cpu = loaded("ld hl,0 | ld bc,0307h | otir | halt", {
    write(port, value) {
      seen.push([port, value, cpu.hl]);
      if (seen.length === 1) cpu.stop();
    },
  });
  assertEquals([cpu.run(1000), cpu.pc, cpu.halted], [41, 6, false]);
  assertEquals([cpu.run(1000), cpu.halted], [41, true]);
  assertEquals(seen, [[0x207, 0x21, 1], [0x107, 0, 2], [0x007, 0, 3]]);
});

Deno.test("what a port handler throws comes out of run", () => {
  const cpu = loaded("ld a,5 | in a,(1) | halt", {
    read(port) {
      throw new RangeError(port.toString(16));
    },
  });
  assertThrows(() => cpu.run(100), RangeError, "501");
  assertEquals([cpu.a, cpu.pc, cpu.run(100)], [5, 4, 4]);
});

Deno.test("words and instructions wrap at the top of memory", () => {
  const cpu = finished("ld sp,1 | ld bc,1234h | push bc | ld hl,(0ffffh)");
  assertEquals([cpu.memory[0xffff], cpu.memory[0]], [0x34, 0x12]);
  assertEquals([cpu.hl, cpu.sp], [0x1234, 0xffff]);

  cpu.memory[0xffff] = 0xfd;
  cpu.memory[0] = 0x23; // INC IY
  Object.assign(cpu, { pc: 0xffff, halted: false });
  assertEquals([cpu.run(1), cpu.iy, cpu.pc], [10, 1, 1]);
});

Deno.test("the last of several prefixes counts, and endless ones yield", () => {
  const cpu = finished("db 0fdh | ld ix,1 | db 0ddh | adc hl,hl");
  assertEquals([cpu.ix, cpu.iy, cpu.r], [1, 0, 7]);
  cpu.memory.fill(0xdd);
  cpu.halted = false;
  assertEquals(cpu.run(100), 100);
});

Deno.test("code can change the next instruction", () => {
  assertEquals(finished("ld a,3ch | ld (5),a | nop").a, 0x3d);
});

Deno.test("flags, documented and not", () => {
  const cases = {
    "ld a,7fh | add a,1": 0x8094,
    "ld a,19h | add a,28h | daa": 0x4704,
    "xor a | cp 28h": 0x00bb,
    "xor a | cp 28h | scf": 0x0081,
    "xor a | cp 28h | nop | scf": 0x00a9,
    "ld a,(27ffh) | bit 7,(hl)": 0x007c,
  };
  for (const [program, af] of Object.entries(cases)) {
    assertEquals(finished(program).af, af, program);
  }
});

Deno.test("registers() is a copy, which an idle loop does not change", () => {
  const cpu = loaded("jr $ | exx");
  cpu.hl = 1;
  const before = cpu.registers();
  cpu.run(100);
  assertEquals(cpu.registers(), before);
  cpu.hl_ = 1;
  assert(cpu.registers().some((byte, i) => byte !== before[i]));
});

Deno.test("random code gives the same result however a run is cut up", () => {
  for (let seed = 1; seed <= 20; seed++) {
    const [whole, stepped] = [Infinity, 1].map((slice) => {
      const cpu = new Z80(NO_PORTS);
      cpu.memory.set(noise(0x10000, seed));
      for (let left = 50_000; left > 0; cpu.halted = false) {
        left -= cpu.run(Math.min(left, slice));
      }
      return cpu;
    });
    const state = (cpu) => [cpu.registers(), cpu.r, cpu.wz, cpu.q];
    assertEquals(state(stepped), state(whole));
    assertSameBytes(stepped.memory, whole.memory);
  }
});
