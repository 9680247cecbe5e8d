import { assertEquals } from "@std/assert";
import { getWord } from "../../../../lib/bytes.ts";
import { Bench, BUFFER, FCB, PATH } from "./test_util.ts";

Deno.test("records are read in order, at random and in blocks", async () => {
  const b = await Bench.create();
  b.put("F.DAT", "0123456789");
  const fcb = b.fcb("f???????dat");
  assertEquals(b.call(0x0f, fcb), 0);
  assertEquals(
    b.peek(FCB, 24),
    "\x01F       DAT\0\0\x80\0\n\0\0\0\xc1\x08\xd6\x63",
  );
  b.poke(FCB + 0x0e, [4, 0]);
  const next = (call) => [b.call(call, fcb), b.peek(BUFFER, 4)];
  assertEquals([0x14, 0x14, 0x14, 0x14].map(next), [
    [0, "0123"],
    [0, "4567"],
    [3, "89\0\0"],
    [1, "89\0\0"],
  ]);
  b.poke(FCB + 0x21, [1]);
  assertEquals([0x21, 0x14].map(next), [[0, "4567"], [0, "4567"]]);
  assertEquals([b.call(0x27, { ...fcb, cx: 9 }), b.cpu.cx], [3, 2]);
  assertEquals([...b.memory.subarray(FCB + 0x20, FCB + 0x22)], [3, 3]);
  b.dta = { segment: 0, offset: 0xfffe };
  assertEquals(b.call(0x22, fcb), 2);
  b.poke(FCB + 0x21, [1]);
  assertEquals(b.call(0x28, { ...fcb, cx: 0 }), 0);
  assertEquals(b.text("F.DAT"), "0123");
});

Deno.test("an FCB works when copied, closed or left in another directory", async () => {
  const b = await Bench.create();
  const fcb = b.fcb("F          ");
  b.call(0x16, fcb);
  b.call(0x15, fcb);
  b.memory.copyWithin(0x400, FCB, FCB + 0x25);
  b.onPath(0x39, "D");
  b.onPath(0x3b, "D");
  b.call(0x15, { dx: 0x400 });
  assertEquals(b.call(0x10, fcb), 0);
  assertEquals(b.volume.find("F").size, 256);
  b.call(0x15, { dx: 0x400 });
  b.files.flush();
  assertEquals(b.volume.find("F").size, 384);
  b.poke(0x410, [5, 0]);
  b.call(0x10, { dx: 0x400 });
  assertEquals(b.volume.find("F").size, 5);
  assertEquals(b.call(0x15, b.fcb("UNOPENED   ")), 1);
});

Deno.test("wildcards rename and delete, sparing what is guarded", async () => {
  const b = await Bench.create();
  ["A1.TXT", "A2.TXT", "A3.TXT"].forEach((name, i) => b.put(name, "x", i));
  assertEquals(b.call(0x17, b.fcb("A*      TXT", undefined, "B???????BAK")), 0);
  assertEquals(b.names("*.*", 2), ["B1.BAK", "B2.BAK", "A3.TXT"]);
  assertEquals(
    b.call(0x17, b.fcb("B1      BAK", undefined, "../X       ")),
    255,
  );
  assertEquals(b.call(0x13, b.fcb("???????????")), 0);
  assertEquals(b.names("*.*", 2), ["B2.BAK", "A3.TXT"]);
  assertEquals(b.call(0x13, b.fcb("???????????", 2)), 0);
  assertEquals(b.call(0x13, b.fcb("???????????", 2)), 255);
  const fcb = b.fcb("???????????");
  assertEquals(b.call(0x11, fcb), 0);
  assertEquals(b.peek(BUFFER, 13), "\x01B2      BAK\x21");
  assertEquals(getWord(b.memory, BUFFER + 27), 3);
  assertEquals(b.call(0x12, fcb), 255);
});

Deno.test("extended FCBs make, find, rename and delete the label", async () => {
  const b = await Bench.create();
  const title = () => b.volume.labelField("title").get();
  assertEquals(b.call(0x16, b.fcb("MY DISC    ", 8)), 0);
  assertEquals(b.call(0x16, b.fcb("SECOND     ", 8)), 255);
  assertEquals(b.call(0x11, b.fcb("???????????", 8)), 0);
  assertEquals(b.peek(BUFFER, 20), "\xff\0\0\0\0\0\x08\x01MY DISC    \x08");
  b.call(0x17, b.fcb("???????????", 8, "OUR????????"));
  assertEquals(title(), "OURDISC");
  b.call(0x13, b.fcb("???????????", 8));
  assertEquals(title(), "");
});

Deno.test("names are parsed into FCBs", async () => {
  const b = await Bench.create();
  for (
    const [text, al, status, parsed, length] of [
      [" b:name.txt rest", 0, 0, "\x02NAME    TXT", 11],
      [" , a*.?/x", 1, 1, "\0A????????  ", 7],
      [",a", 0, 0, "\0           ", 0],
      ["q:verylongname", 0, 255, "\x11VERYLONG   ", 14],
      [".new", 0x0e, 0, "\0OLD     NEW", 4],
    ]
  ) {
    b.fcb("OLD     EXT");
    b.poke(PATH, `${text}\r`);
    assertEquals(
      [b.call(0x29, { al, si: PATH, di: FCB }), b.peek(FCB, 12), b.cpu.si],
      [status, parsed, PATH + length],
    );
  }
});

Deno.test("a search stays in the directory where it began", async () => {
  const b = await Bench.create();
  b.onPath(0x39, "D");
  for (const name of ["ONE", "TWO", "D/OTHER"]) b.put(name, "x");
  const fcb = b.fcb("???????????");
  b.call(0x11, fcb);
  b.onPath(0x3b, "D");
  assertEquals([b.call(0x12, fcb), b.peek(BUFFER + 1, 3)], [0, "TWO"]);
  assertEquals(b.call(0x12, fcb), 255);
});
