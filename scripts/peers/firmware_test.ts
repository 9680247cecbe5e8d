// Confirms the answers that the emulator's tests expect. After adding a scenario,
// run this with RECORD=1 to store the firmware's answer to it.

import { assertEquals } from "@std/assert";
import { join } from "../../cli/path.ts";
import { Sandbox } from "../../cli/test_util.ts";
import { Vdu } from "../../emu/bbc/vdu.ts";
import {
  discFor,
  plainLines,
  SCENARIOS,
} from "../../emu/torch/scenarios_test_util.ts";
import { Transcript } from "../../emu/transcript.ts";
import { ROOT } from "../../testdata/test_util.ts";
import { HAS_TORCH, runTorch } from "./torchsim_test_util.ts";

const ANSWERS = join(ROOT, "testdata/firmware-answers.json");

async function askFirmware(box, scenario) {
  box.write("a.dsd", (await discFor(scenario)).toBytes());
  box.env.RAW = box.path("vdu.bin");
  const escape = (key) =>
    key === "\x7f" || key >= " "
      ? key
      : `|${String.fromCharCode(key.charCodeAt(0) + 64)}`;
  const lines = scenario.keys.split(/(?<=\r)/).map((line) =>
    `@key ${[...line].map(escape).join("")}`
  );
  await runTorch(box, ["a.dsd", box.disc("cpn/mixed.dsd")], [
    ...lines,
    "@wait 3",
  ]);

  let text = "";
  const transcript = new Transcript((more) => text += more);
  const vdu = new Vdu({ transcript, print() {}, notice() {} });
  for (const byte of box.read("vdu.bin")) vdu.write(byte);
  transcript.flush(true);
  return plainLines(text);
}

Deno.test({
  name: "the real firmware gives the recorded answers",
  ignore: !HAS_TORCH,
  async fn() {
    using box = new Sandbox();
    const answers = {};
    for (const [name, scenario] of Object.entries(SCENARIOS)) {
      answers[name] = await askFirmware(box, scenario);
    }
    if (Deno.env.get("RECORD")) {
      Deno.writeTextFileSync(ANSWERS, `${JSON.stringify(answers, null, 2)}\n`);
    }
    assertEquals(answers, JSON.parse(Deno.readTextFileSync(ANSWERS)));
  },
});
