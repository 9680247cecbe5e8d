// The rules that every command keeps, as docs/commands.md gives them.

import { assert, assertEquals, assertMatch, assertNotMatch } from "@std/assert";
import { range } from "../lib/bytes.ts";
import {
  assertSameBytes,
  bytesOf,
  exists,
  fixture,
  noise,
  textOf,
} from "../testdata/test_util.ts";
import { Sandbox, TORCHDISC } from "./test_util.ts";

const FILE_SYSTEMS = ["cpn", "dfs", "apricot"];

Deno.test("a failure halfway through leaves the image as it was", async () => {
  using box = new Sandbox();
  box.write("one", "1");
  box.write("two", "2");
  box.write("big", noise(800000));
  box.write("bad name", "");
  box.write("sub/one", "again");
  for (const fs of FILE_SYSTEMS) {
    await box.ok(`new ${fs} --fs ${fs}`);
    await box.ok(`put ${fs} two`);
    await box.ok(`attr ${fs} two --set locked`);
    const before = box.read(fs);
    await box.fails(`put ${fs} one big`, /disc is full/);
    await box.fails(["put", fs, "one", "bad name"], /does not fit/);
    await box.fails(`put ${fs} one missing`, /missing: no such file/);
    await box.fails(`put ${fs} one two --force`, /(locked|read-only); .*attr/);
    await box.fails(`put ${fs} one sub/one --force`, /would both be/);
    await box.fails(`rm ${fs} two none --force`, /no file matches none/);
    assertSameBytes(box.read(fs), before);
  }
});

Deno.test("a write that is killed or fails leaves the image whole", async () => {
  using box = new Sandbox();
  const disc = box.disc("cpn/mixed.dsd");
  box.write("a", "a");
  const putWithFault = (fault) => {
    box.write(
      "fault.js",
      `
      const { writeSync } = Deno.FsFile.prototype;
      Deno.FsFile.prototype.writeSync = function (bytes) {
        writeSync.call(this, bytes.subarray(0, 1000));
        ${fault};
      };`,
    );
    const main = TORCHDISC.at(-1);
    return box.exec([
      ...TORCHDISC.slice(0, -1),
      "--preload",
      box.path("fault.js"),
      main,
      "put",
      disc,
      "a",
    ]);
  };
  assertEquals(
    (await putWithFault("Deno.kill(Deno.pid, 'SIGKILL')")).signal,
    "SIGKILL",
  );
  assertSameBytes(box.read(disc), fixture("cpn/mixed.dsd"));
  assertMatch(box.files()[0], /^\.torchdisc-\d+\.tmp$/);

  const { err } = await putWithFault(
    "throw Object.assign(new Error(), { code: 'ENOSPC' })",
  );
  assertMatch(err, /^torchdisc: mixed.dsd: the host's disc is full.*\n$/);
  assertSameBytes(box.read(disc), fixture("cpn/mixed.dsd"));
  assertEquals(box.files(), ["a", "fault.js", disc]);
});

Deno.test("twelve puts at once all land", async () => {
  using box = new Sandbox();
  const files = range(12).map((i) => box.write(`F${i}`, noise(5120, i)));
  for (const fs of FILE_SYSTEMS) {
    await box.ok(`new ${fs} --fs ${fs}`);
    await Promise.all(files.map((file) => box.ok(`put ${fs} ${file}`)));
    await box.ok(`get ${fs} -o out-${fs}`);
    for (const file of files) {
      assertSameBytes(box.read(`out-${fs}/${file}`), box.read(file));
    }
  }
});

Deno.test("an edit keeps the mode, follows a link, and heeds write protection", async () => {
  using box = new Sandbox();
  const disc = box.disc("cpn/mixed.dsd");
  Deno.chmodSync(box.path(disc), 0o640);
  Deno.symlinkSync(disc, box.path("link"));
  await box.ok("mv link ONE.DAT ONF.DAT");
  assert(Deno.lstatSync(box.path("link")).isSymlink);
  assertEquals(Deno.statSync(box.path(disc)).mode & 0o777, 0o640);
  assertSameBytes(box.read(disc), fixture("cpn/mixed.dsd").with(23, 0x46));
  Deno.chmodSync(box.path(disc), 0o444);
  await box.fails("rm link ONF.DAT", /write-protected/);
});

Deno.test("an odd disc is read with a warning, and a damaged one is not edited", async () => {
  using box = new Sandbox();
  box.write("bad.dsd", fixture("cpn/mixed.dsd").fill(0, 0x1000, 0x1200));
  const { code, out, err } = await box.run("ls bad.dsd");
  assertEquals([code, out.split("\n").length], [0, 18]);
  assertMatch(err, /^torchdisc: bad.dsd: warning: /);
  await box.fails("rm bad.dsd ONE.DAT", /too damaged.*torchdisc check/);
});

Deno.test("nothing is overwritten or lost without --force", async () => {
  using box = new Sandbox();
  const disc = box.disc("apricot/data315.img");
  box.write("EMPTY", "\xe2\x82\xac");
  await box.fails(`new ${disc} --fs dfs`, /exists; --force/);
  await box.fails(`put ${disc} EMPTY`, /exists; --force/);
  await box.fails(
    `put ${disc} EMPTY --as EURO --text`,
    /line 1 has €.*--force/,
  );
  await box.fails(`get ${disc}`, /EMPTY: it already exists; --force/);
  assertEquals([box.files(), box.text("EMPTY")], [["EMPTY", disc], "€"]);
  await box.ok(`put ${disc} EMPTY --text --force`);
  await box.ok(`get ${disc} EMPTY --force`);
  assertEquals(box.text("EMPTY"), "EUR");

  await box.ok(`mv ${disc} EMPTY ${disc}`);
  Deno.renameSync(box.path(disc), box.path("DATA315.IMG"));
  await box.fails(`get DATA315.IMG ${disc} --force`, /in the way/);
});

function hostileDisc() {
  const bytes = fixture("apricot/data315.img");
  const rename = (from, to) =>
    bytes.set(bytesOf(to), textOf(bytes).indexOf(from));
  rename("README  TXT", "../../X    ");
  rename("EMPTY      ", "..         ");
  rename("SPLIT   BIN", "\x1b]0;A\x07\n\\   ");
  rename("EXACT   BIN", "/ETC/X     ");
  return bytes;
}

Deno.test("names on a disc never leave the output folder", async () => {
  using box = new Sandbox();
  box.write("evil.img", hostileDisc());
  await box.ok("get evil.img -o a/b/out");
  assertEquals(box.files().filter((file) => !file.startsWith("a/b/out/")), [
    "evil.img",
  ]);
  assertEquals(box.files("a/b/out").length, 6);

  box.write("safe/EMPTY", "mine");
  Deno.mkdirSync(box.path("out"));
  Deno.symlinkSync("../safe", box.path("out/DOCS"));
  Deno.symlinkSync("../safe/EMPTY", box.path("out/EMPTY"));
  const disc = box.disc("apricot/data315.img");
  await box.fails(`get ${disc} -o out --force`, /out\/DOCS: it is in the way/);
  await box.ok(`get ${disc} EMPTY -o out --force`);
  assertEquals([box.files("safe"), box.text("safe/EMPTY")], [
    ["EMPTY"],
    "mine",
  ]);
});

Deno.test("a disc's text is printed only as text, and can be typed back", async () => {
  using box = new Sandbox();
  box.write("evil.img", hostileDisc());
  for (const command of ["ls -l", "ls --json", "map", "check", "dump"]) {
    assertNotMatch(await box.ok(`${command} evil.img`), /(?!\n)\p{Cc}/u);
  }
  for (const name of (await box.ok("ls evil.img")).trim().split("\n")) {
    await box.ok(["cat", "evil.img", name]);
  }
});

Deno.test({
  name: "only a terminal gets colour, and it never gets a file's control codes",
  ignore: Deno.build.os !== "linux" || !exists("/usr/bin/script"),
  async fn() {
    using box = new Sandbox();
    await box.ok("new a.ssd --fs dfs");
    await box.ok("put a.ssd - --as X", "\x1b[2Jhi");
    const onTerminal = async (environment, args) =>
      (await box.exec([
        "script",
        "-qec",
        `env ${environment} ${TORCHDISC.join(" ")} ${args}`,
        "/dev/null",
      ])).out;
    assert(
      (await onTerminal("-u NO_COLOR TERM=xterm", "map a.ssd")).includes(
        "\x1b[",
      ),
    );
    assert(!(await onTerminal("NO_COLOR=1", "map a.ssd")).includes("\x1b"));
    assert(!(await box.ok("map a.ssd")).includes("\x1b"));
    assertEquals(await onTerminal("", "cat a.ssd X"), "␛[2Jhi");
  },
});

Deno.test("an endless or huge image is refused", async () => {
  using box = new Sandbox();
  Deno.truncateSync(box.path(box.write("huge", "")), 2 ** 33);
  await box.fails("ls huge", /128 MiB/);
  await box.fails("ls /dev/zero", /128 MiB/);
});

Deno.test("wrong usage exits with 2, in one line", async () => {
  using box = new Sandbox();
  await box.fails("lss", /no command lss; try `ls`/, 2);
  await box.fails("ls", /too few arguments/, 2);
  await box.fails("ls a --jsno", /did you mean --json/, 2);
  await box.fails("ls a --fs adfs", /expected cpn, apricot, dfs or tape/, 2);
  await box.fails("put a b --load xyz --exec xyz", /expected HEX/, 2);
  await box.fails("new a", /--fs/, 2);
  await box.fails("new a b --fs dfs", /one argument too many/, 2);
  await box.fails("new a --fs cpn --tracks 40", /tracks must be 80/, 2);
  assertEquals(box.files(), []);
});

Deno.test("with several images, a bad one does not stop the rest", async () => {
  using box = new Sandbox();
  const disc = box.disc("cpn/far.dsd");
  box.write("none/notes.txt", "");
  const { code, out, err } = await box.run(`ls --json missing none ${disc}`);
  const lines = out.trim().split("\n").map((line) => JSON.parse(line));
  assertEquals(lines.map(({ image, error }) => [image, typeof error]), [
    ["missing", "string"],
    ["none", "string"],
    [disc, "undefined"],
  ]);
  assertEquals([code, err.split("\n").length], [1, 3]);
});

Deno.test("pipes work, and a closed one ends quietly", async () => {
  using box = new Sandbox();
  box.write("a", "hello");
  const piped = await box.shell(
    "torchdisc new - --fs dfs | torchdisc put - a | gzip | torchdisc cat - a",
  );
  assertEquals([piped.out, piped.err], ["hello", ""]);
  const closed = await box.shell(
    `set -o pipefail; torchdisc cat ${
      box.disc("cpn/far.dsd")
    } FAR.DAT | head -c 1`,
  );
  assertEquals([closed.code, closed.err], [0, ""]);
});

Deno.test("the same inputs give the same image", async () => {
  const build = async (TZ, mtime) => {
    using box = new Sandbox();
    box.env = { TZ, SOURCE_DATE_EPOCH: "455027444" };
    Deno.utimeSync(box.path(box.write("in/a", "a")), mtime, mtime);
    await box.ok("new a.img.gz --fs apricot --title SAME");
    await box.ok("put a.img.gz in");
    await box.ok("mkdir a.img.gz more");
    assertEquals(
      (await box.json("ls a.img.gz")).files[0].modified,
      "1984-06-02T12:30:44",
    );
    return box.read("a.img.gz");
  };
  assertSameBytes(await build("Asia/Tokyo", 4e8), await build("UTC", 9e8));
});

Deno.test("every command has help with an example", async () => {
  using box = new Sandbox();
  const commands = (await box.ok("--help")).split("COMMANDS")[1].match(
    /(?<=^ {2})\w+/gm,
  );
  assert(commands.length >= 14);
  for (const command of commands) {
    assertMatch(
      await box.ok(`${command} --help`),
      new RegExp(`Examples:\n {2}torchdisc ${command} `),
    );
  }
});
