import { assert, assertEquals, assertMatch } from "@std/assert";
import { XOFF, XON } from "../../../lib/xtalk/wire.ts";
import { textOf } from "../../../testdata/test_util.ts";
import { terminalWith } from "./test_util.ts";

Deno.test("monitor mode shows control codes in one cell each, and obeys none", async () => {
  const { rig, bbc } = await terminalWith();
  rig.hear("\x16\x04", ["Ctrl+F9"]);
  assertEquals(
    rig.hear("\r\x8dA\xc1\x7f\x1b*\x0c").shown,
    "<CR><+CR>A<+A><DEL><EC>*<FF>",
  );
  const cell = (n) => [...bbc.memory.subarray(0x5800 + n * 8).slice(0, 8)];
  const inverse = (rows) => rows.map((row) => row ^ 0xff);
  assertEquals(cell(0), [0x60, 0x80, 0x8c, 0x8a, 0x6c, 0x0a, 0x0a, 0]);
  assertEquals([cell(1), cell(3)], [inverse(cell(0)), inverse(cell(2))]);
  assertEquals(bbc.vdu.screen.cursor, { x: 8, y: 0 });
  rig.type("\x019");
  rig.hear("\x16\x07", "\x019");
  rig.hear("\x1f");
  assertEquals(textOf(bbc.memory.subarray(0x7c00, 0x7c04)), "<US>");
});

Deno.test("the 7-bit mask strips parity, from escape sequences too", async () => {
  const { rig } = await terminalWith();
  rig.configure(0, 0, 0, 1);
  assertEquals(rig.hear("\xc8i\x9b\xfc?20\xb0001"), {
    shown: "Hi",
    reply: "00\r",
  });
});

Deno.test("the cursor keys copy, send codes, or are soft keys", async () => {
  const { rig } = await terminalWith();
  const keys = ["End", "Left", "Right", "Down", "Up"];
  assertEquals(
    rig.hear("\x0cab\r\n", ["Up", "End", "End", "\r"]).reply,
    "ab\r",
  );
  rig.configure(0, 0, 0, 0, 1);
  assertEquals(rig.hear("", keys).reply, "\x87\x88\x89\x8a\x8b");
  rig.configure(0, 0, 0, 0, 1);
  assertEquals(rig.hear("\x1b*KEY15 up\r", keys).reply, "up");
});

Deno.test("control-f4 and control-f5 echo the screen to the printer", async () => {
  const { rig, printed } = await terminalWith();
  rig.hear("no", ["Ctrl+F4"]);
  rig.hear("yes\r\n\x1b|P20000100", ["Ctrl+F5"]);
  rig.hear("no");
  assertEquals(textOf(printed), "yes\r");
});

Deno.test("the screendump is an Epson bit image of the screen", async () => {
  const { rig, bbc, printed } = await terminalWith();
  rig.hear("\x16\x04");
  // The top left pixel, and a column at the bottom right whose byte is LF.
  bbc.memory[0x5800] = 0x80;
  bbc.memory[0x7ffc] = bbc.memory[0x7ffe] = 1;
  rig.type(["Ctrl+F8"]);
  const row = (dots) => `\x1bL\x80\x02${dots}\r\n`;
  const blank = "\0".repeat(638);
  const expected = `\x1bA\x08${row(`\x80\x80${blank}`)}${
    row(`\0\0${blank}`).repeat(30)
  }${row(`${blank}\n\n`)}\x1b2`;
  assert(textOf(printed.splice(0)) === expected);
  rig.hear("\x1b*SCREENDUMP\r");
  assert(textOf(printed) === expected);
  assertMatch(rig.hear("\x16\x07", "\x018").shown, /needs a mode from 0 to 6/);
});

Deno.test("*FX 5,3 prints on the serial port, and waits from XOFF to XON", async () => {
  const { rig, bbc } = await terminalWith();
  const [busy, ready] = [XOFF, XON].map((code) => String.fromCharCode(code));
  const run = (text) => {
    const from = rig.wire.micro.length;
    rig.hear(text);
    while (bbc.serial.nextEvent < Infinity) {
      bbc.clock.advanceTo(bbc.serial.nextEvent);
    }
    return textOf(rig.wire.micro.slice(from));
  };
  rig.type("\x016FX5,3\r");
  run("chatter".repeat(50) + busy);
  for (const byte of [65, 66]) bbc.print(byte);
  assertEquals([run(""), bbc.variables[241], run(ready)], ["", 0xff, "AB"]);
  run(busy);
  rig.type("FX5,3\r");
  assertEquals(bbc.variables[241], 0);
});
