import { assert, assertEquals, assertMatch } from "@std/assert";
import { range } from "../../lib/bytes.ts";
import { noise, textOf } from "../../testdata/test_util.ts";
import { apricot } from "./apricot.ts";
import { DATA, driveWith, flat, op, program, run } from "./test_util.ts";

const { dos, show } = op;

Deno.test("the version, date and time are DOS 2's and the host's", async () => {
  const { output } = await run(program([
    [dos(0x3000), show(), dos(0x2a00), show(), show("cx"), show("dx")],
    [dos(0x2b00, { cx: 1985, dx: 0x21d }), show()],
    [dos(0x2d00, { cx: 0x173b, dx: 0 }), show(), dos(0x2c00), show("cx")],
  ]));
  assertEquals(output, "0002 2A05 07C0 0601 2BFF 2D00 173B");
});

Deno.test("what is not emulated is named", async () => {
  const failure = async (code) => (await run(program(code))).failure;
  assertMatch(await failure(op.int(0x10)), /interrupt 10h at .{4}:0100.*IBM/);
  assertMatch(await failure(op.int(0xe0)), /GSX, which is not emulated/);
  assertMatch(await failure([0xfa, 0xf4]), /halted at .{4}:0101/);
  assertMatch(await failure([0x31, 0xdb, 0xf7, 0xf3]), /Divide overflow/);
  const { output, notices } = await run(program([dos(0x62ff), show()]));
  assertEquals(output, "6200");
  assertMatch(notices[0], /DOS function 62h is not emulated/);
});

Deno.test("a trace names each call", async () => {
  const lines = [];
  await run(program(dos(0x3d00, { dx: DATA }), { 0: "NONE\0" }), {
    trace: (line) => lines.push(line),
  });
  assertMatch(lines.join("\n"), /DOS 3Dh open.* NONE\n.*error 2\nINT 20h$/);
});

Deno.test("the clock runs at 5 MHz, and ends an endless program", async () => {
  // 17 cycles a turn make about 0.2 seconds.
  const { output } = await run(program([
    [dos(0x2d00, { cx: 0, dx: 0 }), op.set({ cx: 60_000 }), 0xe2, 0xfe],
    [dos(0x2c00), show("dx")],
  ]));
  assertMatch(output, /^001[34]$/);
  const endless = await run(program([0xeb, 0xfe]), { seconds: 1 });
  assertEquals(endless.failure, "timed out");
});

Deno.test("reset and switch-off save a file that a program has open", async () => {
  for (const stop of ["reset", "switchOff"]) {
    const drive = await driveWith({
      "T.COM": program([
        [dos(0x3c00, { cx: 0, dx: DATA }), 0x93, dos(0x4000, { cx: 3 })],
        dos(0x800),
      ], { 0: "OUT\0" }),
    });
    const machine = apricot.create({ drives: [drive], notice() {} });
    const task = machine.run();
    const untilKey = () => {
      while (!task.next().value?.key);
    };
    for (const key of "T\r") machine.press(key);
    untilKey();
    assert(!machine.atPrompt);
    machine[stop]();
    if (stop === "reset") untilKey();
    assertEquals(machine.atPrompt, stop === "reset");
    assertEquals(textOf(drive.volume.read("OUT")), "OUT");
  }
});

Deno.test("after a crash, the next program finds a sound machine", async () => {
  const wipeVectors = [0x31, 0xc0, 0x8e, 0xc0, op.set({ di: 0, cx: 0x200 })];
  const { output } = await run({
    "BAD.COM": program([wipeVectors, 0xf3, 0xab, 0xfa, 0xf4]),
    "T.COM": program(op.print("sound")),
  }, { commands: undefined, keys: "BAD\nT\n" });
  assertMatch(output, /halted[^]*sound/);
});

Deno.test("random bytes and random DOS calls leave the emulator running", async () => {
  for (const seed of range(60, 1)) {
    const bytes = noise(4000, seed);
    const calls = range(80).map((i) => {
      const [ah, al, bl, cl, dl] = bytes.subarray(i * 5);
      const ax = (ah % 0x58 + 1) << 8 | al % 4;
      return dos(ax, { bx: bl % 8, cx: cl, dx: 0x800 + dl });
    });
    const code = seed % 2 ? bytes : Uint8Array.from(flat(calls, [...bytes]));
    const { text } = await run(code, { keys: "x\n".repeat(40), seconds: 0.3 });
    assertMatch(text, /^A>T\n/);
    assert(!text.includes("\x1b"), `seed ${seed}`);
  }
});

Deno.test("a search gives the clusters of . and .., which CHKDSK checks", async () => {
  const cluster = [op.load(0x80 + 8 + 0x1a), show()];
  const { output } = await run(
    program(
      [0x1100, 0x1200].map((ax) => [dos(ax, { dx: DATA }), cluster]),
      { 0: [0xff, 0, 0, 0, 0, 0, 0x10, 0, "?".repeat(11)] },
    ),
    { commands: ["MD X", "MD X\\Y", "CD X\\Y", "\\T"] },
  );
  // T.COM takes clusters 2 to 4.
  assertEquals(output, "0006 0005");
});

Deno.test("the first program finds the font in memory", async () => {
  // A row of the full block, read with DS at the font.
  const { output } = await run(program([
    [op.set({ ax: 0x80 }), 0x8e, 0xd8, op.load(0xdb * 32), show()],
  ]));
  assertEquals(output, "03FF");
});
