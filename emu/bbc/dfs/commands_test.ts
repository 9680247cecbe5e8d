import { assertEquals, assertMatch } from "@std/assert";
import answers from "../../../testdata/dfs-answers.json" with { type: "json" };
import { textOf } from "../../../testdata/test_util.ts";
import { emulate } from "../../mod.ts";
import { dfsDiscWith } from "../test_util.ts";
import { SESSION, sessionDisc, tidy } from "./session_test_util.ts";

Deno.test("the DFS commands answer as Acorn's do", async () => {
  const disc = await sessionDisc();
  const { text } = emulate([disc], { keys: SESSION.join("\n") });
  const exchanges = text.split("\n*").slice(1, -1).map((exchange) =>
    tidy(exchange.split("\n"))
  );
  assertEquals(exchanges, answers);
  assertEquals(disc.volume.check(), []);
});

Deno.test("!BOOT runs at switch-on, and SPOOL and EXEC work together", async () => {
  const disc = await dfsDiscWith({
    "!BOOT": "SPOOL LOG\rTYPE A\rSPOOL\r",
    "A": "TITLE NEW\r",
  });
  disc.volume.labelField("boot").set("exec");
  emulate([disc]);
  assertEquals(
    textOf(disc.volume.read("LOG")),
    "*TYPE A\r\nTITLE NEW\r\n*SPOOL\r\n",
  );
  assertEquals(
    emulate([disc], { commands: ["*EXEC A", "SPOOL OPEN", "INFO A"] }).failure,
    undefined,
  );
  assertEquals([
    disc.volume.labelField("title").get(),
    disc.volume.find("OPEN").size > 0,
  ], ["NEW", true]);
});

Deno.test("a script stops at an error, and what is not there says so", async () => {
  const discs = [await dfsDiscWith({ A: "x" }), await dfsDiscWith()];
  assertEquals(
    emulate(discs, { commands: ["COPY 0 3 A", "INFO B", "DELETE A"] }).failure,
    "INFO B failed: Not found",
  );
  assertEquals(discs.map(({ volume }) => volume.list()[0].name), [
    "$.A",
    ":2.$.A",
  ]);
  assertMatch(emulate(discs, { commands: ["RUN B"] }).failure, /^RUN B failed/);
  assertEquals(emulate(discs.slice(1), { commands: ["CAT 1"] }).notices, [
    "drive 1 holds no DFS disc",
  ]);
});
