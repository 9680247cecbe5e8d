import { assertEquals } from "@std/assert";
import answers from "../../testdata/firmware-answers.json" with {
  type: "json",
};
import { openFixture } from "../../testdata/test_util.ts";
import { discFor, plainLines, SCENARIOS } from "./scenarios_test_util.ts";
import { runTorch } from "./test_util.ts";

for (const [name, scenario] of Object.entries(SCENARIOS)) {
  Deno.test(`as on the real firmware: ${name}`, async () => {
    const discs = [await discFor(scenario), await openFixture("cpn/mixed.dsd")];
    const { text } = runTorch(discs, { keys: scenario.keys });
    assertEquals(plainLines(text), answers[name]);
    for (const { volume } of discs) assertEquals(volume.check(), []);
  });
}
