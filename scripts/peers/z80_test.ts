import { assert, assertEquals } from "@std/assert";
import { runCore } from "../bench/cores.ts";
import { prepareCores } from "../bench/z80_cores.ts";

Deno.test("the Z80 benchmark's checksum", async (t) => {
  const scratch = Deno.makeTempDirSync({ prefix: "torchdisc-z80-" });
  try {
    const [ours, ...peers] = prepareCores(scratch);
    const { checksum } = runCore(ours.command);
    assert(checksum !== 0);
    for (const { name, command } of peers) {
      await t.step({
        name: `is the same on ${name}`,
        ignore: !command,
        fn: () => assertEquals(runCore(command).checksum, checksum),
      });
    }
  } finally {
    Deno.removeSync(scratch, { recursive: true });
  }
});
