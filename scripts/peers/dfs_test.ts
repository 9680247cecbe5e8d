import { assertEquals, assertMatch } from "@std/assert";
import { Sandbox } from "../../cli/test_util.ts";
import { assertSameBytes, noise } from "../../testdata/test_util.ts";
import { Beeb } from "./jsbeeb_test_util.ts";
import { assertHolds, put } from "./test_util.ts";

/** Free memory runs from here to the screen at 7C00. */
const BUFFER = 0x2000;

const tidy = (lines) => lines.map((line) => line.trim().replace(/ +/g, " "));

/** `*INFO` for a drive, sorted, without the start sectors. */
async function info(beeb, drive = 0) {
  const lines = tidy(await beeb.enter(`*INFO :${drive}.*.*`));
  return lines.map((line) => line.slice(0, -4)).sort();
}

async function assertLoads(beeb, files) {
  for (const [name, data] of Object.entries(files)) {
    beeb.poke(BUFFER, new Uint8Array(data.length));
    assertEquals(await beeb.enter(`*LOAD ${name} 2000`), []);
    assertSameBytes(beeb.peek(BUFFER, data.length), data, `bytes of ${name}`);
  }
}

async function save(beeb, name, data, addresses = "") {
  beeb.poke(BUFFER, data);
  const length = data.length.toString(16).toUpperCase();
  const line = `*SAVE ${name} 2000+${length} ${addresses}`;
  assertEquals(await beeb.enter(line.trim()), []);
  return data;
}

Deno.test("Acorn DFS reads a disc that we edited, and we read what it adds", async () => {
  using box = new Sandbox();
  const files = {
    "$.GAME": noise(5000, 1),
    "$.EMPTY": noise(0),
    "T.HOST": noise(256, 2),
    "B.MOVED": noise(257, 3),
  };
  await box.ok("new a.ssd --fs dfs");
  await put(box, "a.ssd", "GAME", files["$.GAME"]);
  await put(box, "a.ssd", "GONE", noise(3000));
  await put(box, "a.ssd", "EMPTY", files["$.EMPTY"]);
  await put(box, "a.ssd", "T.HOST", files["T.HOST"]);
  await put(
    box,
    "a.ssd",
    "OLD",
    files["B.MOVED"],
    "--load=12345",
    "--exec=2ABCD",
  );
  await box.ok("rm a.ssd GONE");
  await box.ok("mv a.ssd OLD B.MOVED");
  await box.ok("attr a.ssd GAME --set locked --load 1900 --exec 8023");
  await box.ok("attr a.ssd T.HOST --load FFFF0E00 --exec FFFF0E10");
  await box.ok("label a.ssd title=TWELVELETTER boot=run");

  const beeb = await Beeb.boot(box.path("a.ssd"));
  const catalogue = (await beeb.enter("*CAT")).join("\n");
  assertMatch(catalogue, /^TWELVELETTER /);
  assertMatch(catalogue, /Option 2 \(RUN\)/);
  assertEquals(await info(beeb), [
    "$.EMPTY 000000 000000 000000",
    "$.GAME L 001900 008023 001388",
    "B.MOVED 012345 02ABCD 000101",
    "T.HOST FF0E00 FF0E10 000100",
  ]);
  await assertLoads(beeb, files);
  assertMatch((await beeb.enter("*DELETE GAME")).join(), /locked/i);

  // One fits the gap that rm left, and one does not.
  files["$.SMALL"] = await save(beeb, "SMALL", noise(700, 4), "FF1234 FF1900");
  files["N.LARGE"] = await save(beeb, "N.LARGE", noise(9000, 5));
  files["$.NOTHING"] = await save(beeb, "NOTHING", noise(0));
  await beeb.enter("*ACCESS SMALL L");
  await beeb.enter("*TITLE THEIRS");
  box.write("a.ssd", beeb.disc());

  await assertHolds(box, "a.ssd", files);
  const { load, exec, locked } = (await box.json("ls a.ssd")).files
    .find(({ name }) => name === "$.SMALL");
  assertEquals([load, exec, locked], [0xffff1900, 0xffff1234, true]);
  assertMatch(await box.ok("label a.ssd title"), /THEIRS/);
});

Deno.test("Acorn DFS reads and adds to a disc that put --compact rearranged", async () => {
  using box = new Sandbox();
  const files = {
    "$.KEEP1": noise(20000, 1),
    "$.EMPTY": noise(0),
    "$.KEEP2": noise(20001, 2),
  };
  const big = noise(0xe000, 3);
  await box.ok("new a.ssd --fs dfs --tracks 40");
  for (const [i, [name, data]] of Object.entries(files).entries()) {
    await put(box, "a.ssd", `GAP${i}`, noise(15000));
    await put(box, "a.ssd", name, data);
  }
  await box.ok("rm a.ssd GAP*");
  await box.fails(["put", "a.ssd", box.write("BIG", big)], /--compact/);
  await box.ok("put a.ssd BIG --compact");

  const beeb = await Beeb.boot(box.path("a.ssd"));
  await assertLoads(beeb, files);
  files["$.MORE"] = await save(beeb, "MORE", noise(2000, 4));
  // Its own compaction trusts the order of our catalogue.
  assertEquals(await beeb.enter("*DELETE KEEP1"), []);
  delete files["$.KEEP1"];
  await beeb.enter("*COMPACT");
  box.write("a.ssd", beeb.disc());
  await assertHolds(box, "a.ssd", { ...files, "$.BIG": big });
});

Deno.test("Acorn DFS uses both sides of a .dsd, and files past 64K", async () => {
  using box = new Sandbox();
  // The length of this, and so the start of the next, need their high bits.
  const long = noise(0x21234, 1);
  const files = { "$.FRONT": noise(3000, 2), ":2.$.BACK": noise(6000, 3) };
  await box.ok("new a.dsd --fs dfs");
  await put(box, "a.dsd", ":2.$.LONG", long);
  for (const [name, data] of Object.entries(files)) {
    await put(box, "a.dsd", name, data);
  }
  await box.ok("label a.dsd :2.title=REVERSE");

  const beeb = await Beeb.boot(box.path("a.dsd"));
  assertMatch((await beeb.enter("*CAT 2"))[0], /^REVERSE /);
  assertEquals(await info(beeb, 2), [
    "$.BACK 000000 000000 001770",
    "$.LONG 000000 000000 021234",
  ]);
  await assertLoads(beeb, files);
  assertEquals(
    tidy(await beeb.enter('F=OPENIN":2.LONG":PTR#F=&21233')),
    [],
  );
  assertEquals(tidy(await beeb.enter("P.BGET#F:CLOSE#F")), [`${long.at(-1)}`]);

  files[":2.$.NEW"] = await save(beeb, ":2.$.NEW", noise(4000, 4));
  files["$.NEW"] = await save(beeb, "NEW", noise(300, 5));
  box.write("a.dsd", beeb.disc());
  await assertHolds(box, "a.dsd", { ...files, ":2.$.LONG": long });
});
