import { assertEquals, assertMatch } from "@std/assert";
import { assertSameBytes, noise } from "../../testdata/test_util.ts";
import { toLittleEndian } from "../bytes.ts";
import { crc16 } from "../crc.ts";
import {
  assertFails,
  assertSurvivesMutation,
  build,
  filled,
  repeat,
  sectorsOf,
  testSharedDiscs,
} from "./records_test_util.ts";
import { teledisk } from "./teledisk.ts";

const crc = (bytes) => toLittleEndian(crc16(bytes, { polynomial: 0xa097 }), 2);

function header(signature, version = 21, stepping = 0) {
  const fields = build(signature, [0, 0, version, 0, 3, stepping, 0, 1]);
  return build(fields, crc(fields));
}

const track = (...fields) => build(fields, crc(build(fields))[0]);

function sector(id, flags, data, ...block) {
  const coded = build(...block);
  return build(
    [0, 0, id, 0, flags, crc(data)[0]],
    ...block.length ? [toLittleEndian(coded.length, 2), coded] : [],
  );
}

const COMMENT = build([8, 0, 85, 0, 1, 0, 0, 0], "one\0two\0");
const GOOD = [
  noise(128),
  repeat(build("ab"), 64),
  build("wxyz", repeat(build("cd"), 62)),
  build(repeat(build("123456"), 21), "78"),
  repeat(build("12345678"), 16),
];
const SAMPLE = build(
  header("TD", 21, 0x80),
  crc(COMMENT),
  COMMENT,
  track(5, 0, 0),
  sector(1, 0, GOOD[0], 0, GOOD[0]),
  sector(2, 2, GOOD[1], [1, 64, 0], "ab"),
  sector(3, 4, GOOD[2], [2, 0, 4], "wxyz", [1, 62], "cd"),
  sector(4, 0, GOOD[3], [2, 3, 21], "123456", [0, 2], "78"),
  sector(5, 0, GOOD[4], [2, 3, 16], "12345678"),
  track(2, 1, 0x81),
  sector(1, 0x20, build()),
  sector(100, 0x40, GOOD[1], [1, 64, 0], "ab"),
  0xff,
);

testSharedDiscs(teledisk, [
  "apricot/data315.td0",
  "apricot/data315.adv.td0",
  "apricot/system720.td0",
  "apricot/system720.adv.td0",
]);

Deno.test("Teledisk's methods and flags are read", () => {
  const disc = teledisk.read(SAMPLE);
  const sectors = sectorsOf(disc);
  assertEquals(disc.warnings, []);
  assertEquals(disc.comment, "one\ntwo");
  assertEquals(disc.extras, ["data without a sector ID"]);
  assertEquals(
    disc.tracks.map((t) => `${t.cylinder}/${t.head} ${t.encoding}`),
    ["0/0 mfm", "1/1 fm"],
  );
  assertEquals(sectors.map(({ data }) => data), [...GOOD, undefined]);
  assertEquals(sectors.map((s) => +!!s.bad), [0, 1, 0, 0, 0, 0]);
  assertEquals(sectors.map((s) => +!!s.deleted), [0, 0, 1, 0, 0, 0]);
  assertMatch(disc.patch, /read-only/);
});

Deno.test("a Teledisk sector that fails its checksum is bad", () => {
  const disc = teledisk.read(SAMPLE.with(60, ~SAMPLE[60]));
  assertEquals(sectorsOf(disc)[0].bad, true);
  assertMatch(disc.warnings[0], /damaged/);
});

Deno.test("a short Teledisk file gives what it has", () => {
  const disc = teledisk.read(SAMPLE.subarray(0, 180));
  assertEquals(sectorsOf(disc).length, 1);
  assertSameBytes(sectorsOf(disc)[0].data, GOOD[0]);
  assertMatch(disc.warnings[0], /cut short/);
});

Deno.test("the compression of Teledisk 1 is refused", () => {
  assertFails(teledisk, build(header("td", 15), noise(50)), "unsupported");
});

Deno.test("Teledisk bombs are refused", () => {
  const large = build([0, 0, 1, 7, 0, 0, 5, 0, 1, 0, 32, 0, 0]);
  const full = build(track(254, 0, 0), repeat(large, 254));
  for (
    const bytes of [
      build(header("TD"), repeat(full, 1000)),
      build(header("TD"), repeat(track(0, 0, 0), 100_001)),
      build(header("td"), filled(2_000_000, 0xff)),
    ]
  ) assertFails(teledisk, bytes, "too-large");
});

Deno.test("Teledisk survives mutation", () => {
  assertSurvivesMutation(teledisk, SAMPLE);
  assertSurvivesMutation(teledisk, build(header("td"), noise(500)));
});
