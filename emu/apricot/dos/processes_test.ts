import { assertEquals, assertMatch } from "@std/assert";
import { textOf } from "../../../testdata/test_util.ts";
import { DATA, flat, op, program, run, word } from "../test_util.ts";

const { dos, show, showCarry } = op;
const ES_FROM_AX = [0x8e, 0xc0];
const BLOCK = DATA + 0x20;

/** Calls EXEC on C.COM, with this program's own tail and FCBs. */
const exec = (mode, ...after) =>
  program([
    op.shrink(),
    [4, 8, 12].map((field) => op.storeCs(BLOCK + field)),
    dos(0x4b00 | mode, { dx: DATA, bx: BLOCK }),
    after,
  ], { 0: "C.COM\0", 0x20: [0, 0x80, 0, 0x5c, 0, 0x6c, 0].map(word) });

/** An .EXE file that starts at 0001:0002, with one relocation in its first word. */
function exe(code, { least = 0x10, most = 0xffff } = {}) {
  const header = [
    0x5a4d,
    0,
    1,
    1,
    2,
    least,
    most,
    0x20,
    0x80,
    0,
    2,
    1,
    0x1c,
    0,
  ];
  return Uint8Array.from(
    flat([...header, 0, 1].map(word), Array(16).fill(0), word(5), code),
  );
}

Deno.test("a program finds its tail, FCBs and environment in its PSP", async () => {
  const dump = (dx, cx) => dos(0x4000, { bx: 1, cx, dx });
  const { volume } = await run(
    program([
      [0xa3, word(DATA), dump(DATA, 2)],
      [dump(0, 4), dump(0x5c, 12), dump(0x6c, 12), dump(0x80, 17)],
      [0x8e, 0x1e, word(0x2c), dump(0, 200)], // MOV DS,[2Ch]
    ]),
    { commands: ["SET X=y", "T a:one.* z:two>OUT"] },
  );
  const text = textOf(volume.read("OUT"));
  assertEquals(
    text.slice(0, 46),
    "\0\xff\xcd\x20\0\x80\x01ONE     ???\x1aTWO        \x0e a:one.* z:two\r",
  );
  assertEquals(text.includes("X=y\0\0"), true);
});

Deno.test("CALL 5 takes its function from CL", async () => {
  const call5 = [0xe8, word(5 - 0x109)];
  const { output } = await run(
    program([op.set({ cx: 2, dx: 0x21 }), call5, op.load(6), show()]),
  );
  assertEquals(output, "!FEF0");
});

Deno.test("an .EXE file is relocated, and starts where its header says", async () => {
  const minusDs = [0x8c, 0xdb, 0x29, 0xd8, show()];
  const { output } = await run({
    "T.EXE": exe([
      [0x2e, op.load(0), minusDs],
      [0x8c, 0xc8, minusDs, 0x8c, 0xd0, minusDs, show("sp")],
      [op.load(2), minusDs, dos(0x4c00)],
    ], { most: 0x40 }),
  });
  assertEquals(output, "0015 0011 0030 0080 006E");
});

Deno.test("a program that cannot be loaded is refused", async () => {
  const huge = await run({ "T.EXE": exe([], { least: 0xf000 }) });
  assertMatch(huge.failure, /too big to fit in memory/);
  const cut = await run({ "T.EXE": "MZ\0\0" });
  assertMatch(cut.failure, /Error in EXE file/);
});

Deno.test("memory is allocated, resized and freed in real control blocks", async () => {
  const peek = (offset) => [0x26, op.load(offset), show()];
  const { output } = await run(program([
    [dos(0x4800, { bx: 1 }), showCarry(), show(), show("bx")],
    [op.shrink(), dos(0x4800, { bx: 0x123 }), 0x50, 0x48, ES_FROM_AX],
    [peek(3), 0x07, dos(0x4a00, { bx: 0xffff }), show()],
    [dos(0x4900), showCarry()],
    [op.set({ ax: 0x7000 }), ES_FROM_AX, dos(0x4900), show()],
  ]));
  assertEquals(output, "FFFF 0008 0000 0123 0008 0000 0009");
});

Deno.test("EXEC runs a child, and the parent gets its code and its memory", async () => {
  const free = [dos(0x4800, { bx: 0xffff }), show("bx")];
  const { output } = await run({
    "T.COM": exec(
      0,
      showCarry(),
      dos(0x4d00),
      show(),
      dos(0x4d00),
      show(),
      free,
    ),
    "C.COM": program([op.load(0x82), show(), dos(0x4c2a)]),
  }, { commands: ["T AB"] });
  const alone = await run(program([op.shrink(), free]));
  assertEquals(output, `4241 0000 002A 0000 ${alone.output}`);
});

Deno.test("EXEC reports a missing file and a bad subfunction", async () => {
  assertEquals((await run(exec(0, showCarry(), show()))).output, "FFFF 0002");
  assertEquals((await run(exec(2, showCarry(), show()))).output, "FFFF 0001");
});

Deno.test("EXEC can load a child for a debugger without running it", async () => {
  const { output, failure } = await run({
    "T.COM": exec(
      1,
      [op.load(BLOCK + 14), show(), op.load(BLOCK + 18), show()],
      [0x8c, 0xcb, dos(0x5000)], // back to this program's own PSP
    ),
    "C.COM": program(op.print("ran")),
  });
  assertEquals([output, failure], ["FFFC 0100", undefined]);
});

Deno.test("EXEC loads an overlay with the relocation it is given", async () => {
  const { output } = await run({
    "T.COM": program([
      dos(0x4b03, { dx: DATA, bx: BLOCK }),
      [op.set({ ax: 0x5000 }), ES_FROM_AX, 0x26, op.load(0x10), show()],
    ], { 0: "O.OVL\0", 0x20: [0x5000, 0x1230].map(word) }),
    "O.OVL": exe([]),
  });
  assertEquals(output, "1235");
});

Deno.test("a resident program can hook INT 21h and chain to DOS", async () => {
  const OLD = DATA + 0x20;
  // Changes a printed "a" to "b", and jumps on through the old vector.
  const hook = [0x80, 0xfa, 0x61, 0x75, 1, 0x42, 0x2e, 0xff, 0x2e, word(OLD)];
  for (const stay of [op.int(0x27, { dx: 0x900 }), dos(0x3100, { dx: 0x90 })]) {
    const { output } = await run({
      "R.COM": program([
        [dos(0x3521), 0x89, 0x1e, word(OLD), 0x8c, 0x06, word(OLD + 2)],
        [dos(0x2521, { dx: DATA }), stay],
      ], { 0: hook }),
      "T.COM": program(op.print("cat")),
    }, { commands: ["R", "T"] });
    assertEquals(output, "cbt");
  }
});

Deno.test("a program that runs itself for ever is stopped", async () => {
  const again = exec(0);
  again.set(flat(dos(0x4a00, { bx: 0x100 })));
  const { failure } = await run({ "T.COM": exec(0), "C.COM": again });
  assertMatch(failure, /without end/);
});

Deno.test("a return code fails a script only if the program meant it", async () => {
  const failure = async (...code) =>
    (await run(program([code, 0xb4, 0x4c, 0xcd, 0x21]))).failure;
  const write = (bx) => dos(0x4000, { bx, cx: 3, dx: DATA });
  assertEquals(await failure(op.print("x")), undefined);
  assertEquals(await failure(write(1), 0x39, 0xc8, 0x74, 0), undefined);
  assertMatch(await failure(write(1), 0xb0, 3), /3/);
  assertMatch(await failure(write(1), op.set({ ax: 3 })), /3/);
  assertMatch(await failure(write(1), 0x88, 0xc8), /3/); // MOV AL,CL
  assertMatch(await failure(write(2)), /3/);
  assertMatch(await failure(write(9)), /6/);
});

Deno.test("a program that wipes its handle table leaves the shell's alone", async () => {
  const { output } = await run(
    program([op.set({ ax: 0, di: 0x18, cx: 20 }), 0xf3, 0xaa]), // REP STOSB
    { commands: ["T", "ECHO still here"] },
  );
  assertEquals(output, "still here");
});

Deno.test("a command finds nothing of the last one's in free memory", async () => {
  const store = [op.set({ ax: 0x1a1a }), 0xa3, word(0x4000)]; // MOV [4000h],AX
  const { output } = await run(program([op.load(0x4000), op.show(), store]), {
    commands: ["T", "T"],
  });
  assertEquals(output.match(/\w+/g), ["0000", "0000"]);
});

Deno.test("a handle's buffer does not wrap at the end of its segment", async () => {
  const nextSegment = [0x8c, 0xd8, 0x05, word(0x1000), 0x8e, 0xd8]; // DS += 1000h
  const buffer = { cx: 4, dx: 0xfffe };
  const { output } = await run({
    "T.COM": program([
      [nextSegment, op.dos(0x3f00, { bx: 0, ...buffer })],
      op.dos(0x4000, { bx: 1, ...buffer }),
      [nextSegment, op.load(0), op.show()],
    ]),
    IN: "wxyz",
  }, { commands: ["T <IN"] });
  assertEquals(output, "wxyz7A79");
});

Deno.test("IOCTL's control strings check the handle or drive first", async () => {
  const calls = [[2, 19], [3, 19], [4, 9], [5, 9], [2, 1], [4, 0], [5, 1]];
  const { output } = await run(
    program(calls.map(([al, bx]) => [op.dos(0x4400 + al, { bx }), op.show()])),
  );
  assertEquals(output, "0006 0006 0005 0005 0001 0001 0001");
});
