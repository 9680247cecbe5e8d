import { assert, assertEquals, assertMatch } from "@std/assert";
import { assertSameBytes, noise, textOf } from "../../testdata/test_util.ts";
import { Sandbox } from "../test_util.ts";

const byName = (a, b) => a.name < b.name ? -1 : 1;

Deno.test("ls shows names, details, or JSON", async () => {
  using box = new Sandbox();
  const disc = box.disc("dfs/odd-addresses.ssd");
  assertEquals(
    await box.ok(`ls ${disc}`),
    "$.EMPTY\n$.BIG\n$.TWO\n$.ONE\n$.LOW\n",
  );
  assertMatch(
    await box.ok(`ls -l ${disc}`),
    /^\$\.BIG +70000 {2}FF1900 {2}FF8023$/m,
  );
  const { files, ...rest } = await box.json(`ls --hash ${disc}`);
  assertEquals(rest, {
    image: disc,
    container: "raw",
    filesystem: "dfs",
    folders: [],
    warnings: [],
  });
  assertEquals(files[0], {
    name: "$.EMPTY",
    size: 0,
    load: 0xffff1900,
    exec: 0xffff8023,
    locked: false,
    sha256: "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855",
  });
});

Deno.test("get then put restores DFS names, addresses, locks and sides", async () => {
  for (const name of ["names", "addresses"]) {
    using box = new Sandbox();
    await box.ok(`get ${box.disc(`dfs/odd-${name}.ssd`)} -o first`);
    await box.shell("rm -f first/TWIN~2*");
    await box.ok("new a.dsd --fs dfs");
    await box.ok("put a.dsd first");
    await box.ok("put a.dsd first --into :2");
    await box.ok(["attr", "a.dsd", ":2.*", "--set", "locked"]);
    const expected = (await box.json("ls --hash a.dsd")).files.sort(byName);
    const original = (await box.json(`ls --hash odd-${name}.ssd`)).files.filter(
      ({ size }) => size !== 105,
    );
    assertEquals(
      expected.filter((file) => !file.locked),
      original.sort(byName),
    );

    await box.ok("get a.dsd -o out");
    await box.ok("new b.dsd --fs dfs");
    await box.ok([
      "put",
      "b.dsd",
      ...box.files("out").map((file) => `out/${file}`),
    ]);
    assertEquals(
      (await box.json("ls --hash b.dsd")).files.sort(byName),
      expected,
    );
  }
});

Deno.test("get then put restores CPN users and Apricot folders and times", async () => {
  for (
    const [fixture, fs] of [["cpn/mixed.dsd", "cpn"], [
      "apricot/data315.img",
      "apricot",
    ]]
  ) {
    using box = new Sandbox();
    box.env.TZ = "America/New_York";
    const disc = box.disc(fixture);
    await box.ok(`get ${disc} -o out`);
    await box.ok(`new copy --fs ${fs}`);
    await box.ok("put copy out/.");
    const essence = async (image) =>
      (await box.json(`ls --hash ${image}`)).files
        .map(({ name, sha256, modified }) =>
          `${name.toUpperCase()} ${sha256} ${modified}`
        ).sort();
    assertEquals(await essence("copy"), await essence(disc));
  }
});

Deno.test("put takes a folder, empty ones too, and skips what is hidden", async () => {
  using box = new Sandbox();
  box.write("docs/b.txt", "b");
  box.write("docs/sub/a.txt", "a");
  box.write("docs/.DS_Store", "");
  Deno.mkdirSync(box.path("docs/none"));
  await box.ok("new docs/a.img --fs apricot");
  await box.ok("put docs/a.img docs");
  assertEquals(
    await box.ok("ls docs/a.img"),
    "DOCS/B.TXT\nDOCS/SUB/A.TXT\nDOCS/NONE/\n",
  );
});

Deno.test("put suggests a name that then works", async () => {
  using box = new Sandbox();
  const file = box.write("my long notes.text", "x");
  for (
    const [fs, name] of [["cpn", "MYLONGNO.TEX"], ["dfs", "MYLONGN"], [
      "apricot",
      "MYLONGNO.TEX",
    ]]
  ) {
    await box.ok(`new ${fs} --fs ${fs}`);
    await box.fails(
      ["put", fs, file],
      new RegExp(`my long notes.text does not fit.*try --as ${name}$`, "im"),
    );
    await box.ok(["put", fs, file, "--as", name]);
  }
});

Deno.test("flags win over a sidecar, which may also describe the disc", async () => {
  using box = new Sandbox();
  box.write("in/prog", "x");
  box.write("in/prog.INF", "G.Game 1900 8023 L");
  box.write("in/$.inf", '"$." 0 0 0 00 TITLE=GAMES OPT=3');
  await box.ok("new a.ssd --fs dfs");
  await box.ok("put a.ssd in --exec FF2000");
  await box.ok("put a.ssd in/prog --no-inf --load &3000");
  assertEquals((await box.json("ls a.ssd")).files, [
    { name: "$.prog", size: 1, load: 0x3000, exec: 0x3000, locked: false },
    { name: "G.Game", size: 1, load: 0x1900, exec: 0xffff2000, locked: true },
  ]);
  assertEquals(await box.ok("label a.ssd title boot"), "GAMES\nexec\n");
  await box.fails("put a.ssd in/prog.INF", /sidecar of in\/prog/);
});

Deno.test("--text converts both ways, and without it bytes are exact", async () => {
  using box = new Sandbox();
  box.write("a", "\xff\xfe\xa3\x005\0\r\0\n\0");
  box.write("b", noise(1024));
  for (
    const [fs, stored] of [["cpn", "`5\r\n".padEnd(128, "\x1a")], [
      "dfs",
      "`5\r",
    ], ["apricot", "\x9c5\r\n"]]
  ) {
    await box.ok(`new ${fs} --fs ${fs}`);
    await box.ok(`put ${fs} a --text`);
    await box.ok(`put ${fs} b`);
    assertEquals(textOf((await box.run(`cat ${fs} a`)).bytes), stored);
    assertEquals(await box.ok(`cat ${fs} a --text`), "£5\n");
    assertSameBytes((await box.run(`get ${fs} b -o -`)).bytes, noise(1024));
  }
});

Deno.test("get salvages a damaged file, and exits with 1", async () => {
  using box = new Sandbox();
  box.write(
    "cut.ssd",
    box.read(box.disc("dfs/odd-addresses.ssd")).subarray(0, 9000),
  );
  const { code, err } = await box.run("get cut.ssd -o out --no-inf");
  assertMatch(
    err,
    /\$\.BIG runs past the end of the image, so its copy is incomplete/,
  );
  assertEquals([code, box.files("out")], [1, [
    "BIG",
    "EMPTY",
    "LOW",
    "ONE",
    "TWO",
  ]]);
});

Deno.test("rm, mv, attr and mkdir edit an Apricot disc", async () => {
  using box = new Sandbox();
  const disc = box.disc("apricot/system720.img");
  await box.fails(`rm ${disc} IO.SYS`, /system file; --force/);
  await box.fails(`rm ${disc} DOCS`, /not empty; add --recursive/);
  await box.ok(`mkdir ${disc} new/bin`);
  await box.fails(`mkdir ${disc} new`, /already exists/);
  await box.fails(`mv ${disc} *.BIN new/bin`, /EXACT.BIN is read-only/);
  await box.ok(
    `attr ${disc} exact.bin --clear locked,archived --set hidden --modified 1985-01-02`,
  );
  await box.ok(`mv ${disc} *.BIN new/bin`);
  await box.fails(`mv ${disc} EMPTY README.TXT`, /already exists; --force/);
  await box.ok(`mv ${disc} EMPTY README.TXT --force`);
  await box.ok(`rm -r ${disc} docs`);
  assertEquals((await box.names(disc)).slice(4).sort(), [
    "NEW/BIN/EXACT.BIN",
    "NEW/BIN/SPLIT.BIN",
    "README.TXT",
  ]);
  assertEquals((await box.json(`attr ${disc} new/bin/exact.bin`)).files, [
    {
      name: "NEW/BIN/EXACT.BIN",
      size: 1024,
      attributes: ["hidden"],
      modified: "1985-01-02T00:00:00",
    },
  ]);
  await box.ok(`check ${disc}`);
});

Deno.test("mv changes a file's user, drive or directory", async () => {
  using box = new Sandbox();
  const disc = box.disc("cpn/mixed.dsd");
  await box.ok(`mv ${disc} lower.txt 9:`);
  await box.ok(`rm ${disc} *.DAT --force`);
  assertEquals(await box.names(disc), [
    "NOEXT",
    "9:lower.txt",
    "5:ONE.DAT",
    "31:U31.DAT",
  ]);
  await box.fails(`mkdir ${disc} A`, /no folders/);

  await box.ok("new a.dsd --fs dfs");
  await box.ok("put a.dsd - --as X --load 1900", "data");
  await box.ok("mv a.dsd X :2.B.");
  const [file] = (await box.json("ls a.dsd")).files;
  assert(file.name === ":2.B.X" && file.load === 0x1900);
});

Deno.test("get --text leaves a binary file exact, and says so", async () => {
  using box = new Sandbox();
  await box.ok("new a.dsd --fs cpn");
  await box.ok([
    "put",
    "a.dsd",
    box.write("A.COM", "\xcd\x05\0\r\n\x1a".repeat(64)),
  ]);
  assertMatch(
    (await box.run("get a.dsd -o out --text")).err,
    /A.COM is not text/,
  );
  assertSameBytes(box.read("out/A.COM"), box.read("A.COM"));
});

Deno.test("a name or flag meant for another kind of disc is refused", async () => {
  using box = new Sandbox();
  for (const name of ["x.dsd", "x.SSD.gz"]) {
    await box.fails(`new ${name} --fs apricot`, /name an Apricot disc .img/, 2);
  }
  assertEquals(box.files(), []);
  box.write("F", "x");
  await box.ok("new a.ssd --fs dfs");
  await box.ok("new b.dsd --fs cpn");
  await box.fails("put a.ssd F --sparse", /a.ssd: .*drop --sparse/);
  await box.fails("put b.dsd F --compact", /b.dsd: .*drop --compact/);
  await box.ok("put a.ssd F --compact");
  await box.fails("cp a.ssd b.dsd --compact", /b.dsd: .*drop --compact/);
  await box.ok("put b.dsd F --sparse");
});
