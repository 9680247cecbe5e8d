import { assert, assertEquals, assertMatch } from "@std/assert";
import {
  assemble,
  discWith,
  program,
  step,
} from "../../emu/torch/test_util.ts";
import { buildTorchDemo } from "../../scripts/torch_demo.ts";
import {
  assertSameBytes,
  bytesOf,
  noise,
  ROOT,
  textOf,
} from "../../testdata/test_util.ts";
import { join } from "../path.ts";
import { Sandbox, TORCHDISC } from "../test_util.ts";

const { ask, call, fcb, print } = step;

async function boxWith(files) {
  const box = new Sandbox();
  box.write("a.dsd", (await discWith(files)).toBytes());
  return box;
}

/** Runs `emu`, does something once it has printed "wait", then types a key. */
async function whileWaiting(box, args, meanwhile) {
  const child = box.spawn([...TORCHDISC, "emu", ...args], "piped");
  const reader = child.stdout.getReader();
  for (let text = ""; !text.includes("wait");) {
    text += textOf((await reader.read()).value);
  }
  await meanwhile(child);
  await new Blob(["k"]).stream().pipeTo(child.stdin).catch(() => {});
  while (!(await reader.read()).done);
  return {
    err: await new Response(child.stderr).text(),
    code: (await child.status).code,
  };
}

const WRITE_AND_WAIT = program([
  fcb("B:MINE.DAT"),
  call(22),
  call(21),
  print("wait"),
  call(3),
]);

Deno.test("the demo disc is built from its sources, and its programs run", async () => {
  assertSameBytes(
    Deno.readFileSync(join(ROOT, "testdata/demo-torch.dsd")),
    await buildTorchDemo(),
  );
  using box = new Sandbox();
  assertEquals(
    await box.ok(["emu", "-c", "hello you", "-c", "WC AUTOBOOT.SUB"]),
    "NoNet:0A>hello you\nHello, YOU!\nNoNet:0A>WC AUTOBOOT.SUB\n0 lines, 2 words, 16 characters\n",
  );
  assertMatch(await box.ok("emu -c MANDEL"), /@{40}/);
});

Deno.test("-c stops at the first command that fails, and skips the start-up file", async () => {
  using box = await boxWith({ "AUTOBOOT.SUB": "SAVE 1 BOOTED\r" });
  const { code, out, err } = await box.run([
    "emu",
    "a.dsd",
    "-c",
    "SAVE 1 A",
    "-c",
    "NONE",
    "-c",
    "SAVE 1 B",
  ]);
  assertEquals([code, err], [
    1,
    "torchdisc: a.dsd: NONE failed: File not found - 'NONE'\n",
  ]);
  assertMatch(out, /File not found - 'NONE'\n$/);
  assertEquals(await box.names("a.dsd"), ["AUTOBOOT.SUB", "A"]);
});

Deno.test("piped keys are typed in any encoding, and their end stops the run", async () => {
  using box = new Sandbox();
  const utf16 = Uint8Array.from(
    [..."\ufeffhello £\r\nhello".split("")].flatMap((
      c,
    ) => [c.charCodeAt(0) & 255, c.charCodeAt(0) >> 8]),
  );
  for (
    const keys of [
      "hello £\nhello\n",
      "\ufeffhello £\r\nhello",
      utf16,
      bytesOf("hello \xa3\rhello\r"),
    ]
  ) {
    assertMatch(
      await box.ok("emu", keys),
      />hello £\nHello, £!\nNoNet:0A>hello\nHello, world!\nNoNet:0A>\n$/,
    );
  }
  await box.fails("emu -c COLOURS", /waiting for a key/);
});

Deno.test("a runaway or a crash ends with a message, and the disc is sound", async () => {
  using box = await boxWith({
    "FILL.COM": program([fcb("BIG"), call(22), "again:", call(21), "jr again"]),
    "HALT.COM": assemble("nop\nhalt"),
    "WILD.COM": assemble("jp 0f900h"),
    "SLIDE.COM": assemble("jp 8000h"),
  });
  await box.fails("emu a.dsd -c HALT", /HALT failed: Program halted at 0101/);
  await box.fails("emu a.dsd -c WILD", /jumped to F900, inside CPN/);
  await box.fails("emu a.dsd -c SLIDE", /ran off the end/);
  await box.fails("emu a.dsd -c FILL --timeout 0.5", /timed out/);
  await box.ok("check a.dsd");
});

Deno.test("a closed file is on the image at once, and an open one after a signal", async () => {
  using box = await boxWith({
    "P.COM": program([
      fcb("CLOSED"),
      call(22),
      call(16),
      fcb("OPEN"),
      call(22),
      print("wait"),
      call(3),
    ]),
  });
  const { code } = await whileWaiting(
    box,
    ["a.dsd", "-c", "P"],
    async (child) => {
      assertEquals(await box.names("a.dsd"), ["P.COM", "CLOSED"]);
      child.kill("SIGINT");
      await child.status;
    },
  );
  assertEquals([code, await box.names("a.dsd")], [130, [
    "P.COM",
    "CLOSED",
    "OPEN",
  ]]);
});

Deno.test("another process's edit is merged with the machine's, never overwritten", async () => {
  using box = await boxWith({ "P.COM": WRITE_AND_WAIT });
  const putDuringRun = async (name) => {
    await box.ok("new b.dsd --fs cpn --force");
    return await whileWaiting(
      box,
      ["a.dsd", "b.dsd", "-c", "P"],
      () => box.ok(`put b.dsd - --as ${name}`, "theirs"),
    );
  };
  assertEquals(await putDuringRun("THEIRS"), { err: "", code: 0 });
  assertEquals(await box.names("b.dsd"), ["THEIRS", "MINE.DAT"]);

  const { code, err } = await putDuringRun("MINE.DAT");
  assertMatch(err, /both changed MINE.DAT.*they are in b.unsaved-1.dsd\n$/);
  assertEquals([code, await box.ok("cat b.dsd MINE.DAT --text")], [
    1,
    "theirs",
  ]);
  assertEquals(await box.names("b.unsaved-1.dsd"), ["MINE.DAT"]);
});

Deno.test("an edit to a file that a program has open is not lost at another file's close", async () => {
  using box = await boxWith({
    "V": "old",
    "P.COM": program([
      fcb("V"),
      call(15),
      print("wait"),
      call(3),
      step.poke(0x5d, "LOG"),
      call(22, 0x5c),
      call(16, 0x5c),
      call(21),
    ]),
  });
  const { code } = await whileWaiting(
    box,
    ["a.dsd", "-c", "P"],
    () => box.ok("put a.dsd - --as V --force", "theirs"),
  );
  assertEquals([
    code,
    await box.ok("cat a.dsd V --text"),
    await box.names("a.dsd"),
  ], [1, "theirs", ["V", "P.COM", "LOG"]]);
});

Deno.test("a host folder is a drive", async () => {
  using box = await boxWith({});
  box.write("dir/note.txt", "hi\r\n");
  Deno.chmodSync(box.path(box.write("dir/old.bak", noise(300))), 0o600);
  box.write("dir/too long a name.txt", "");
  const commands = [
    "DIR B:",
    "TYPE B:NOTE.TXT",
    "COPY B:OLD.BAK TO A:",
    "COPY OLD.BAK TO B:NEW.DAT[3]",
    "REN B:OLD.BAK AS B:OLD.DAT",
  ];
  const out = await box.ok([
    "emu",
    "a.dsd",
    "dir",
    ...commands.flatMap((line) => ["-c", line]),
  ]);
  assertMatch(out, /^B:NOTE {4}.TXT {2}OLD {5}.BAK\n.*\nhi\n/m);
  assertEquals(box.files("dir"), [
    "OLD.DAT",
    "cpn-user-3/NEW.DAT",
    "note.txt",
    "too long a name.txt",
  ]);
  assertSameBytes(box.read("dir/OLD.DAT"), noise(300));
  assertEquals(Deno.statSync(box.path("dir/OLD.DAT")).mode & 0o777, 0o600);
  assertEquals(box.read("dir/cpn-user-3/NEW.DAT").length, 384);
});

Deno.test("a program cannot reach outside a folder, nor overwrite a change in it", async () => {
  const attempts = ["B:\xae\xae/X", "B:/TMP/X", "B:LINK", "B:CON"].map((
    name,
  ) => [fcb(name), ask(15), ask(22)]);
  using box = await boxWith({
    "ESCAPE.COM": program(attempts, [call(32, 7), fcb("B:X"), ask(22)]),
    "P.COM": WRITE_AND_WAIT,
  });
  box.write("secret/X", "safe");
  Deno.mkdirSync(box.path("dir"));
  Deno.symlinkSync("../secret/X", box.path("dir/LINK"));
  Deno.symlinkSync("../secret", box.path("dir/cpn-user-7"));
  assertMatch(
    await box.ok("emu a.dsd dir -c ESCAPE"),
    /\nFF00FF00FFFFFF00\nFF\n/,
  );
  assertEquals(box.files().filter((file) => !file.startsWith("dir/")), [
    "a.dsd",
    "secret/X",
  ]);
  assertEquals(box.text("secret/X"), "safe");

  const { code } = await whileWaiting(
    box,
    ["a.dsd", "dir", "-c", "P"],
    () => box.write("dir/MINE.DAT", "theirs"),
  );
  assertEquals([
    code,
    box.text("dir/MINE.DAT"),
    box.read("dir/MINE.unsaved-1.DAT").length,
  ], [1, "theirs", 128]);
});

Deno.test("drives can be chosen, shared and write-protected", async () => {
  using box = await boxWith({ "T.TXT": "t" });
  const before = box.read("a.dsd");
  await box.fails(
    ["emu", "a.dsd", "--read-only", "-c", "SAVE 1 X"],
    /Logical Disc A sector 0016 Disc is read only/,
  );
  await box.fails([
    "emu",
    "a.dsd",
    "P=a.dsd",
    "--protect",
    "p",
    "-c",
    "SAVE 1 P:X",
  ], /Disc P .*read only/);
  assertSameBytes(box.read("a.dsd"), before);
  await box.ok(["emu", "a.dsd", "a.dsd", "-c", "SAVE 1 X", "-c", "SAVE 1 B:Y"]);
  assertEquals(await box.names("a.dsd"), ["T.TXT", "X", "Y"]);
  await box.fails(
    `emu a.dsd ${box.disc("apricot/data315.img")}`,
    /cannot read apricot discs/,
  );
  await box.fails("emu a.dsd --printer a.dsd", /is in a drive/, 2);
});

Deno.test("--printer, --reader and --punch reach files, and --trace names the calls", async () => {
  using box = await boxWith({
    "P.COM": program([call(3), "ld e,a\nrst 30h\ndb 4", call(5, 0x4c)]),
    "T.TXT": "text\r\n",
  });
  box.write("tape", "R");
  const { err } = await box.run([
    "emu",
    "a.dsd",
    "-c",
    "P",
    "-c",
    "PRINT T.TXT",
    "--trace",
    ..."--printer lst --reader tape --punch pun".split(" "),
  ]);
  assertEquals([box.text("lst"), box.text("pun")], ["Ltext\r\n", "R"]);
  assert(err.includes("BDOS 5 printer output DE=004C -> 4C\n"));
});
