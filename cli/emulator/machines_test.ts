import { assertEquals, assertMatch } from "@std/assert";
import { Sandbox } from "../test_util.ts";
import { loadModel, MACHINES } from "./machines.ts";

Deno.test("each machine is what the table says it is", async () => {
  for (const kind of Object.values(MACHINES)) {
    const { name, filesystem } = await loadModel(kind);
    assertEquals([name, filesystem], [kind.title, kind.filesystem]);
  }
});

Deno.test("--machine starts each on its demo disc", async () => {
  using box = new Sandbox();
  assertMatch(await box.ok("emu --machine torch -c DIR"), /MANDEL/);
  assertMatch(await box.ok("emu --machine bbc -c CAT"), /Drive 0/);
  assertMatch(await box.ok("emu --machine apricot -c DIR"), /^A>DIR$/m);
});

Deno.test("a flag for another machine is refused, and nothing is made", async () => {
  using box = new Sandbox();
  for (
    const [machine, flag] of [
      ["torch", "--rom a"],
      ["bbc", "--punch a"],
      ["apricot", "--iobyte"],
      ["apricot", "--analogue 1=0"],
    ]
  ) {
    const pattern = new RegExp(`takes no ${flag.split(" ")[0]}, which is for`);
    await box.fails(`emu --machine ${machine} ${flag}`, pattern, 2);
  }
  assertEquals(box.files(), []);
});

Deno.test("a drive that the machine cannot use is refused", async () => {
  using box = new Sandbox();
  await box.ok("new a.ssd --fs dfs");
  await box.fails("emu . a.ssd", /cannot use a folder.*torchdisc put/);
  await box.fails("emu --machine apricot a.ssd", /Apricot cannot read dfs/);
});

Deno.test("two flags cannot share a file", async () => {
  using box = new Sandbox();
  await box.fails("emu --printer a --sound ./a", /--printer and --sound/, 2);
  assertEquals(box.files(), []);
  box.write("a", "tape");
  await box.fails("emu --reader a --punch a", /--punch and --reader/, 2);
});
