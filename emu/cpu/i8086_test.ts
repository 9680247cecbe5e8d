import { assert, assertEquals, assertThrows } from "@std/assert";
import { noise } from "../../testdata/test_util.ts";
import { I8086 } from "./i8086.ts";

const NO_PORTS = { read: () => 0xff, write: () => {} };
const TRAP = 0x100;

/** Code at 1000:0000, and a HLT at 2000:n as the handler of each interrupt. */
function load(hex, registers = {}, ports = NO_PORTS) {
  const cpu = new I8086(ports);
  for (let n = 0; n < 256; n++) cpu.memory.set([n, 0, 0, 0x20], 4 * n);
  cpu.memory.fill(0xf4, 0x20000, 0x20100);
  cpu.memory.set(hex.split(" ").map((byte) => parseInt(byte, 16)), 0x10000);
  const segments = { cs: 0x1000, ss: 0x3000, ds: 0x4000, es: 0x5000 };
  return Object.assign(cpu, segments, registers);
}

/** Runs to a handler, and gives its number and where it would return to. */
function nextInterrupt(cpu) {
  assertEquals([cpu.run(100), cpu.cs], ["halt", 0x2000]);
  return [cpu.ip - 1, cpu.pop()];
}

// From a real chip, by way of SingleStepTests/8086: name, code, registers
// before and after, flags after, and which of those are defined.
// deno-fmt-ignore
const CAPTURED = [
  ["ADC", "11 d8",
    { ax: 0x7875, bx: 0xc59a, flags: 0xf093 },
    { ax: 0x3e10 }, 0x011, 0x8d5],
  ["SBB", "1c c8",
    { ax: 0x0055, flags: 0xf086 },
    { ax: 0x008d }, 0x895, 0x8d5],
  ["DAA of 9A to 9F", "27",
    { ax: 0x499a, flags: 0xfc16 },
    { ax: 0x49a0 }, 0x094, 0x0d5],
  ["AAA, which does not carry from AL", "37",
    { ax: 0xa3ff, flags: 0xf086 },
    { ax: 0xa405 }, 0x011, 0x011],
  ["AAD in another base", "d5 68",
    { ax: 0x2e73, flags: 0xfc56 },
    { ax: 0x0023 }, 0x000, 0x0c4],
  ["RCR by over 31", "d3 dc",
    { sp: 0x0ccd, cx: 0x632e, flags: 0xf497 },
    { sp: 0x99b0 }, 0x095, 0x0d5],
  ["SETMO", "d0 f0",
    { ax: 0xcc94, flags: 0xf0d6 },
    { ax: 0xccff }, 0x000, 0x000],
  ["SALC", "d6",
    { ax: 0xb6bf, flags: 0xfc83 },
    { ax: 0xb6ff }, 0x881, 0x8d5],
  ["IMUL", "f7 eb",
    { ax: 0x53fa, bx: 0x8de4, dx: 0x4920, flags: 0xf852 },
    { ax: 0x7ca8, dx: 0xda91 }, 0x801, 0x801],
];

Deno.test("results match a real chip's", () => {
  for (const [name, code, before, after, flags, defined] of CAPTURED) {
    const cpu = load(code, before);
    cpu.run(1);
    for (const key in after) assertEquals(cpu[key], after[key], name);
    assertEquals(cpu.flags & defined, flags, name);
  }
});

Deno.test("a word wraps within its segment, and an address at 1 MiB", () => {
  const cpu = load("a3 ff ff 26 a3 0f 00", { ax: 0x1234, es: 0xffff });
  cpu.run(2);
  const bytes = [0x4ffff, 0x40000, 0xfffff, 0].map((at) => cpu.memory[at]);
  assertEquals(bytes, [0x34, 0x12, 0x34, 0x12]);
});

Deno.test("a divide error returns to the next instruction", () => {
  assertEquals(nextInterrupt(load("f7 f3", { ax: 1 })), [0, 2]);
  assertEquals(nextInterrupt(load("f6 f3", { ax: 256, bx: 1 })), [0, 2]);
  assertEquals(nextInterrupt(load("f6 fb", { ax: -128, bx: 1 })), [0, 2]);
  assertEquals(nextInterrupt(load("d4 00")), [0, 2]);
});

Deno.test("the trap starts one instruction after POPF", () => {
  const cpu = load("9d 90 90");
  cpu.push(TRAP);
  assertEquals(nextInterrupt(cpu), [1, 2]);
  assertEquals([cpu.pop(), cpu.pop(), cpu.flags], [0x1000, 0xf102, 0xf002]);
});

Deno.test("the trap waits after a segment load, and follows an INT", () => {
  const switched = load("8e d0 bc 00 01 90", { ax: 0x6000, flags: TRAP });
  assertEquals(nextInterrupt(switched), [1, 5]);
  assertEquals(nextInterrupt(load("cd 21", { flags: TRAP })), [1, 0x21]);
});

Deno.test("the trap comes after each turn of a REP", () => {
  const cpu = load("f3 aa", { cx: 5, flags: TRAP });
  assertEquals([...nextInterrupt(cpu), cpu.cx], [1, 0, 4]);
});

Deno.test("a REP cut short by the budget goes on with its prefixes", () => {
  const cpu = load("2e f3 a4 f4 01 02 03 04 05", { cx: 5, si: 4 });
  assertEquals([cpu.run(2), cpu.cx, cpu.ip], ["budget", 3, 0]);
  assertEquals([cpu.run(9), cpu.ip, cpu.instructions], ["halt", 4, 6]);
  assertEquals([...cpu.memory.subarray(0x50000, 0x50006)], [1, 2, 3, 4, 5, 0]);
});

Deno.test("MOVSW copies word by word, in either direction", () => {
  const cpu = load("f3 a5 fd a5 f4", { cx: 2, di: 2, es: 0x4000 });
  cpu.memory.set([1, 2], 0x40000);
  cpu.run(9);
  const copied = [...cpu.memory.subarray(0x40000, 0x40008)];
  assertEquals([copied, cpu.si, cpu.di], [[1, 2, 1, 2, 1, 2, 1, 2], 2, 4]);
});

Deno.test("a word goes through two ports, low byte first", () => {
  const written = [];
  const cpu = load("e5 60 ef", { dx: 0xffff }, {
    read: (port) => port + 1,
    write: (port, byte) => written.push([port, byte]),
  });
  cpu.run(2);
  assertEquals(written, [[0xffff, 0x61], [0, 0x62]]);
});

Deno.test("a port that throws leaves no prefix in force", () => {
  const cpu = load("2e ec a0 00 00", {}, {
    read() {
      throw new RangeError();
    },
  });
  cpu.memory[0x40000] = 7;
  assertThrows(() => cpu.run(1), RangeError);
  cpu.run(1);
  assertEquals(cpu.al, 7);
});

Deno.test("endless prefixes use up the budget", () => {
  const cpu = load("26");
  cpu.memory.fill(0x26, 0x10000, 0x20000);
  assertEquals([cpu.run(200_000), cpu.ip], ["budget", 0]);
});

Deno.test("random code keeps running", () => {
  const cpu = new I8086(NO_PORTS);
  cpu.memory.set(noise(cpu.memory.length));
  for (let segment = 0; segment < 0x10000; segment += 32) {
    const { instructions } = Object.assign(cpu, { cs: segment, flags: 0 });
    const spent = cpu.run(100) === "budget";
    const ran = cpu.instructions - instructions;
    assert(spent ? ran === 100 : ran <= 100);
    assertEquals(cpu.ip, cpu.ip & 0xffff);
  }
  assert(cpu.cycles > 2 * cpu.instructions);
});
