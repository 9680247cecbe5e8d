import { assert, assertEquals, assertNotEquals } from "@std/assert";
import { range } from "../../../lib/bytes.ts";
import { screenAfter } from "./test_util.ts";

function dots(screen, y, count = 10) {
  const { pixels } = screen.picture();
  return range(count).map((x) => ".r#B"[pixels[y * 800 + x]]).join("");
}

Deno.test("a word poked into memory shows, with its attributes", () => {
  const { screen, words } = screenAfter();
  const { version } = screen;
  words[81] = 0xf081;
  screen.noteMemoryWritten();
  assertNotEquals(screen.version, version);
  assertEquals(screen.cell(1, 1), {
    character: "A",
    foreground: 0,
    background: 2,
    flashing: false,
    bold: true,
    underline: true,
    strikethrough: true,
  });
});

Deno.test("a disc's font is drawn from bit 0, with lines where it says", () => {
  const font = new Uint8Array(0x2800);
  font.set([0x03, 0x02, 0x00, 0x80, 0x00, 0x40], 0x41 * 32);
  const rows = (codes) => {
    const { screen } = screenAfter(`${codes}A`);
    screen.loadFont(font);
    assert(!screen.hasGraphics);
    return range(3).map((y) => dots(screen, y)).join(" ");
  };
  assertEquals(rows(""), "##.......# .......... ..........");
  assertEquals(rows("^0"), "##.......# ########## ..........");
  assertEquals(rows("^9^("), "BB.......B .......... BBBBBBBBBB");
  assertEquals(rows("^p"), "..#######. ########## ##########");
});

Deno.test("a program's own shape counts as graphics while it is on show", () => {
  const { screen, memory, send } = screenAfter();
  memory[0x800 + 0x41 * 32] = 0x05;
  assert(!screen.hasGraphics);
  send("A");
  assert(screen.hasGraphics);
  assertEquals(dots(screen, 0), "#.#.......");
});

Deno.test("the display can be switched off, and keeps its text", () => {
  const { screen, shown } = screenAfter("^pa");
  screen.setDisplayOn(false);
  assertEquals([shown(), dots(screen, 0)], ["", ".........."]);
  screen.setDisplayOn(true);
  assertEquals(shown(), "a");
});

Deno.test("our font has a shape for every character but the blanks", () => {
  const { memory } = screenAfter();
  const cells = new Uint16Array(memory.buffer, 0x800);
  const blank = (code) =>
    range(16).every((y) => !(cells[code * 16 + y] & 0x3ff));
  assertEquals(range(256).filter(blank), [0, 32, 255]);
});

Deno.test("the MicroScreen's clock changes the version", () => {
  const { screen, time } = screenAfter();
  const { version } = screen;
  assertEquals(screen.version, version);
  time.now = "1984-06-01T12:31:00";
  assertNotEquals(screen.version, version);
});
