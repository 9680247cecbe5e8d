import { assert, assertEquals, assertMatch } from "@std/assert";
import { openDisc } from "../../../../lib/disc_image.ts";
import { bytesOf, noise, textOf } from "../../../../testdata/test_util.ts";
import { absoluteSectors } from "./absolute.ts";
import { Bench, BUFFER, NOW } from "./test_util.ts";

Deno.test("handles fail with DOS's codes", async () => {
  const b = await Bench.create();
  b.put("LOCKED", "x", 1);
  b.onPath(0x39, "DIR");
  b.put("DIR\\F", "x");
  assertEquals(b.text("LOCKED"), "x");
  assertEquals(b.onPath(0x3d, "NONE"), -2);
  assertEquals(b.onPath(0x3d, "NONE\\F"), -3);
  assertEquals(b.onPath(0x3d, "..\\LOCKED"), -3);
  assertEquals(b.onPath(0x3d, "Q:LOCKED"), -3);
  assertEquals(b.onPath(0x3d, "LOCK*"), -2);
  assertEquals(b.onPath(0x3d, "LOCKED", { al: 1 }), -5);
  assertEquals(b.onPath(0x3d, "LOCKED", { al: 3 }), -12);
  assertEquals(b.onPath(0x3d, "DIR"), -5);
  assertEquals(b.onPath(0x3c, "LOCKED", { cx: 0 }), -5);
  assertEquals(b.onPath(0x41, "LOCKED"), -5);
  assertEquals(b.onPath(0x39, "DIR"), -5);
  assertEquals(b.onPath(0x3a, "DIR"), -5);
  assertEquals(b.rename("DIR/F", "LOCKED"), -5);
  assertEquals(b.call(0x3e, { bx: 9 }), -6);
  b.onPath(0x3b, "dir");
  assertEquals(b.onPath(0x3a, "\\DIR"), -16);
  assertEquals(b.onPath(0x3d, "a:..\\locked"), 5);
  assertEquals(b.write(5, "y"), -5);
  for (let handle = 6; handle < 20; handle++) b.onPath(0x3d, "F");
  assertEquals(b.onPath(0x3c, "F", { cx: 0 }), -4);
  assertEquals(b.text("DIR/F"), "x");
});

Deno.test("a search honours attributes, and survives deletions", async () => {
  const b = await Bench.create();
  b.onPath(0x39, "D");
  for (const name of ["b.txt", "longername.text", "a"]) b.put(`D/${name}`, "");
  b.put("D/H", "abc", 2);
  assertEquals(b.names("D\\*.*"), ["B.TXT", "LONGERNA.TEX", "A"]);
  assertEquals(b.names("D\\*", 0x12), [".", "..", "A", "H"]);
  assertEquals(
    [...b.memory.subarray(BUFFER + 21, BUFFER + 30)],
    [0x22, 0xd6, 0x63, 0xc1, 0x08, 3, 0, 0, 0],
  );
  b.onPath(0x4e, "D\\*.*", { cx: 0 });
  b.onPath(0x41, "D\\B.TXT");
  b.call(0x4f);
  assertEquals(b.peek(BUFFER + 30, 13), "LONGERNA.TEX\0");
});

Deno.test("the disc fills at the write, however many files share it", async () => {
  const b = await Bench.create();
  const free = b.volume.freeBytes();
  const handles = ["A", "B"].map((name) => b.onPath(0x3c, name, { cx: 0 }));
  const sizes = [0, 0];
  for (let i = 0; i < 20; i++) {
    sizes[i % 2] += b.write(handles[i % 2], noise(20_000));
  }
  assert(sizes[0] + sizes[1] > free - 512);
  b.call(0x36, { dx: 0 });
  assertEquals([b.cpu.ax, b.cpu.bx, b.cpu.cx, b.cpu.dx], [1, 0, 512, 617]);
  assertEquals(b.onPath(0x39, "D"), -5);
  assertEquals(b.volume.list().map(({ size }) => size), sizes);
  assertEquals(b.volume.check(), []);
});

Deno.test("a child inherits handles, and what it leaves open is saved", async () => {
  const b = await Bench.create();
  const log = b.onPath(0x3c, "LOG", { cx: 0 });
  const own = b.onPath(0x3d, "LOG", { al: 0x80 });
  b.files.beginProcess();
  assertEquals(b.read(own, 1), -6);
  b.call(0x46, { bx: log, cx: 1 });
  b.write(1, "child ");
  b.write(b.onPath(0x3c, "LEFT", { cx: 0 }), "open");
  b.files.endProcess();
  const { volume } = await openDisc(b.saved, { name: "a.img" });
  assertEquals(textOf(volume.read("LEFT")), "open");
  b.write(log, "parent");
  b.write(1, "shown");
  assertEquals([b.read(own, 99), b.shown], ["child parent", "shown"]);
});

Deno.test("a time that a program sets outlasts its writes", async () => {
  const b = await Bench.create();
  const bx = b.onPath(0x3c, "F", { cx: 0 });
  assertEquals(b.volume.find("F").modified, NOW);
  b.call(0x57, { al: 1, bx, cx: 0x0821, dx: 0x0a43 });
  b.write(bx, "x");
  b.call(0x3e, { bx });
  assertEquals(b.volume.find("F").modified, "1985-02-03T01:01:02");
});

Deno.test("the console is cooked until IOCTL makes it raw", async () => {
  const b = await Bench.create();
  b.onPath(0x39, "D");
  assertEquals(b.onPath(0x3d, "NONE\\CON"), -3);
  const bx = b.onPath(0x3d, "D\\con.txt", { al: 2 });
  b.typed.push(...bytesOf("abc\r\x1a\rx\ry"));
  assertEquals([2, 9, 9].map((n) => b.read(bx, n)), ["ab", "c\r\n", ""]);
  assertEquals(b.write(bx, "1\x1a2"), 1);
  assertEquals(b.call(0x44, { bx }), 0x80c3);
  b.call(0x44, { al: 1, bx, dx: 0x20 });
  assertEquals([b.read(bx, 3), b.write(bx, "1\x1a2")], ["x\ry", 3]);
});

Deno.test("a protected or damaged disc is left alone, with a reason", async () => {
  const source = await Bench.create();
  source.put("F", noise(2000));
  const damaged = source.image.toBytes().slice();
  damaged[512 + 3] = damaged[1536 + 3] = 2;
  source.put("G", "g");
  for (
    const [options, reason] of [
      [{ bytes: source.saved, readOnly: true }, /^drive A: .*write-protected/],
      [{ bytes: damaged }, /^drive A: .*too damaged/],
    ]
  ) {
    const b = await Bench.create(options);
    const before = b.image.toBytes().slice();
    assertEquals(b.onPath(0x3c, "NEW", { cx: 0 }), -5);
    assertMatch(b.notices[0], reason);
    assertEquals(b.onPath(0x41, "F"), -5);
    assert(b.write(b.onPath(0x3d, "G", { al: 1 }), "x") < 0);
    b.files.flush();
    assertEquals(b.image.toBytes(), before);
  }
});

Deno.test("absolute sectors and open files see each other's writes", async () => {
  const b = await Bench.create();
  const bx = b.onPath(0x3c, "F", { cx: 0 });
  b.write(bx, "before");
  const transfer = (direction, dx) => {
    Object.assign(b.cpu, { al: 0, bx: 0x4000, cx: 1, dx });
    absoluteSectors(b, direction);
    return b.cpu.carry && b.cpu.ax;
  };
  assertEquals([transfer("read", 13), b.peek(0x4000, 6)], [false, "before"]);
  b.poke(0x4000, "after!");
  transfer("write", 13);
  assertEquals(b.read(b.onPath(0x3d, "F"), 9), "after!");
  assertEquals(transfer("read", 630), 0x0408);
});
