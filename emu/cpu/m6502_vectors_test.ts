import { assert, assertEquals } from "@std/assert";
import { gunzipSync } from "fflate";
import { join } from "../../cli/path.ts";
import { exists, SHARED } from "../../testdata/test_util.ts";
import { M6502 } from "./m6502.ts";

const VECTORS = join(SHARED, "vectors/6502.jsonl.gz");

Deno.test({
  name: "every documented 6502 opcode matches the SingleStepTests vectors",
  ignore: !exists(VECTORS),
}, () => {
  const cases = new TextDecoder()
    .decode(gunzipSync(Deno.readFileSync(VECTORS))).trimEnd().split("\n")
    .map((line) => JSON.parse(line));
  assertEquals(new Set(cases.map(({ op }) => op)).size, 151);

  const cpu = new M6502(new Uint8Array(0x10000), {});
  for (const { op, index, initial, final, cycles } of cases) {
    const { ram: contents, ...registers } = initial;
    Object.assign(cpu, registers);
    for (const [address, value] of contents) cpu.memory[address] = value;

    cpu.run(1);

    const { pc, s, a, x, y, p } = cpu;
    const ram = final.ram.map(([address]) => [address, cpu.memory[address]]);
    assertEquals(
      [{ pc, s, a, x, y, p, ram }, cpu.cycles],
      [final, cycles],
      `opcode ${op}, case ${index}`,
    );
    for (const [address] of final.ram) cpu.memory[address] = 0;
  }
  assert(cpu.memory.every((byte) => byte === 0), "a stray write");
});
