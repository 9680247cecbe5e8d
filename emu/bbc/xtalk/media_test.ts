import { assertEquals, assertMatch } from "@std/assert";
import { createDisc } from "../../../lib/disc_image.ts";
import {
  assertSameBytes,
  bytesOf,
  noise,
  textOf,
} from "../../../testdata/test_util.ts";
import { memoryDrive } from "../../drive.ts";
import { dfsDiscWith, Rig } from "../test_util.ts";

const [GET, PUT] = ["\x010", "\x011"];
const [TAPE, BASIC, WORDWISE, MEMORY] = [1, 2, 3, 4];
const PROGRAM = '\r\0\n\b\xf1"A"\r\xff';

async function rigFor(medium, files = {}, surroundings = {}) {
  const rig = new Rig(await dfsDiscWith(), surroundings);
  for (const [name, data] of Object.entries(files)) {
    rig.store.files.set(name, { data: bytesOf(data) });
  }
  rig.configure(0, medium);
  const { memory, variables } = rig.machine.bbc;
  return { rig, memory, page: memory.subarray(variables[180] << 8) };
}

Deno.test("files go to and from a cassette", async () => {
  const { volume } = await createDisc({ filesystem: "tape" });
  volume.write("LOCKED", noise(9), { attributes: ["run-only"] });
  const { rig } = await rigFor(TAPE, { A: "one\ntwo\n" }, {
    cassette: memoryDrive(volume),
  });
  assertMatch(
    rig.type(`${GET}A,A\rLONGERNAME,B\r\r\r`),
    /Host >>> Tape\n.*\n.*\nRECORD then RETURN\nA {2}LONGERNAME\nRECORD then RETURN\nA {2}B\n/,
  );
  assertEquals(textOf(volume.read("LONGERNAME")), "one\rtwo\r");
  rig.type(`${PUT}b\rBACK\r`);
  assertEquals(textOf(rig.store.read("BACK").data), "one\ntwo\n");
  assertMatch(rig.type(`${GET}A\rB\rn`), /B exists/);
  assertMatch(rig.type(`${GET}A\rB\ry\r`), /A {2}B\n/);
  assertMatch(rig.type(`${PUT}NONE\rX\r`), /Unable to open local file/);
  assertMatch(rig.type(`${PUT}LOCKED\rX\r`), /copy protected/);
  assertMatch(rig.type(`${GET}A\rELEVENCHARS\r`), /\*\* Tape: .*10 char/);
  assertEquals(volume.list().length, 3);
  assertMatch((await rigFor(TAPE)).rig.type(GET), /--cassette/);
});

Deno.test("a BASIC program goes to PAGE, and comes back without what follows it", async () => {
  const { rig, page } = await rigFor(BASIC, {
    PROG: `${PROGRAM}junk`,
    BIG: "x".repeat(0x4000),
  });
  assertMatch(rig.type(`${PUT}X\r`), /\*\* Bad program/);
  assertMatch(rig.type(`${GET}PROG\r`), /Host >>> Basic\n.*\nPROG {2}Memory\n/);
  assertMatch(rig.type(`${GET}BIG\r`), /file too large/);
  assertEquals(textOf(page.subarray(0, 10)), PROGRAM);
  assertMatch(rig.type(`${PUT}BACK\r`), /Memory {2}BACK\n/);
  assertEquals(textOf(rig.store.read("BACK").data), PROGRAM);
});

Deno.test("Wordwise text is held in memory with CR line ends", async () => {
  const { rig, page } = await rigFor(WORDWISE, { A: "\x02CE\x07hi\nthere\n" });
  assertMatch(rig.type(`${PUT}X\r`), /\*\* No Text\./);
  page.fill(0x41, 0, 99);
  rig.type(`${GET}A\r${PUT}B\r`);
  assertEquals(textOf(page.subarray(0, 14)), "\x02CE\x07hi\rthere\r\0");
  assertSameBytes(rig.store.read("B").data, rig.store.read("A").data);
});

Deno.test("memory blocks take the address strings of section 4.5.3", async () => {
  const data = noise(300);
  const { rig, memory } = await rigFor(MEMORY, { A: textOf(data) });
  assertMatch(rig.type(`${GET}A\r1900;\r`), /A > Memory\n/);
  assertSameBytes(memory.slice(0x1900, 0x1900 + 300), data);
  const lengths = ["1900;2000", "0900;00FF", "0E00;7AFF"].map((block, i) => {
    rig.type(`${PUT}${block}\rF${i}\r`);
    return rig.store.read(`F${i}`).data.length;
  });
  assertEquals(lengths, [0x2000, 0xff, 0x7aff]);
  assertSameBytes(rig.store.read("F0").data.slice(0, 300), data);
  for (const bad of ["190H;2000", "900;00FF", "0E00;FFFF", "1900;", "1900"]) {
    assertMatch(rig.type(`${PUT}${bad}\rX\r`), /Memory image data error\./);
  }
  assertMatch(rig.type(`${GET}A\r7F00;\r`), /file too large/);
});
