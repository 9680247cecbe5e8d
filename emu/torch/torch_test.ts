import { assert, assertEquals, assertMatch } from "@std/assert";
import * as fc from "fast-check";
import {
  assertSameBytes,
  bytesOf,
  noise,
  openFixture,
  textOf,
} from "../../testdata/test_util.ts";
import { memoryDrive } from "../drive.ts";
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
import { torch } from "./torch.ts";

const {
  ask,
  call,
  fcb,
  osbyte,
  oscli,
  peek,
  poke,
  print,
  registers,
  rx,
  seek,
  tx,
} = step;

Deno.test("a random read past the end does not grow the file", async () => {
  const { lines, disc } = await runProgram(
    program([fcb("F"), ask(15), seek(500), ask(33), ask(16)]),
    {},
    { F: "x" },
  );
  assertEquals([lines, disc.volume.find("F").size], [["000100"], 128]);
});

Deno.test("random access leaves the FCB ready for sequential access", async () => {
  const data = noise(300 * 128);
  const steps = [
    fcb("F"),
    call(15),
    seek(259),
    call(33),
    peek(FCB + 12),
    peek(FCB + 15),
    peek(FCB + 32),
    call(20),
    call(20),
    peek(0x80),
  ];
  const { lines } = await runProgram(program(steps), {}, { F: data });
  assertEquals(lines, [
    `022C03${data.subarray(260 * 128, 260 * 128 + 1).toHex().toUpperCase()}`,
  ]);
});

Deno.test("a result is in HL as well as in A", async () => {
  const { lines } = await runProgram(
    program([fcb("NONE"), registers(15, FCB)], registers(12, 0)),
  );
  assertEquals(lines, ["FF8000FF000F", "220000220000"]);
});

Deno.test("the console status is true only for a key that is there", async () => {
  const code = program([
    ask(11),
    ask(3),
    ask(11),
    ask(6, 0xfe),
    ask(6, 0xff),
    "call 0ffd2h\ncall note",
  ]);
  assertEquals((await runProgram(code, { keys: "k" })).lines, ["FF6B00000000"]);
  assertEquals((await runProgram(program([ask(11), ask(6, 0xff)]))).lines, [
    "0000",
  ]);
});

Deno.test("one search result does not leak into the next", async () => {
  const code = program([
    fcb("????????.DAT"),
    call(17),
    call(18),
    peek(0x80, 32),
  ], [fcb("NONE"), ask(17), ask(18)]);
  const { lines } = await runProgram(code, {}, {
    "LONGNAME.DAT": noise(9999),
    "B.DAT": "",
    "C.DAT": "",
  });
  assertEquals(lines, [
    `0042${"20".repeat(7)}4441540000000101`.padEnd(64, "0"),
    "FFFF",
  ]);
});

Deno.test("Ctrl-C at the start of function 10's line ends the program", async () => {
  const { lines } = await runProgram(
    program([poke(DATA, [9]), call(10, DATA), print("no")]),
    { keys: "\x03" },
  );
  assertEquals(lines, ["^C"]);
});

Deno.test("Ctrl-S holds output until Ctrl-Q, Ctrl-P echoes it, and Ctrl-C ends it", async () => {
  const code = program([call(3), print("ab")]);
  assertEquals((await runProgram(code, { keys: "k\x13\n\x11" })).lines, ["ab"]);
  const held = await runProgram(code, { keys: "k\x13" });
  assertEquals([held.lines, held.failure], [
    [],
    "stopped while waiting for a key, as the input has ended",
  ]);
  assertEquals((await runProgram(code, { keys: "k\x03" })).lines, ["^C"]);
  const printed = [];
  await runProgram(code, {
    keys: "k\x10",
    printer: (byte) => printed.push(byte),
  });
  assertEquals(textOf(printed), "ab");
});

Deno.test("a program that polls for a key rests, and one that works swallows none", async () => {
  const waiter = program(
    ["poll: inc hl", call(6, 0xff), "or a\njr z,poll\ncall note"].toSpliced(
      0,
      0,
      fcb("X"),
      call(15),
    ),
  );
  assertEquals((await runProgram(waiter, { keys: "k" })).lines, ["6B"]);
  assertMatch((await runProgram(waiter)).failure, /waiting for a key/);

  const slowWaiter = program([
    call(12),
    "poll: inc iy\ndec iy\nld hl,(3000h)\ninc hl\nld (3000h),hl\nspin: djnz spin",
    call(6, 0xff),
    "or a\njr z,poll\ncall note",
  ]);
  assertEquals((await runProgram(slowWaiter, { keys: "k" })).lines, ["6B"]);

  const worker = assemble(
    `ld hl,500\nwork: ld b,0\nspin: ex (sp),hl\nex (sp),hl\ndjnz spin\nld a,h\nor a\njr nz,next
ld e,255\nrst 30h\ndb 6\nnext: dec hl\nld a,h\nor l\njr nz,work\nret`,
  );
  const { text } = runTorch([await discWith({ "P.COM": worker })], {
    keys: "P\nTIME\n",
  });
  assertMatch(text, />TIME\nThe time is 00:00:01/);

  const machine = torch.create({
    drives: [memoryDrive((await discWith({ "P.COM": waiter })).volume)],
    commands: ["P"],
    notice() {},
  });
  assertEquals(machine.run().find((wait) => wait && wait.until === undefined), {
    key: true,
    polling: true,
  });
  assert(machine.clock.now < 20_000);
});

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

Deno.test("escape sequences move the cursor and change the colours", async () => {
  const code = program([print("\x1b*\x1b=%*X\x1b:\x03\x01\x1b(Y")]);
  const machine = torch.create({
    drives: [memoryDrive((await discWith({ "P.COM": code })).volume)],
    commands: ["P"],
    notice() {},
  });
  machine.run().toArray();
  assertEquals([10, 11].map((x) => Object.values(machine.screen.cell(x, 5))), [[
    "X",
    3,
    1,
    false,
  ], ["Y", 1, 3, false]]);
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

Deno.test("the I/O byte routes devices only when asked to", async () => {
  const code = program([
    ask(7),
    ask(3),
    call(4, 0x50),
    call(8, 0x41),
    call(5, 0x4c),
    call(4, 0x51),
    print("\r\n"),
  ]);
  assertEquals((await runProgram(code, { keys: "k" })).lines, ["PQ", "006B"]);
  const punched = [];
  const tape = { reader: bytesOf("r"), punch: (byte) => punched.push(byte) };
  assertEquals([(await runProgram(code, { tape })).lines, punched], [[
    "LQ",
    "9572",
  ], [0x50]]);
});

Deno.test("a program run opens at most 127 files, until it resets the table", async () => {
  const disc = await openFixture("cpn/dirfull.dsd");
  const opens = (first) =>
    Array.from(
      { length: 128 },
      (_, i) => [poke(FCB + 2, String(first + i).padStart(3, "0")), call(15)],
    );
  const code = program([
    fcb("B:F000.DAT"),
    opens(0),
    "call note",
    tx(15, 23),
    ask(15),
  ]);
  assertEquals(
    runTorch([await discWith({ "P.COM": code }), disc], { commands: ["P"] })
      .lines,
    ["FF00"],
  );
});

Deno.test("a program can write-protect a drive for as long as it runs", async () => {
  const code = program([
    call(28),
    ask(29),
    fcb("A"),
    ask(22),
    call(37, 1),
    ask(29),
    ask(22),
    call(28),
  ]);
  const { lines, failure } = await runProgram(code, {
    commands: ["P", "SAVE 1 B"],
  });
  assertEquals([lines, failure], [["01FF0000"], undefined]);
});

Deno.test("a full disc is reported, and a part-copy is not left", async () => {
  const discs = [
    await discWith({ A: noise(300000) }),
    await discWith({ B: noise(300000) }),
  ];
  const { text, failure } = emulate(discs, { commands: ["COPY B:B TO A:"] });
  assertMatch(text, /Disc full/);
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
