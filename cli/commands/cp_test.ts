import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { createImage, openImage } from "../../lib/mod.ts";
import { bytesOf, noise, textOf } from "../../testdata/test_util.ts";
import { Sandbox } from "../test_util.ts";

const SYSTEMS = { ssd: "dfs", dsd: "cpn", img: "apricot" };

/** Each file is `[name, content, options]`. */
async function make(box, name, ...files) {
  const image = await createImage({ filesystem: SYSTEMS[name.slice(-3)] });
  for (const [name, content = name, options] of files) {
    image.volume.write(name, bytesOf(content), { verbatim: true, ...options });
  }
  box.write(name, image.toBytes());
}

async function volumeOf(box, name) {
  return (await openImage(box.read(name), { name })).volume;
}

/** Each file's text, less any padding. */
async function contents(box, name) {
  const volume = await volumeOf(box, name);
  return Object.fromEntries(
    volume.list().map((file) => [
      file.name,
      textOf(volume.read(file)).split("\x1a")[0],
    ]),
  );
}

Deno.test("cp between discs of a kind keeps everything, silently", async () => {
  const modified = "1984-06-01T12:30:44";
  const cases = {
    ssd: [["B.a b", "x", { load: 0xffff1900, exec: 0x8023, locked: true }]],
    dsd: [
      ["5:low.txt", "x", { attributes: ["read-only", "system", "f2"] }],
      ["HOLES", "\0".repeat(4096) + "x", { sparse: true }],
    ],
    img: [["A/B/C.D", "x", { attributes: ["hidden"], modified }]],
  };
  for (const [kind, files] of Object.entries(cases)) {
    using box = new Sandbox();
    await make(box, `a.${kind}`, ...files);
    await make(box, `b.${kind}`);
    const { code, err } = await box.run(`cp a.${kind} b.${kind}`);
    assertEquals([code, err], [0, ""]);
    assertEquals(box.read(`b.${kind}`), box.read(`a.${kind}`), kind);
  }
});

Deno.test("cp maps names, numbers clashes and says so", async () => {
  using box = new Sandbox();
  const names = "5:PROG PROG.COM PROG PROG.C LONGNAME.A1 LONGNAME.A2 A#B.TXT";
  await make(box, "a.dsd", ...names.split(" ").map((name) => [name]));
  await make(box, "b.ssd");
  const { err } = await box.run("cp a.dsd b.ssd --force");
  assertEquals(await contents(box, "b.ssd"), {
    "$.PROG": "PROG",
    "$.PROG~2": "5:PROG",
    "$.PROG~3": "PROG.COM",
    "C.PROG": "PROG.C",
    "$.LONGNAM": "LONGNAME.A1",
    "$.LONGN~2": "LONGNAME.A2",
    "$.AB": "A#B.TXT",
  });
  assertStringIncludes(err, "warning: PROG.COM is copied as $.PROG~3\n");
  assertEquals(err.match(/is copied as/g).length, 6);

  await make(box, "c.ssd", ["CON"], ["B.Game"], ["IN/OUT"], ["/"]);
  await make(box, "d.img");
  await box.ok("cp c.ssd d.img --into BBC");
  assertEquals(await contents(box, "d.img"), {
    "BBC/CON_": "CON",
    "BBC/GAME.B": "B.Game",
    "BBC/INOUT": "IN/OUT",
    "BBC/FILE": "/",
  });
});

Deno.test("cp carries a lock, and names what it cannot carry", async () => {
  using box = new Sandbox();
  box.env.SOURCE_DATE_EPOCH = "454941044";
  await make(box, "a.ssd", ["GAME", "x", { load: 0x1900, locked: true }]);
  for (const name of ["b.img", "c.dsd", "d.ssd"]) await make(box, name);

  assertMatch(
    (await box.run("cp a.ssd b.img")).err,
    /^.*load and execution addresses cannot carry over: \$\.GAME\n$/,
  );
  const { attributes, modified } = (await volumeOf(box, "b.img")).find("GAME");
  assertEquals([attributes, modified], [["read-only"], "1984-06-01T12:30:44"]);
  assertMatch(
    (await box.run("cp b.img c.dsd")).err,
    /time stamps cannot .*\n.*exact lengths .*: GAME\n$/,
  );
  await box.ok("cp c.dsd d.ssd");
  assertEquals((await volumeOf(box, "d.ssd")).find("GAME").locked, true);
});

Deno.test("cp --text converts text and leaves programs alone", async () => {
  using box = new Sandbox();
  await make(box, "a.ssd", ["NOTE", "`5\rok\r"], ["CODE", "\r\0\r"]);
  await make(box, "b.img", ["FRENCH", "caf\x82\r\n"]);
  await box.ok("cp a.ssd b.img --text");
  const { NOTE, CODE } = await contents(box, "b.img");
  assertEquals([NOTE, CODE], ["\x9c5\r\nok\r\n", "\r\0\r"]);

  await box.fails("cp b.img a.ssd FRENCH --text", /FRENCH: line 1 has é/);
  await box.ok("cp b.img a.ssd FRENCH --text --force --as T.CAFE");
  assertEquals((await contents(box, "a.ssd"))["T.CAFE"], "cafe\r");
});

Deno.test("cp is all or nothing", async () => {
  using box = new Sandbox();
  const big = textOf(noise(250_000));
  await make(box, "a.img", ["ONE"], ["TWO"], ["BIG", big]);
  await make(box, "b.ssd", ["TWO", "old"]);
  box.write("cut.img", box.read("a.img").subarray(0, 20_000));
  const before = box.read("b.ssd");
  await box.fails("cp a.img b.ssd ONE TWO", /b\.ssd: \$\.TWO already exists/);
  await box.fails("cp a.img b.ssd --force", /b\.ssd: the disc is full/);
  await box.fails("cp cut.img b.ssd ONE BIG", /cut\.img: BIG runs past/);
  await box.fails("cp a.img b.ssd ONE NONE", /a\.img: no file matches NONE/);
  await box.fails("cp a.img b.ssd --as X", /--as names one file/, 2);
  assertEquals(box.read("b.ssd"), before);

  await box.ok("cp a.img b.ssd TWO --force");
  await box.ok("cp b.ssd b.ssd TWO --as SPARE");
  assertEquals(await contents(box, "b.ssd"), {
    "$.TWO": "TWO",
    "$.SPARE": "TWO",
  });
});
