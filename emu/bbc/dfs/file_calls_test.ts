// The expected values are Acorn DFS 1.2's: see scripts/peers/file_calls_test.ts.

import { assert, assertEquals, assertThrows } from "@std/assert";
import { bytesOf, noise, textOf } from "../../../testdata/test_util.ts";
import { memoryDrive } from "../../drive.ts";
import { MosError } from "../mos_error.ts";
import { bbcMicro } from "../micro.ts";
import { dfsDiscWith } from "../test_util.ts";
import { ControlBlock } from "./control_block.ts";
import { FileCalls } from "./file_calls.ts";

const [BLOCK, NAME, DATA] = [0x900, 0x940, 0xa00];
const [IN, OUT, UP] = [0x40, 0x80, 0xc0];

async function setUp(files, drive = {}) {
  const { volume } = await dfsDiscWith(files);
  const machine = bbcMicro.create({
    drives: [{ ...memoryDrive(volume), ...drive }],
    notice() {},
  });
  const { bbc, filing } = machine;
  const calls = new FileCalls(bbc, filing);
  const block = new ControlBlock(bbc, BLOCK);
  const name = (text) => bbc.memory.set(bytesOf(`${text}\r`), NAME);
  const open = (mode, text) => {
    name(text);
    return calls.osfind(mode, NAME & 0xff, NAME >> 8);
  };
  return { volume, machine, bbc, calls, block, name, open };
}

Deno.test("OSFILE saves, describes and deletes", async () => {
  const { volume, bbc, calls, block, name } = await setUp();
  const osfile = (a) => calls.osfile(a, BLOCK).next().value;
  name("MEM");
  bbc.memory.set(bytesOf("hello"), DATA);
  block.setLong(0, NAME);
  [0x1900, 0xffff8023, DATA, DATA + 5].forEach((value, i) =>
    block.setLong(2 + 4 * i, value)
  );
  assertEquals([osfile(5), osfile(0)], [0, 1]);
  assertEquals(textOf(volume.read("MEM")), "hello");
  assertEquals(
    [2, 6, 10, 14].map((offset) => block.long(offset)),
    [0x1900, 0xffff8023, 5, 0],
  );
  assertEquals([osfile(0xff), bbc.memory[0x1904]], [1, 0x6f]);
  assertEquals([osfile(6), osfile(6), volume.list()], [1, 0, []]);
});

Deno.test("a channel flags the end once, and then fails", async () => {
  const { calls, open } = await setUp({ A: "x" });
  assertEquals([open(IN, "B"), open(IN, "A")], [0, 0x11]);
  assertEquals(calls.osbget(0x11), { a: 0x78, carry: false });
  assertEquals(calls.osbget(0x11), { a: 0xfe, carry: true });
  assertThrows(() => calls.osbget(0x11), MosError, "EOF");
  assertThrows(() => calls.osbput(0, 0x11), MosError, "Read only");
  assertThrows(() => open(UP, "a"), MosError, "Open");
  assertThrows(() => calls.eof(0x12), MosError, "Channel");
});

Deno.test("open files are saved at switch-off", async () => {
  const { volume, machine, calls, open } = await setUp({ A: "old" });
  calls.osbput(0x4f, open(UP, "A"));
  calls.osbput(0x21, open(OUT, "B"));
  assertEquals(textOf(volume.read("A")), "old");
  machine.switchOff();
  assertEquals(["A", "B"].map((n) => textOf(volume.read(n))), ["Old", "!"]);
});

Deno.test("the write that would not fit fails, and what came before is kept", async () => {
  const { volume, bbc, calls, open } = await setUp({ A: noise(150000) });
  const [room, handle] = [(800 - 2 - 586) * 256, open(OUT, "B")];
  new ControlBlock(bbc, 0x70).setLong(0, room + 1);
  assertThrows(() => calls.osargs(1, 0x70, handle), MosError, "Disk full");
  const data = noise(room);
  for (const byte of data) calls.osbput(byte, handle);
  assertThrows(() => calls.osbput(0, handle), MosError, "Disk full");
  calls.closeAll();
  assertEquals([volume.read("B"), volume.check()], [data, []]);
});

Deno.test("a file that others crowd out spares its old content and the rest", async () => {
  const { volume, bbc, calls, open } = await setUp({ A: "old" });
  new ControlBlock(bbc, 0x70).setLong(0, 150000);
  calls.osargs(1, 0x70, open(OUT, "BIG"));
  calls.osargs(1, 0x70, open(UP, "A"));
  calls.osbput(0x21, open(OUT, "B"));
  assertThrows(() => calls.closeAll(), MosError, "Disk full");
  assertEquals(["A", "B"].map((n) => textOf(volume.read(n))), ["old", "!"]);
});

Deno.test("a read-only disc refuses at opening", async () => {
  const { open } = await setUp({ A: "x" }, { readOnly: true });
  assertThrows(() => open(UP, "A"), MosError, "Disk read only");
});

Deno.test("random calls raise only MOS errors, and leave a sound disc", async () => {
  const { volume, bbc, calls, block, name, open } = await setUp({ A: "x" });
  const bytes = noise(24 * 1500);
  for (let i = 0; i < bytes.length; i += 24) {
    const [call, a, pick, ...rest] = bytes.subarray(i, i + 24);
    const [handle, file] = [0x11 + pick % 3, "ABCD*"[pick % 5]];
    bbc.memory.set(rest, BLOCK);
    name(file);
    try {
      [
        () => (block.setLong(0, NAME),
          [...calls.osfile(a % 8 - 1 & 0xff, BLOCK)]),
        () => open(a, file),
        () => calls.osfind(0, 0, handle),
        () => calls.osbget(handle),
        () => calls.osbput(a, handle),
        () => calls.osargs(a % 4, pick, handle),
        () => (block.setByte(0, handle), calls.osgbpb(a % 10, BLOCK)),
      ][call % 7]();
    } catch (error) {
      assert(error instanceof MosError, error.stack);
    }
  }
  assertEquals(volume.check(), []);
});
