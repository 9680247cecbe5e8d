import { assertEquals, assertMatch, assertThrows } from "@std/assert";
import { assertSameBytes, noise } from "../../testdata/test_util.ts";
import { padded, range, toLittleEndian } from "../bytes.ts";
import { DiscError } from "../errors.ts";
import { apridisk } from "./apridisk.ts";
import {
  assertFails,
  assertSurvivesMutation,
  build,
  filled,
  rawOf,
  repeat,
  sectorsOf,
  testSharedDiscs,
} from "./records_test_util.ts";

const START = padded(build("ACT Apricot disk image\x1a\x04"), 128);
const STORED = [0x90, 0x9e];
const CODED = [0x5a, 0x3e];

function record(type, coding, payload, id = 0, padding = [0, 0]) {
  return build(
    [type, 0, 0x1d, 0xe3, ...coding, 16 + padding.length, 0],
    toLittleEndian(payload.length, 4),
    [0, id, 0, 0],
    padding,
    payload,
  );
}

const PARTS = [
  START,
  record(3, STORED, "maker\0"),
  record(1, CODED, [0, 1, 7, 0, 1, 8], 2, [1, 2, 3, 4]),
  record(0, CODED, [0, 2, 9], 1),
  record(1, STORED, noise(512), 1, []),
  record(9, STORED, "unknown"),
  record(2, STORED, "one\rtwo\0"),
];
const SAMPLE = build(...PARTS);

testSharedDiscs(apridisk, [
  "apricot/data315.h16.dsk",
  "apricot/data315.h18.dsk",
  "apricot/system720.h16.dsk",
  "apricot/system720.h18.dsk",
]);

Deno.test("ApriDisk sectors are placed by address, among other records", () => {
  const disc = apridisk.read(SAMPLE);
  assertSameBytes(
    rawOf(disc),
    build(noise(512), filled(256, 7), filled(256, 8)),
  );
  assertEquals(disc.comment, "one\ntwo");
  assertEquals(disc.extras, ["deleted records", "records of an unknown kind"]);
  assertEquals(disc.warnings, []);
});

Deno.test("the later of two ApriDisk sectors wins", () => {
  const disc = apridisk.read(build(SAMPLE, record(1, CODED, [0, 2, 5], 1)));
  assertSameBytes(sectorsOf(disc)[0].data, filled(512, 5));
  assertMatch(disc.warnings[0], /twice/);
});

Deno.test("an ApriDisk patch changes only its own records", () => {
  const disc = apridisk.read(build(SAMPLE, "tail"));
  const [first, second] = sectorsOf(disc);
  const parts = PARTS
    .with(2, record(1, STORED, noise(512, 2), 2, [1, 2, 3, 4]))
    .with(4, record(1, STORED, filled(512, 0), 1, []));
  assertSameBytes(
    disc.patch(new Map([[first, filled(512, 0)], [second, noise(512, 2)]])),
    build(...parts, "tail"),
  );
  assertThrows(() => disc.patch(new Map([[first, noise(9)]])), DiscError);
});

Deno.test("ApriDisk is written as the original program writes it", () => {
  const sectors = [
    { id: 2, data: noise(512) },
    { id: 1, data: filled(512, 0xe5) },
    { id: 3 },
  ];
  const tracks = [{ cylinder: 0, head: 0, sectors }];
  assertSameBytes(
    apridisk.write({ tracks, comment: "a\nb→" }),
    build(
      START,
      record(1, CODED, [0, 2, 0xe5], 1),
      record(1, STORED, noise(512), 2),
      record(2, STORED, "a\rb?\0"),
    ),
  );
});

Deno.test("a short ApriDisk file gives what it has", () => {
  const disc = apridisk.read(SAMPLE.subarray(0, 400));
  assertEquals(sectorsOf(disc).map(({ id }) => id), [2]);
  assertMatch(disc.warnings[0], /cut short/);
});

Deno.test("ApriDisk bombs are refused", () => {
  const runs = (count) => repeat(build([0xff, 0xff, 0]), count);
  for (
    const body of [
      record(1, CODED, runs(100_000), 1),
      record(2, CODED, runs(20)),
      build(...range(3000).map((id) => record(1, CODED, runs(1), id))),
      repeat(record(0, STORED, []), 100_001),
    ]
  ) assertFails(apridisk, build(START, body), "too-large");
});

Deno.test("ApriDisk survives mutation", () => {
  assertSurvivesMutation(apridisk, SAMPLE);
});
