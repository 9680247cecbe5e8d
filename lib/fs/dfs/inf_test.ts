import { assertEquals, assertThrows } from "@std/assert";
import { bytesOf, textOf } from "../../../testdata/test_util.ts";
import { inf } from "./inf.ts";

const BASIC = [0xffff1900, 0xffff8023];

Deno.test("every shape of sidecar is read", () => {
  const shapes = {
    "$.NAME FF1900 FF8023 000110 Locked CRC=1A2B": ["$.NAME", ...BASIC, true],
    "$.NAME    700    700 CRC=B708": ["$.NAME", 0x700, 0x700, false],
    "$.NAME    FF1900 FF8023 CRC= C52": ["$.NAME", ...BASIC, false],
    "NAME FF1900 FF8023 00000295\r\nNOT 1 2 L": ["NAME", ...BASIC, false],
    "T.NAME ffff1000 ffff1000": ["T.NAME", 0xffff1000, 0xffff1000, false],
    "$.NAME  00000000  00000000  L  00000030": ["$.NAME", 0, 0, true],
    "D.NAME 3000": ["D.NAME", 0x3000, 0x3000, false],
    "M.NAME": ["M.NAME", undefined, undefined, false],
    "TAPE\tA\t31900\t38023 NEXT B L": ["A", ...BASIC, false],
    '"$.A B%25" 12345 22345 0 19 0808 X=1': ["$.A B%", 0x12345, 0x22345, true],
    "A%25 0 0 0 WRL": ["A%25", 0, 0, true],
    "A 0 0 0 E": ["A", 0, 0, false],
    "A 0 0 0 D": ["A", 0, 0, false],
    "A 0 0 0 Rl": ["A", 0, 0, false],
    "A 0 0 0 33 0808": ["A", 0, 0, false],
    "\xef\xbb\xbfA 0 0 LOCKED": ["A", 0, 0, true],
    "\xff\xfeA\0 \x001\0\r\0\n\0": ["A", 1, 1, false],
  };
  for (const [line, expected] of Object.entries(shapes)) {
    const { name, metadata: { load, exec, locked } } = inf.parse(bytesOf(line));
    assertEquals([name, load, exec, locked], expected, line);
  }
});

Deno.test("a sidecar may describe the disc", () => {
  const { name, label } = inf.parse(
    bytesOf('"$." 00000000 00000000 00000000 00 TITLE="A B" OPT=3'),
  );
  assertEquals([name, label], [undefined, { title: "A B", boot: "exec" }]);
});

Deno.test("a sidecar that disagrees with its file says so", () => {
  const doubts = (line) =>
    inf.parse(bytesOf(line)).doubts(bytesOf("123456789")).length;
  assertEquals(
    [
      "A 0 0 9 CRC=31C3 CRC32=cbf43926",
      "A 0 0 8",
      "A 0 0 CRC=1",
      "A 0 0 CRC32=1",
      "A 80000",
    ].map(doubts),
    [0, 1, 1, 1, 1],
  );
});

Deno.test("rubbish is not taken for a sidecar", () => {
  assertThrows(() => inf.parse(bytesOf("NAME 19OO")), Error, '"19OO"');
  assertThrows(() => inf.parse(bytesOf(" \n")), Error, "empty");
});

Deno.test("sidecars are written in the preferred form", () => {
  const write = (name) =>
    textOf(
      inf.format({ name, size: 272, load: BASIC[0], exec: 1, locked: true }),
    );
  assertEquals(write(":2.$.NAME"), "$.NAME FFFF1900 00000001 00000110 08\n");
  assertEquals(write('$.A "%'), '"$.A %22%25" FFFF1900 00000001 00000110 08\n');
});
