// One BASIC program makes every filing call, on Acorn's DFS and on ours.

import { assert, assertEquals } from "@std/assert";
import { Sandbox } from "../../cli/test_util.ts";
import {
  fileCallsDisc,
  resultsIn,
} from "../../emu/bbc/dfs/file_calls_test_util.ts";
import { bbcMicro } from "../../emu/bbc/micro.ts";
import { SECOND } from "../../emu/clock.ts";
import { memoryDrive } from "../../emu/drive.ts";
import { runUnattended } from "../../emu/unattended.ts";
import { Beeb } from "./jsbeeb_test_util.ts";

Deno.test("the filing calls give the results of Acorn's DFS", async () => {
  using box = new Sandbox();
  const image = await fileCallsDisc();
  const beeb = await Beeb.boot(box.path(box.write("a.dsd", image.toBytes())));
  const rom = beeb.peek(0x8000, 0x4000);
  await beeb.type("*EXEC TEST");
  let theirs = "";
  while (!theirs.includes("\nDone")) {
    assert(beeb.seconds < 100, theirs);
    beeb.run(1);
    theirs += beeb.printed();
  }

  const drives = [memoryDrive(image.volume)];
  const { text } = runUnattended(
    bbcMicro,
    { drives, rom },
    "*EXEC TEST\n",
    100 * SECOND,
  );
  assert(resultsIn(theirs).length > 100);
  assertEquals(resultsIn(text), resultsIn(theirs));
  assertEquals(image.volume.check(), []);
});
