import { assert, assertEquals, assertMatch } from "@std/assert";
import { Buffer } from "node:buffer";
import * as fc from "fast-check";
import {
  assertSameBytes,
  noise,
  openFixture,
} from "../../testdata/test_util.ts";
import { emulate } from "../mod.ts";
import {
  assemble,
  DATA,
  discWith,
  FCB,
  program,
  runProgram,
  runTorch,
  step,
} from "./test_util.ts";

const { call, fcb, osbyte, oscli, poke, print, rx, tx } = step;

Deno.test("the BDOS and the CCCP go through a patched BIOS vector, until Ctrl-C", async () => {
  // A resident filter that turns each "a" into "b".
  const resident = assemble(
    `ld hl,filter\nld de,0f000h\nld bc,16\nldir\nld hl,(0ffd9h)\nld (0f007h),hl
ld hl,0f000h\nld (0ffd9h),hl\nret\nfilter: ld a,c\ncp 97\njr nz,pass\ninc c\npass: jp 0`,
  );
  const disc = await discWith({
    "R.COM": resident,
    "A.COM": program(print("a")),
    "T": "aa",
  });
  const { lines } = runTorch([disc], { keys: "R\nA\nTYPE T\n\x03A\n" });
  assertEquals(lines.filter((line) => line.length < 3), ["b", "bb", "a"]);
});

Deno.test("the BIOS can be called directly, and can chain to another program", async () => {
  const first = program(
    [
      "ld c,65\ncall 0ffd8h\ncall 0ffd5h\nld c,a\ncall 0ffdeh",
      fcb("NEXT.COM"),
      `ld bc,${FCB}\ncall 0ffbdh`,
    ],
  );
  const next = program([
    "call 0ffb7h\ncall note",
    tx(15, 7),
    "call 0ffb7h\ncall note\nin a,(5)\ncall note\nld a,21\nout (4),a\nld a,67\nout (4),a",
  ]);
  assertEquals(
    (await runProgram(first, { keys: "B" }, { "NEXT.COM": next })).lines,
    ["ABC010583"],
  );
});

Deno.test("a program can leave a command in a soft key, as EXECUTE does", async () => {
  const code = program([
    oscli("*KEY8 TYPE T|M"),
    tx(15, 15, 138, 0, 0x88),
    "call 0ffc6h\ncall 0ffc6h",
  ]);
  assertEquals(
    (await runProgram(code, {}, { T: "typed" })).text,
    "NoNet:0A>P\nNoNet:0A>TYPE T\ntyped\n",
  );
});

Deno.test("the clock counts from 1980, and can be set", async () => {
  const read = [
    tx(15, 12, 1),
    ...[1, 2, 3, 4].map((i) => [tx(15, 13, i), rx(1)]),
  ];
  const set = [
    ...[0, 0, 0x10, 0x20, 0x01].map((byte, i) => tx(15, 14, i, byte)),
    tx(15, 12, 2),
  ];
  const { lines } = await runProgram(
    program(read, [set, osbyte(129, 0, 1)], read),
    { time: "1980-01-02T00:00:00" },
  );
  assertEquals(lines, ["D6830000", "00FF", "01102001"]);
});

Deno.test("a full disc is reported, and a part-copy is not left", async () => {
  const discs = [
    await discWith({ A: noise(300000) }),
    await discWith({ B: noise(300000) }),
  ];
  const { text, failure } = emulate(discs, { commands: ["COPY B:B TO A:"] });
  assertMatch(text, /Disc full/);
  assertMatch(failure, /B: Write error \(disc full\)/);
  const saves = ["C", "D", "E"].map((name) => `SAVE 200 ${name}`);
  assertMatch(
    emulate([await discWith({ A: noise(380000) })], { commands: saves })
      .failure,
    /Write error \(disc full\)/,
  );
  assertEquals([
    !!failure,
    discs[0].volume.list().length,
    discs[0].volume.check(),
  ], [true, 1, []]);
});

Deno.test("DUP copies drive B over drive A", async () => {
  const discs = [await discWith(), await openFixture("cpn/mixed.dsd")];
  emulate(discs, { commands: ["DUP"], keys: "Y" });
  assertSameBytes(discs[0].toBytes(), discs[1].toBytes());
});

Deno.test("DUP and COPY tell of bad sectors", async () => {
  const source = await discWith({ F: "x".repeat(128) });
  const { medium } = source.volume.disc;
  const offset = Buffer.from(source.toBytes()).indexOf("xxxx");
  medium.marks.flaws = new Map([[offset, "bad"]]);
  const run = async (line) =>
    emulate([await discWith(), source], { commands: [line], keys: "Y" });

  const { text, failure } = await run("DUP");
  assertMatch(text, /Drive B has 1 bad sector[^]*Are you sure/);
  assertMatch(failure, /Copied 1 bad sector/);
  for (const line of ["DUP", "COPY B:F TO A:", "TYPE B:F"]) {
    assertMatch((await run(line)).notices[0], /^drive B: F lies on 1 bad/);
  }
});

Deno.test("what is not there says so", async () => {
  const disc = await discWith({
    "P.COM": program([call(108), tx(15, 12, 99), "in a,(99)"]),
    "NET.COM": program(tx(30)),
  });
  assertEquals(emulate([disc], { commands: ["P"] }).notices.length, 3);
  assertMatch(
    emulate([disc], { commands: ["NET"] }).failure,
    /User Program Error 0E/,
  );
  assertMatch(
    emulate([disc], { commands: ["ATTACH C TO 254 A"] }).failure,
    /no network/,
  );
});

Deno.test("a start-up file runs, and cannot keep the machine crashing or nesting", async () => {
  const disc = await discWith({
    "AUTOBOOT.SUB": "H.COM\r",
    "H.COM": assemble("halt"),
    "R.SUB": "R\rDIR\r",
    "L.SUB": "L\r\n",
  });
  assertEquals(runTorch([disc], {}).lines.slice(1), ["Program halted at 0100"]);
  assertMatch(
    emulate([disc], { commands: ["R"] }).failure,
    /nested too deeply/,
  );
  assertEquals(
    emulate([disc], { commands: ["L"], seconds: 5 }).failure,
    "timed out",
  );
});

Deno.test("random calls and random code never break the emulator or the disc", async () => {
  const byte = fc.oneof(fc.nat(30), fc.nat(255));
  const action = fc.oneof(
    fc.tuple(fc.nat(42), fc.constantFrom(FCB, FCB, 0x5c, 0, 1, 0xffff, 0xfff0))
      .map(([n, de]) => call(n, de)),
    fc.tuple(fc.nat(35), byte).map(([offset, value]) =>
      poke(FCB + offset, [value])
    ),
    fc.constantFrom(fcb("T"), fcb("???????"), fcb("NEW", "T"), [
      fcb("T"),
      call(15),
    ]),
    // Writing sectors may well damage a disc, so those two are left out.
    fc.tuple(byte, fc.array(byte, { maxLength: 4 })).map(([n, rest]) =>
      tx(15, n === 1 || n === 2 ? 3 : n, ...rest.map((b) => b === 15 ? 0 : b))
    ),
    fc.array(byte, { minLength: 1, maxLength: 12 }).map((bytes) =>
      `db ${bytes}`
    ),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.array(action, { maxLength: 30, size: "max" }),
      async (actions) => {
        const disc = await discWith({
          "P.COM": program(actions),
          T: noise(999),
        });
        const { text } = emulate([disc], {
          commands: ["P"],
          keys: "ab\n",
          seconds: 1,
        });
        assert(!/(?!\n)\p{Cc}/u.test(text));
        assertEquals(
          disc.volume.check().filter(({ severity }) => severity === "damage"),
          [],
        );
      },
    ),
    { seed: 1982, numRuns: Number(Deno.env.get("MUTATIONS") ?? 60) },
  );
});

Deno.test("Ctrl-C fails a script if it ends a program, but not at the prompt", async () => {
  const code = program([poke(DATA, [9]), call(10, DATA)]);
  const run = (commands, keys) => runProgram(code, { commands, keys });
  const { lines, failure } = await run(["P", "DIR"], "\x03");
  assertEquals([lines, failure], [["^C"], "P failed: stopped by Ctrl-C"]);
  assertEquals((await run(["\x03", "DIR"])).failure, undefined);
  assertEquals((await run(undefined, "P\n\x03")).failure, undefined);
});
