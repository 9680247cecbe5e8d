import { assertEquals, assertMatch, assertObjectMatch } from "@std/assert";
import { assertSameBytes, fixture } from "../../testdata/test_util.ts";
import { Sandbox } from "../test_util.ts";

Deno.test("info says what an image is and how full", async () => {
  using box = new Sandbox();
  const disc = box.disc("cpn/mixed-sequential.ssd");
  assertMatch(
    await box.ok(`info ${disc}`),
    /Torch CPN[^]*sequential[^]*\d+% full/,
  );
  assertObjectMatch(await box.json(`info ${box.disc("cpn/far.dsd")}`), {
    filesystem: "cpn",
    files: 1,
    capacity: 1580 * 256,
    used: 4 * 256,
    geometry: { layout: "interleaved" },
  });
});

Deno.test("info gives the Apricot boot ROM's verdict", async () => {
  using box = new Sandbox();
  const disc = box.disc("apricot/data315.img");
  assertMatch(
    await box.ok(`info ${disc}`),
    /^boot ROM +refuses it with error 99: it is a data disc$/m,
  );
  assertEquals((await box.json(`info ${disc}`)).bootRom, {
    accepted: false,
    error: 99,
    reason: "it is a data disc",
  });
  const torch = await box.json(`info ${box.disc("cpn/far.dsd")}`);
  assertEquals(torch.bootRom, undefined);
});

Deno.test("map draws the disc, with a legend", async () => {
  using box = new Sandbox();
  const disc = box.disc("dfs/odd-ends-mid-sector.ssd");
  const picture = await box.ok(`map ${disc}`);
  assertMatch(picture, /^ {2}0 {2}##AAABB\.{53}$/m);
  assertMatch(picture, /^B {2}\$\.TWO +2 sectors \(5-6\)$/m);
  assertEquals((await box.json(`map ${disc}`)).areas[0].owners[1], {
    kind: "file",
    name: "$.ONE",
    count: 3,
    runs: [[2, 4]],
  });
});

Deno.test("dump shows a sector by number or by address", async () => {
  using box = new Sandbox();
  const disc = box.disc("cpn/mixed-sequential.ssd");
  assertMatch(
    await box.ok(`dump ${disc} 0x18`),
    /side 1, sector 8, at offset 0x32800\n0000 {2}D6 D7 D8/,
  );
  assertEquals(
    await box.json(`dump ${disc} 0/1/8`),
    await box.json(`dump ${disc} &18`),
  );
  assertEquals((await box.json(`dump ${disc} 8-17`)).sectors.length, 4);
  await box.fails(`dump ${disc} 0x1A`, /no sector 0x1A.*79\/1\/9/);
  await box.fails(`dump ${disc} x`, /not a sector/, 2);
});

Deno.test("label changes only the bytes of the fields named", async () => {
  using box = new Sandbox();
  const disc = box.disc("apricot/data315.img");
  assertMatch(await box.ok(`label ${disc}`), /^transmit-baud +9600 baud /m);
  await box.ok(`label ${disc} transmit-baud=1200 font-name=FONT=TEST02`);
  assertSameBytes(
    box.read(disc),
    fixture("apricot/data315.img").with(0xb0, 8).with(0x6a, 0x32),
  );
  await box.fails(`label ${disc} baud=1`, /use transmit-baud or receive-baud/);
  await box.fails(
    `label ${box.disc("apricot/system720.img")} root-entries=112`,
    /files are found; --force/,
  );

  await box.ok("new a.dsd --fs dfs --title FRONT --boot 3");
  await box.ok("label a.dsd :2.title=BACK");
  assertEquals((await box.json("label a.dsd")).label, {
    "title": "FRONT",
    "boot": "exec",
    ":2.title": "BACK",
    ":2.boot": "off",
  });

  await box.ok(`label ${box.disc("cpn/blank.dsd")} text=Mine`);
  assertEquals(
    await box.ok("label blank.dsd text format-version"),
    "Mine\n0x83\n",
  );
});

Deno.test("check exits with 1 for damage, and 0 for an oddity", async () => {
  using box = new Sandbox();
  assertMatch(
    await box.ok(`check ${box.disc("cpn/unclosed.dsd")}`),
    /oddity \(unclosed\)[^]*sound/,
  );
  box.write("bad.img", fixture("apricot/data315.img").with(2000, 7));
  const { code, out } = await box.run("check bad.img --json");
  assertEquals(code, 1);
  assertObjectMatch(JSON.parse(out), {
    damaged: true,
    findings: [{ severity: "damage", kind: "fats-differ" }],
  });
});
