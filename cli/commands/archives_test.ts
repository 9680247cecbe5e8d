import { assertEquals, assertMatch } from "@std/assert";
import { zipSync } from "fflate";
import { ROOT } from "../../testdata/test_util.ts";
import { Sandbox } from "../test_util.ts";

const addresses = (out) =>
  out.trim().split("\n").map((line) => JSON.parse(line).image);

Deno.test("MMB slots are images, to commands and to the emulator", async () => {
  using box = new Sandbox();
  await box.ok("mmb new b.mmb --slots 3");
  await box.ok("new a.ssd --fs dfs --tracks 40 --title OLD");
  await box.ok("mmb put b.mmb a.ssd a.ssd");
  await box.ok("label b.mmb:1 title=NEW");
  await box.ok(["emu", "b.mmb:1", "-c", "*SAVE MADE 1900 1A00"]);
  await box.ok("mmb lock b.mmb 1");
  await box.fails("rm b.mmb:1 MADE", /slot 1 is locked/);
  await box.fails("mmb put b.mmb a.ssd a.ssd", /no slot is free/);
  assertEquals((await box.json("mmb ls b.mmb")).slots, [
    { slot: 0, title: "OLD", locked: false },
    { slot: 1, title: "NEW", locked: true },
  ]);
  assertEquals(addresses(await box.ok("check --json b.mmb")), [
    "b.mmb:0",
    "b.mmb:1",
  ]);
  await box.ok("mmb get b.mmb -o out");
  assertEquals(box.files("out"), ["000-OLD.ssd", "001-NEW.ssd"]);
  assertEquals(await box.names("out/001-NEW.ssd"), ["$.MADE"]);
});

Deno.test("zip members are read by address, and a bad one stops no other", async () => {
  using box = new Sandbox();
  const disc = Deno.readFileSync(`${ROOT}/testdata/sample-bbc.ssd`);
  box.write(
    "g.zip",
    zipSync({ "bad.ssd": new Uint8Array(9), "d/a.ssd": disc }),
  );
  const { code, out } = await box.run("ls --json g.zip");
  assertEquals([code, addresses(out)], [1, ["g.zip:bad.ssd", "g.zip:d/a.ssd"]]);
  await box.ok("get g.zip/d/a.ssd -o out");
  await box.fails("rm g.zip:d/a.ssd *", /zip cannot be changed/);
  await box.fails("get g.zip", /name one, as in g.zip:bad.ssd/);
  box.write("g.zip:bad.ssd", disc);
  await box.ok("check g.zip:bad.ssd");
});

Deno.test("a tape takes files and gives sidecars, but has no sectors", async () => {
  using box = new Sandbox();
  await box.ok("new t.uef --fs tape");
  await box.ok(`put t.uef ${box.write("LONGERNAME", "hi")} --load 12345678`);
  await box.ok("get t.uef -o out");
  assertMatch(box.text("out/LONGERNAME.inf"), /^LONGERNAME 12345678 12345678 /);
  await box.fails("map t.uef", /it is a tape/);
  await box.fails("dump t.uef", /it is a tape/);
  await box.fails("emu t.uef", /use --cassette/);
});

Deno.test("no file is made that would hide a slot", async () => {
  using box = new Sandbox();
  await box.ok("mmb new b.mmb --slots 3");
  await box.ok("new a.dsd --fs cpn");
  await box.fails("new b.mmb:2 --fs dfs", /inside b.mmb.*mmb put/);
  await box.fails("repair a.dsd -o b.mmb:2", /inside b.mmb/);
  assertEquals(box.files(), ["a.dsd", "b.mmb"]);
});

Deno.test("a DFS directory stays in front, to tape and back", async () => {
  using box = new Sandbox();
  await box.ok("new t.uef --fs tape");
  await box.ok("new a.dsd --fs dfs");
  await box.ok("new b.ssd --fs dfs");
  await box.ok(`put a.dsd ${box.write("hi", "hi")} --as :2.W.POEM`);
  await box.ok("cp a.dsd t.uef");
  assertEquals(await box.names("t.uef"), ["W.POEM"]);
  await box.ok("cp t.uef b.ssd");
  assertEquals(await box.names("b.ssd"), ["W.POEM"]);
});
