import { assertEquals } from "@std/assert";
import { getWord, range, setWord } from "../../../lib/bytes.ts";
import { APRICOT_CHARSET } from "../../../lib/text/charsets.ts";
import {
  bytesOf,
  noise,
  openFixture,
  textOf,
} from "../../../testdata/test_util.ts";
import { defaultKeyTable } from "./key_table.ts";
import { settingsFrom } from "./settings.ts";
import { Bench } from "./test_util.ts";

/** The table, found as the manual's program finds it. */
function tableOf({ memory }) {
  const start = getWord(memory, 0x714) * 16 + getWord(memory, 0x712);
  return memory.subarray(start, start + getWord(memory, 0x716));
}

function defineString(bench, mode, key, text, attributes = 0) {
  const table = tableOf(bench);
  setWord(table, mode * 208 + key * 2, 700);
  setWord(table, 700, attributes | text.length);
  table.set(bytesOf(text), 702);
}

Deno.test("text types as itself, however much is pasted", () => {
  const codes = range(256).filter((code) => code !== 0x7f);
  const typed = new Bench().type(...codes.map((code) => APRICOT_CHARSET[code]));
  assertEquals(typed, textOf(codes));
});

Deno.test("text types as itself on a layout with keys swapped", () => {
  const [bench, table] = [new Bench(), defaultKeyTable()];
  [table[2 * 39], table[2 * 70]] = bytesOf("zy");
  bench.keyboard.load(table);
  assertEquals(bench.type(..."lazy"), "lazy");
});

Deno.test("a terminal's keys reach the Apricot's", () => {
  const bench = new Bench();
  assertEquals(
    bench.type("F1", "F7", "Alt+F5", "Up", "\x7f", "Delete", "PageUp"),
    "\xb9\xb1\xb5\x1bA\b\x7f",
  );
  assertEquals(bench.type("F10"), "");
  assertEquals(bench.notices, ["the calculator is not emulated"]);
  assertEquals(bench.finish(bench.keyboard.read()), { key: true });
});

Deno.test("string keys, with the manual's key numbers", () => {
  const bench = new Bench();
  defineString(bench, 0, 8, "RUN\r");
  assertEquals(bench.type("F1"), "RUN\r");
  defineString(bench, 1, 13, "LIST\r");
  assertEquals(bench.type("Shift+F6", "F6"), "LIST\r\xbe");
  defineString(bench, 0, 2, "x".repeat(81));
  assertEquals([bench.type("F9"), bench.events], ["", ["bell"]]);
});

Deno.test("prefixes, local keys and special keys", () => {
  const bench = new Bench();
  const typed = [0x8150, 0x8250, 0x8350, 0x8550, 0xc007, 0xc000].map((word) => {
    setWord(tableOf(bench), 16, word);
    return bench.type("F1");
  });
  assertEquals(typed, ["\x1bP", "\x1b[P", "\x1bOP", "", "", ""]);
  assertEquals(bench.events, ["display 27", "display 80", "echo"]);
  defineString(bench, 0, 8, "2J", 0x200);
  assertEquals(bench.type("F1"), "\x1b[2J");
});

Deno.test("the two locks", () => {
  const bench = new Bench();
  setWord(tableOf(bench), 16, 0xc001);
  setWord(tableOf(bench), 416 + 16, 0xc001);
  assertEquals(
    bench.type("F1", "a", "1", "F1", "a", "Ctrl+F1", "a", "1"),
    "A1aA!",
  );
});

Deno.test("the manual's way to disable Control-C", () => {
  const bench = new Bench();
  bench.keyboard.redefine(2, 72, 0x43);
  assertEquals(bench.type("\x03", "c"), "Cc");
});

Deno.test("a program may point to a table of its own", () => {
  const bench = new Bench();
  setWord(bench.memory, 0x714, 0x2000);
  setWord(bench.memory, 0x20000 + 2 * 72, 0x8021);
  assertEquals(bench.type("c"), "!");
});

Deno.test("the screen's answers come before keys typed ahead", () => {
  const bench = new Bench();
  bench.keyboard.press("x");
  bench.keyboard.insert(bytesOf("\x1b/K"));
  assertEquals(bench.type(), "\x1b/Kx");
});

Deno.test("any table can be typed on", () => {
  for (const seed of range(20, 1)) {
    const bench = new Bench();
    tableOf(bench).set(noise(1024, seed));
    bench.type(...textOf(noise(200, seed)), "F1", "Ctrl+Up", "constructor");
    assertEquals(bench.type("é"), "\x82");
  }
});

async function system(spoil) {
  const { volume } = await openFixture("apricot/system720.img", (bytes) => {
    bytes[0x0b] = 1; // It boots.
    spoil?.(bytes);
  });
  return settingsFrom(volume);
}

Deno.test("a data disc's leftover font and table fields draw no notice", async () => {
  const { font, keyTable, notices } = await system((bytes) => bytes[0x0b] = 0);
  assertEquals([font, keyTable, notices], [undefined, undefined, []]);
});

Deno.test("a font and table that make no sense are left on the disc", async () => {
  const { font, keyTable, notices } = await system();
  assertEquals([font, keyTable], [undefined, undefined]);
  assertEquals(notices, [
    "the disc's font makes no sense, so the built-in one is used",
    "the disc's keyboard table makes no sense, so the built-in one is used",
  ]);
  assertEquals(
    (await system((bytes) => bytes.fill(255, 0x87, 0x90))).notices,
    notices,
  );
  assertEquals(
    (await system((bytes) => bytes.fill(0, 0x87, 0x90))).notices,
    [],
  );
});

Deno.test("a system disc's font and table are loaded", async () => {
  const cells = noise(10240).fill(0, 0x400, 0x420);
  const { font, keyTable, notices } = await system((bytes) => {
    bytes.set(cells, getWord(bytes, 0x8c) * 512);
    bytes.set(defaultKeyTable(), getWord(bytes, 0x8e) * 512);
  });
  assertEquals([font, keyTable, notices], [cells, defaultKeyTable(), []]);
});

Deno.test("the label's settings are taken where they are in range", async () => {
  const { options } = await system((bytes) => bytes.set([6, 99, 7], 0xb0));
  assertEquals(
    ["transmit-baud", "receive-baud", "transmit-bits"].map((n) => options[n]),
    [6, 14, 7],
  );
  const { volume } = await openFixture("apricot/blanklabel315.img");
  assertEquals(settingsFrom(volume).options, settingsFrom().options);
});
