// One idea works in one way, whichever command it is given to.

import { assertEquals, assertMatch } from "@std/assert";
import { textOf } from "../../testdata/test_util.ts";
import { Sandbox } from "../test_util.ts";

const objects = (out) => out.trim().split("\n").map((line) => JSON.parse(line));

Deno.test("every reporting command takes a folder", async () => {
  using box = new Sandbox();
  box.write("all/notes.txt", "no image");
  await box.ok("new all/a.img --fs apricot");
  for (
    const command of ["ls", "info", "map", "check", "label", "dump", "undelete"]
  ) {
    assertEquals((await box.json(`${command} all`)).image, "all/a.img");
  }
  assertMatch(await box.ok("info all/*.img"), /^all\/a.img:\n/);
});

Deno.test("a failure has its line of JSON, in its turn", async () => {
  using box = new Sandbox();
  box.write("none/notes.txt", "");
  await box.ok("new a.ssd --fs dfs");
  for (const command of ["ls", "check"]) {
    const { code, out } = await box.run(`${command} --json a.ssd none a.ssd`);
    const lines = objects(out);
    assertEquals(lines.map(({ image }) => image), ["a.ssd", "none", "a.ssd"]);
    assertMatch(lines[1].error, /nothing in it is named like a disc image/);
    assertEquals(code, 1);
  }
  const { code, out } = await box.run("mmb ls a.ssd --json");
  assertMatch(JSON.parse(out).error, /no MMB file/);
  assertEquals(code, 1);
  const converted = await box.run("convert none --to imd --json");
  assertMatch(JSON.parse(converted.out).error, /named like a disc image/);
  await box.fails("label a.ssd title=A --json", /cannot go with a change/, 2);
});

Deno.test("a .dsk file is ApriDisk to new, convert and repair", async () => {
  using box = new Sandbox();
  await box.ok("new a.dsk --fs apricot");
  await box.ok("new b.img --fs apricot");
  await box.ok("convert b.img --to apridisk");
  assertMatch(textOf(box.read("a.dsk").subarray(0, 22)), /^ACT Apricot disk/);
  assertEquals(box.read("a.dsk"), box.read("b.dsk"));
  await box.ok("repair a.dsk -o c.dsk");
  await box.fails("repair b.img -o d.dsk", /raw like the original, not .dsk/);
  box.write("raw.dsk", box.read("b.img"));
  await box.ok("repair raw.dsk -o d.dsk");
});

Deno.test("-o refuses a name that promises something else", async () => {
  using box = new Sandbox();
  await box.ok("new a.img --fs apricot");
  await box.fails("repair a.img -o b.zip", /not .zip/);
  await box.fails("convert a.img --to imd -o b.td0", /-o names a folder/, 2);
});

Deno.test("basic list takes -o and --force, as tokenise does", async () => {
  using box = new Sandbox();
  box.write("P", "\r\0\x0a\x05\xe0\r\xff");
  await box.ok("basic list P -o p.bas");
  assertEquals(box.text("p.bas"), "10END\n");
  await box.fails("basic list P -o p.bas", /--force replaces it/);
  await box.ok("basic list P -o p.bas --force");
  await box.fails("basic list P -o P --force", /it is the source/);
  Deno.chmodSync(box.path("p.bas"), 0o444);
  await box.fails("basic list P -o p.bas --force", /write-protected/);
});

Deno.test("mmb put takes --fs and --layout", async () => {
  using box = new Sandbox();
  await box.ok("mmb new B.MMB --slots 1");
  await box.ok("new a.ssd --fs dfs");
  await box.fails("mmb put B.MMB a.ssd --fs cpn", /only a single-density DFS/);
  await box.ok("mmb put B.MMB a.ssd --fs dfs --layout single");
});
