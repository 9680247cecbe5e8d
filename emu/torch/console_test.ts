import { assert, assertEquals, assertMatch } from "@std/assert";
import { bytesOf, textOf } from "../../testdata/test_util.ts";
import { memoryDrive } from "../drive.ts";
import {
  assemble,
  DATA,
  discWith,
  program,
  runProgram,
  runTorch,
  step,
} from "./test_util.ts";
import { torch } from "./torch.ts";

const { ask, call, fcb, poke, print } = step;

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
