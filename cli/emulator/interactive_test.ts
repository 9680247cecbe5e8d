import { assert, assertEquals, assertMatch } from "@std/assert";
import {
  assemble,
  discWith,
  program,
  step,
} from "../../emu/torch/test_util.ts";
import { Sandbox } from "../test_util.ts";
import { parseKeys } from "./keyboard_input.ts";
import { Terminal, test } from "./terminal_test_util.ts";

async function assertRestored(terminal, expectedCode) {
  const { code, settings } = await terminal.finish();
  assertEquals([code, terminal.screen.buffer.active.type], [
    expectedCode,
    "normal",
  ]);
  assertMatch(settings, / icanon .* echo /s);
}

Deno.test("a terminal's sequences are read as keys", () => {
  assertEquals(
    parseKeys("a£\x1b[A\x1bOP\x1b[15;2~\x1b[1;5D\x1b[200~\x1b\x1bx"),
    ["a", "£", "Up", "F1", "Shift+F5", "Ctrl+Left", "\x1b", "\x1b", "x"],
  );
});

test("the demo disc runs on a terminal, in colour, and Ctrl-] restores it", async () => {
  using box = new Sandbox();
  await using terminal = new Terminal(box, ["emu"]);
  await terminal.shows(/demo disc[^]*NoNet:0A>\n[^]*Ctrl-\] quits/);
  terminal.type("hellp\x7fo £5\r");
  await terminal.shows(/>hello £5\nHello, £5!\nNoNet:0A>\n/);
  const { active } = terminal.screen.buffer;
  assertEquals([
    active.type,
    active.cursorX,
    active.getLine(0).getCell(0).getBgColor(),
  ], ["alternate", 9, 4]);

  terminal.type("colours\r");
  await terminal.shows(/Press a key/);
  const cells = [1, 2, 9].map((y) => active.getLine(y).getCell(0));
  assertEquals(cells.map((cell) => [cell.getFgColor(), !!cell.isBlink()]), [
    [1, false],
    [2, false],
    [1, true],
  ]);
  terminal.type("\x1d");
  await assertRestored(terminal, 0);
});

test("function keys and cursor editing work, on a terminal smaller than the screen", async () => {
  using box = new Sandbox();
  await using terminal = new Terminal(box, ["emu"], { rows: 12 });
  await terminal.shows(/NoNet:0A>\n/);
  terminal.type("KEY 5 HELLO F5|M\r\x1b[15~");
  await terminal.shows(/Hello, F5!\nNoNet:0A>\n/);
  // Up twice to the command, then Copy five times.
  terminal.type(`\x1b[A\x1b[A${"\x1b[F".repeat(5)}\r`);
  await terminal.shows(/>HELLO\nHello, world!\nNoNet:0A>\n/);
  terminal.type("\x1b[21~");
  await assertRestored(terminal, 0);
});

test("reset ends a runaway, and a signal saves the disc and restores the terminal", async () => {
  using box = new Sandbox();
  const writer = program([
    step.fcb("OPEN.DAT"),
    step.call(22),
    step.call(21),
    step.print("written"),
    "spin: jr spin",
  ]);
  box.write(
    "a.dsd",
    (await discWith({ "SPIN.COM": assemble("spin: jr spin"), "W.COM": writer }))
      .toBytes(),
  );
  await using terminal = new Terminal(box, ["emu", "a.dsd"]);
  await terminal.shows(/NoNet:0A>\n/);
  terminal.type("spin\r");
  await terminal.shows(/>spin\n/);
  terminal.type("\x1c");
  await terminal.shows(/>spin\nAUTOBOOT/);
  terminal.type("w\r");
  await terminal.shows(/written/);
  terminal.child.kill("SIGTERM");
  await assertRestored(terminal, 143);
  assert((await box.names("a.dsd")).includes("OPEN.DAT"));
  await box.ok("check a.dsd");
});

test("with -c a terminal gets plain text, and its keys still reach the program", async () => {
  using box = new Sandbox();
  await using terminal = new Terminal(box, ["emu", "-c", "DEL WC.COM"]);
  await terminal.shows(/delete A:WC +.COM \?/);
  terminal.type("n");
  await terminal.shows(/\? no/);
  await assertRestored(terminal, 0);
});
