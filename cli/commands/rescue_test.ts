import { assertEquals, assertMatch, assertObjectMatch } from "@std/assert";
import {
  assertSameBytes,
  exists,
  fixture,
  noise,
  SHARED,
} from "../../testdata/test_util.ts";
import { Sandbox } from "../test_util.ts";

const UNCLOSED = "cpn/unclosed.dsd";

Deno.test("repair keeps the original unless told otherwise", async () => {
  using box = new Sandbox();
  const disc = box.disc(UNCLOSED);
  assertMatch(await box.ok(`check ${disc}`), /torchdisc repair/);
  assertObjectMatch(await box.json(`repair ${disc} --dry-run`), {
    damaged: false,
    mends: [{ kind: "unclosed" }],
  });
  await box.ok(`repair ${disc} -o new.dsd`);
  await box.fails(`repair ${disc} -o new.dsd`, /already exists/);
  await box.fails(`repair ${disc} -o ${disc} --force`, /it is the source/);
  const piped = await box.run("repair -", fixture(UNCLOSED));
  assertSameBytes(piped.bytes, box.read("new.dsd"));

  box.write(`${disc}.bak`, "earlier");
  assertMatch(await box.ok(`repair ${disc}`), /kept as unclosed.dsd.bak2/);
  assertSameBytes(box.read(`${disc}.bak2`), fixture(UNCLOSED));
  assertSameBytes(box.read(disc), box.read("new.dsd"));
  assertEquals(box.text(`${disc}.bak`), "earlier");
  assertMatch(await box.ok(`repair ${disc}`), /nothing to mend/);
  await box.ok(`repair ${box.disc(UNCLOSED)} --no-backup`);
  assertEquals(box.files(), ["new.dsd", disc, `${disc}.bak`, `${disc}.bak2`]);
});

Deno.test("repair says what it could not mend, and exits with 1", async () => {
  using box = new Sandbox();
  box.write("a.dsd", fixture("cpn/mixed.dsd").copyWithin(16, 0, 4));
  const { code, out } = await box.run("repair a.dsd");
  assertMatch(out, /not mended \(cross-linked\)[^]*still damaged/);
  assertEquals(code, 1);
});

Deno.test("undelete changes the image only with --in-place", async () => {
  using box = new Sandbox();
  await box.ok("new a.img --fs apricot");
  await box.ok(`put a.img ${box.write("NOTE.TXT", noise(3000))}`);
  await box.ok("rm a.img NOTE.TXT");
  const before = box.read("a.img");
  assertMatch(await box.ok("undelete a.img"), /^_OTE.TXT +3000 +likely/);
  await box.fails("undelete a.img NOTE.TXT", /already exists/);
  await box.ok("undelete a.img --all -o out");
  assertSameBytes(box.read("out/_OTE.TXT"), noise(3000));
  assertSameBytes(box.read("a.img"), before);
  await box.ok("undelete a.img NOTE.TXT --in-place");
  assertEquals(await box.names("a.img"), ["NOTE.TXT"]);
});

Deno.test("a rescue command says where it has no meaning", async () => {
  using box = new Sandbox();
  await box.ok("new a.ssd --fs dfs");
  await box.ok("compact a.ssd");
  await box.fails("repair a.ssd", /DFS disc has no map/);
  await box.fails("undelete a.ssd", /DFS keeps no record/);
  await box.fails(`compact ${box.disc(UNCLOSED)}`, /only DFS/);
});

Deno.test("a repaired copy is not named as another container", async () => {
  using box = new Sandbox();
  await box.ok("new a.imd.gz --fs cpn");
  for (const name of ["b.dsd", "b.imd", "b.hfe.gz"]) {
    await box.fails(`repair a.imd.gz -o ${name}`, /the copy is gzipped imd/);
  }
  await box.ok("repair a.imd.gz -o b.IMD.gz");
  assertEquals(box.files(), ["a.imd.gz", "b.IMD.gz"]);
});

Deno.test("a Teledisk image refuses an edit, and names the way out", {
  ignore: !exists(SHARED),
}, async () => {
  using box = new Sandbox();
  box.write(
    "a.gz",
    Deno.readFileSync(`${SHARED}/discs/apricot/data315.td0.gz`),
  );
  await box.fails("mkdir a.gz NEW", /read-only; "torchdisc convert"/);
});

Deno.test("emu warns of a disc's bad sectors", async () => {
  using box = new Sandbox();
  await box.ok("new a.imd --fs dfs");
  const bytes = box.read("a.imd");
  // The last record is a filled sector; four more marks it as bad.
  box.write("a.imd", bytes.with(-2, bytes.at(-2) + 4));
  const { code, err } = await box.run("emu a.imd -c *CAT");
  assertMatch(err, /a.imd: warning: the image has 1 bad sector/);
  assertEquals(code, 0);
});
