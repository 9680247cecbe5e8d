import { assertEquals } from "@std/assert";
import { range } from "../../../lib/bytes.ts";
import { defaultPalette, MODES } from "../modes.ts";
import { glyph } from "./font.ts";
import { renderPicture } from "./picture.ts";
import { likeliestMode, modesFitting, renderDump } from "./screen_dump.ts";
import { teletextCells } from "./teletext.ts";

function render(modeNumber, pokes, { flashOn = true, ...state } = {}) {
  const memory = new Uint8Array(0x8000);
  for (const [address, byte] of pokes) memory[address] = byte;
  const mode = MODES[modeNumber];
  return renderPicture({
    memory,
    modeNumber,
    start: mode.screenStart,
    palette: defaultPalette(mode),
    ...state,
  }, flashOn);
}

const head = ({ pixels }, count) => pixels.subarray(0, count).join("");

function cellsOf(...rows) {
  const text = rows.map((row) => row.padEnd(40)).join("").padEnd(1000);
  return teletextCells(Uint8Array.from(text, (c) => c.charCodeAt(0)));
}

const textOf = (cells) => cells.map((c) => c.character).join("").trimEnd();

Deno.test("every character has a shape of its own", () => {
  const shapes = range(95, 32).map((code) => glyph(code).join());
  assertEquals(new Set(shapes).size, 95);
});

Deno.test("every mode fills the same width", () => {
  assertEquals(
    range(8).map((mode) => {
      const { width, height, scale } = render(mode, []);
      return [width * scale.x, height * scale.y];
    }),
    [512, 512, 512, 500, 512, 512, 500, 500].map((height) => [640, height]),
  );
});

Deno.test("a pixel's bits are spread through its byte", () => {
  assertEquals(head(render(0, [[0x3000, 0xa1]]), 8), "70700007");
  assertEquals(head(render(1, [[0x3000, 0x35]]), 4), "0137");
  assertEquals(head(render(2, [[0x3000, 0x16]]), 2), "16");
});

Deno.test("flashing colours alternate with their opposites", () => {
  const pokes = [[0x3000, 0x83]];
  assertEquals(head(render(2, pokes), 2), "11");
  assertEquals(head(render(2, pokes, { flashOn: false }), 2), "61");
});

Deno.test("the gaps of mode 6 are black, whatever the background", () => {
  const { pixels, width } = render(6, [], { palette: [4, 7] });
  assertEquals(range(11).map((y) => pixels[y * width]).join(""), "44444444004");
});

Deno.test("a scrolled screen wraps to the start of its memory", () => {
  assertEquals(
    head(render(4, [[0x5800, 0x80]], { start: 0x7ff8 }), 10),
    "0000000070",
  );
  assertEquals(
    render(7, [[0x7c00, 0x41]], { start: 0x7fff }),
    render(7, [[0x7c01, 0x41]]),
  );
});

Deno.test("teletext has its own characters, and mosaics", () => {
  assertEquals(textOf(cellsOf("#_`[\x91\xa1\xb5\xea\xfe\xffA")), "£#—← 🬀▌▐🬻█A");
});

Deno.test("a held mosaic covers codes, in the colour before each", () => {
  const cells = cellsOf("\x91\x9e\xff\x92\x9f\x93");
  assertEquals(textOf(cells), "  ███");
  assertEquals(cells.slice(2, 5).map((c) => c.foreground), [1, 1, 2]);
});

Deno.test("concealed text lasts until the next colour", () => {
  assertEquals(textOf(cellsOf("A\x98B\x81C")), "A   C");
});

Deno.test("the row below double height shows no text of its own", () => {
  assertEquals(textOf(cellsOf("\x8dA", "B\x8dC")), " A");
});

Deno.test("a screen is known by its size and load address", () => {
  assertEquals(modesFitting(0x4fff, 0xffff3000), [0, 1, 2]);
  assertEquals(modesFitting(0x5000, 0x1900), []);
  assertEquals([1000, 8000, 0x2800, 0x4000].map((n) => modesFitting(n)), [
    [7],
    [6],
    [4, 5],
    [3],
  ]);
});

Deno.test("the mode of a dump is guessed from its plain areas", () => {
  const guess = (byte) =>
    likeliestMode(new Uint8Array(0x5000).fill(byte), [0, 1, 2]);
  assertEquals([0xff, 0x0f, 0x03, 0x10].map(guess), [0, 1, 2, 2]);
  assertEquals(head(renderDump(Uint8Array.of(0x0f), 1), 5), "11110");
});
