// I8086_VECTORS names the `v1` folder of the SingleStepTests/8086 repository.

import { assert, assertEquals } from "@std/assert";
import { gunzipSync } from "node:zlib";
import { join } from "../../cli/path.ts";
import { I8086 } from "./i8086.ts";

const VECTORS = Deno.env.get("I8086_VECTORS");

/** The flags that an opcode defines. `name` is like "27" or "F6.7". */
function definedFlags(metadata, name) {
  const [code, reg] = name.split(".");
  const opcode = metadata.opcodes[code];
  return (opcode.reg?.[reg] ?? opcode)["flags-mask"] ?? 0xffff;
}

function passes(cpu, { initial, final }, mask) {
  Object.assign(cpu, initial.regs);
  for (const [address, value] of initial.ram) cpu.memory[address] = value;

  // A case is a whole instruction, but each turn of a REP counts as one.
  const { cs, ip, sp } = initial.regs;
  const expected = { ...initial.regs, ...final.regs };
  do cpu.run(1); while (
    cpu.cs === cs && cpu.ip === ip && expected.ip !== ip && cpu.cx > expected.cx
  );

  // A divide error leaves the undefined flags on the stack too.
  const masks = new Map();
  if (mask !== 0xffff && expected.sp === (sp - 6 & 0xffff)) {
    const below = (n) => (cpu.ss << 4) + (sp - n & 0xffff) & 0xfffff;
    masks.set(below(2), mask & 0xff).set(below(1), mask >> 8);
  }
  const ram = [...new Map([...initial.ram, ...final.ram])];
  const passed =
    Object.entries(expected).every(([name, value]) =>
      ((cpu[name] ^ value) & (name === "flags" ? mask : 0xffff)) === 0
    ) && ram.every(([address, value]) =>
      ((cpu.memory[address] ^ value) & (masks.get(address) ?? 0xff)) === 0
    );
  for (const [address] of ram) cpu.memory[address] = 0;
  return passed;
}

Deno.test({
  name: "every opcode matches the SingleStepTests vectors",
  ignore: !VECTORS,
}, () => {
  const read = (name) => Deno.readFileSync(join(VECTORS, name));
  const parse = (bytes) => JSON.parse(new TextDecoder().decode(bytes));
  const metadata = parse(read("metadata.json"));
  const failures = [];
  let total = 0;
  let passed = 0;
  for (const { name } of Deno.readDirSync(VECTORS)) {
    if (!name.endsWith(".json.gz")) continue;
    const cpu = new I8086({ read: () => 0xff, write: () => {} });
    const mask = definedFlags(metadata, name.replace(".json.gz", ""));
    const cases = parse(gunzipSync(read(name)));
    const failed = cases.filter((each) => !passes(cpu, each, mask));
    total += cases.length;
    passed += cases.length - failed.length;
    if (failed.length > 0) {
      failures.push(`${name}: ${failed.length}, first ${failed[0].name}`);
    } else if (cpu.memory.some((byte) => byte !== 0)) {
      failures.push(`${name}: a stray write`);
    }
  }
  console.log(`${passed} of ${total} pass`);
  assert(total > 0);
  assertEquals(failures, []);
});
