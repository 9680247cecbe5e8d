// Confirms the answers that the emulator's DFS tests expect. RECORD=1 stores them.

import { assertEquals } from "@std/assert";
import { join } from "../../cli/path.ts";
import { Sandbox } from "../../cli/test_util.ts";
import {
  SESSION,
  sessionDisc,
  tidy,
} from "../../emu/bbc/dfs/session_test_util.ts";
import { ROOT } from "../../testdata/test_util.ts";
import { Beeb } from "./jsbeeb_test_util.ts";

const ANSWERS = join(ROOT, "testdata/dfs-answers.json");

Deno.test("Acorn DFS gives the recorded answers", async () => {
  using box = new Sandbox();
  const beeb = await Beeb.boot(
    box.path(box.write("a.dsd", (await sessionDisc()).toBytes())),
  );
  const answers = [];
  for (const command of SESSION) {
    // Copying overwrites BASIC's program, and BASIC then complains after each error.
    if (answers.at(-1)?.[0].startsWith("COPY")) await beeb.enter("NEW");
    answers.push([command, ...tidy(await beeb.enter(`*${command}`))]);
  }
  if (Deno.env.get("RECORD")) {
    Deno.writeTextFileSync(ANSWERS, `${JSON.stringify(answers, null, 2)}\n`);
  }
  assertEquals(answers, JSON.parse(Deno.readTextFileSync(ANSWERS)));
});
