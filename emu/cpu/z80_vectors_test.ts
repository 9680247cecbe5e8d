import { assert, assertEquals } from "@std/assert";
import { gunzipSync } from "fflate";
import { join } from "../../cli/path.ts";
import { exists, SHARED } from "../../testdata/test_util.ts";
import { Z80 } from "./z80.ts";

const VECTORS = join(SHARED, "vectors/z80.jsonl.gz");

/** Leaves out `ei` and `p`, which matter only to an interrupt. */
function registersOf({ ram: _ram, ei: _ei, p: _p, ...registers }) {
  return registers;
}

Deno.test({
  name: "every opcode matches the SingleStepTests vectors",
  ignore: !exists(VECTORS),
}, () => {
  const lines = new TextDecoder()
    .decode(gunzipSync(Deno.readFileSync(VECTORS))).trimEnd().split("\n");
  assert(lines.length > 30_000);

  let offered, traffic;
  const cpu = new Z80({
    read(port) {
      traffic.push([port, offered, "r"]);
      return offered;
    },
    write: (port, value) => traffic.push([port, value, "w"]),
  });

  for (const line of lines) {
    const { op, index, initial, final, cycles, ports = [] } = JSON.parse(line);
    Object.assign(cpu, registersOf(initial), { halted: false });
    for (const [address, value] of initial.ram) cpu.memory[address] = value;
    offered = ports[0]?.[1];
    traffic = [];

    const taken = cpu.run(1);

    const expected = registersOf(final);
    const actual = Object.keys(expected).map((name) => [name, cpu[name]]);
    const ram = final.ram.map(([address]) => [address, cpu.memory[address]]);
    assertEquals(
      [Object.fromEntries(actual), ram, taken, traffic],
      [expected, final.ram, cycles, ports],
      `opcode ${op}, case ${index}`,
    );
    for (const [address] of final.ram) cpu.memory[address] = 0;
  }
  assert(cpu.memory.every((byte) => byte === 0), "a stray write");
});
