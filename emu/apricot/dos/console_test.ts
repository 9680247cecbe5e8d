import { assertEquals, assertMatch } from "@std/assert";
import { DATA, op, program, run, word } from "../test_util.ts";

const { dos, show } = op;
/** Reads a line of up to 8 characters, then prints it in brackets. */
const READ_LINE = [
  [dos(0xa00, { dx: DATA }), op.print("\n[")],
  [op.set({ cx: 0 }), 0x8a, 0x0e, word(DATA + 1)], // MOV CL,[length]
  [dos(0x4000, { bx: 1, dx: DATA + 2 }), op.print("]\r\n")],
];
const linesIn = ({ text }) => text.match(/(?<=\[).*(?=\])/g);

Deno.test("function 0Ah edits a line, over the one before", async () => {
  const edits = {
    "ab\bc\x7fd": "ad",
    "no\x18yes": "yes",
    "0123456789": "01234567",
    "\x1bU!": "first!",
    "\x1bS\x1bV\x1bU": "frst",
    "\x1bTs\x1bP--\x1bU": "fir--st",
    "\x1bWs\x1bU": "st",
  };
  for (const [keys, line] of Object.entries(edits)) {
    const result = await run(program([READ_LINE, READ_LINE], { 0: 9 }), {
      keys: `first\n${keys}\n`,
    });
    assertEquals(linesIn(result), ["first", line]);
  }
});

Deno.test("console calls obey redirection, and do not hang at the end", async () => {
  const result = await run({
    "T.COM": program([READ_LINE, READ_LINE, READ_LINE], { 0: 9 }),
    IN: "one\r\ntwo\r\n",
  }, { commands: ["T <IN"] });
  assertEquals(linesIn(result), ["one", "two"]);
  assertMatch(result.failure, /read past the end of its input/);
});

Deno.test("only function 01h echoes, and 07h passes Ctrl-C on", async () => {
  const { output } = await run(
    program([0x100, 0x800, 0x700].map((ax) => [dos(ax), show()])),
    { keys: "a\n\x03" },
  );
  assertEquals(output, "a0161 080D 0703");
});

Deno.test("Ctrl-C ends a program, unless its handler says otherwise", async () => {
  const outcome = async (handler) => {
    const hook = handler ? dos(0x2523, { dx: DATA }) : [];
    const { output, failure } = await run(
      program([hook, dos(0x800), show()], { 0: handler ?? 0 }),
      { keys: "\x03x" },
    );
    return [output, failure];
  };
  const stopped = ["^C", "T failed: stopped by Ctrl-C"];
  const resumed = ["^C\n0878", undefined];
  assertEquals(await outcome(), stopped);
  assertEquals(await outcome([0xcf]), resumed); // IRET
  assertEquals(await outcome([0xf8, 0xcb]), resumed); // CLC, RETF
  assertEquals(await outcome([0xf9, 0xcb]), stopped); // STC, RETF
});

Deno.test("a polling loop gets piped keys, and stops when there are none", async () => {
  // INC SI makes every round different, as in a game that seeds its dice so.
  for (const extra of [0x90, 0x46]) {
    const wait = [extra, dos(0x600, { dx: 0xff }), 0x74, -11 & 0xff, show()];
    const { output, failure } = await run(program([wait, wait, wait]), {
      keys: "ab",
      seconds: 600,
    });
    assertEquals(output, "0661 0662");
    assertMatch(failure, /waiting for a key/);
  }
});

Deno.test("a busy program that looks for a key eats none of the next one's", async () => {
  const work = [op.set({ cx: 20_000 }), 0xe2, 0xfe];
  const round = [op.set({ cx: 200 }), 0xe2, 0xfe, dos(0x600, { dx: 0xff })];
  const { output } = await run(
    program([
      [work, op.set({ si: 300 }), round, 0x4e, 0x75, -16 & 0xff],
      [dos(0x800), show()],
    ]),
    { keys: "k" },
  );
  assertEquals(output, "086B");
});

Deno.test("PRN and CLOCK are devices", async () => {
  const printed = [];
  const { output } = await run(
    program([
      dos(0x500, { dx: 0x50 }),
      [dos(0x3d00, { dx: DATA }), 0x93, dos(0x3f00, { cx: 6, dx: DATA })],
      [op.load(DATA), show(), op.load(DATA + 2), show()],
    ], { 0: "CLOCK\0" }),
    { printer: (byte) => printed.push(byte) },
  );
  assertEquals([printed, output], [[0x50], "064D 0C1E"]);
});
