import { assertEquals, assertMatch } from "@std/assert";
import { textOf } from "../../testdata/test_util.ts";
import { Sandbox } from "../test_util.ts";

const PROGRAM = '\r\0\n\x09\xf1"\x81`"\r\xff';
const LISTING = '10PRINT"{&81}£"\n';

Deno.test("basic list and tokenise undo each other, and overwrite nothing", async () => {
  using box = new Sandbox();
  box.write("GAME", PROGRAM);
  assertEquals(await box.ok("basic list GAME"), LISTING);
  await box.ok("basic tokenise - -o COPY", LISTING);
  assertEquals(textOf(box.read("COPY")), PROGRAM);

  box.write("a.bas", "END");
  await box.fails("basic tokenise a.bas -o COPY", /COPY: it already exists/);
  await box.fails("basic tokenise a.bas -o a.bas -f", /it is the source/);
  await box.fails("basic tokenise GAME -o X", /tokenised already/);
  await box.fails("basic list a.bas", /a.bas: it is not a tokenised/);
});

Deno.test("--basic converts programs, and copies the rest exactly", async () => {
  using box = new Sandbox();
  const others = {
    "CODE": "\xa9\0\x60",
    "NOTE": "Read me\r",
    "!BOOT": 'MODE 7\rCHAIN"GAME"\r',
  };
  for (const [name, text] of Object.entries(others)) {
    box.write(`in/${name}`, text);
  }
  box.write("in/GAME", 'P."{&81}\xa3"\r\n');
  // Source that is meant to stay text, for *EXEC.
  box.write("SPOOL", "10PRINT\r");
  await box.ok("new a.ssd --fs dfs");
  box.write("b.ssd", box.read("a.ssd"));
  const { err } = await box.run("put a.ssd in/. --basic");
  assertMatch(err, /NOTE: warning: it is not BASIC/);
  await box.ok("put a.ssd SPOOL");
  assertEquals(await box.ok("cat a.ssd GAME --basic"), LISTING);

  await box.ok("get a.ssd --basic -o out");
  assertEquals(box.text("out/GAME"), LISTING);
  assertMatch(box.text("out/GAME.inf"), /FF1900 +(FF)?FF8023/);
  assertEquals((await box.run("put b.ssd out/. --basic")).err, "");
  await box.ok("get b.ssd -o back");
  const expected = { ...others, GAME: PROGRAM, SPOOL: "10PRINT\r" };
  for (const [name, content] of Object.entries(expected)) {
    assertEquals(textOf(box.read(`back/${name}`)), content);
  }
});
