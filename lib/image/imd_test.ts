import { assertEquals, assertMatch } from "@std/assert";
import { assertSameBytes, noise } from "../../testdata/test_util.ts";
import { range } from "../bytes.ts";
import { imd } from "./imd.ts";
import {
  assertFails,
  assertSurvivesMutation,
  build,
  filled,
  repeat,
  sectorsOf,
  testSharedDiscs,
} from "./records_test_util.ts";

const PARTS = [
  "IMD 1.18: 01/01/1980 00:00:00\r\none\r\ntwo\r\n\x1a",
  [2, 0, 0, 4, 0, 3, 1, 2, 0],
  build(1, noise(128)),
  [0],
  [4, 0xaa],
  [6, 0xbb],
  // Both maps and a size table.
  [5, 1, 0xc1, 2, 0xff, 1, 2, 9, 1, 0, 1, 0, 1, 0, 2],
  [8, 0xcc],
  [2, 0xdd],
  [5, 2, 0, 0, 0],
];
const SAMPLE = build(...PARTS);

testSharedDiscs(imd, [
  "apricot/data315.imd",
  "apricot/system720.imd",
  "dfs/dfs100.imd",
]);

Deno.test("ImageDisk keeps order, marks, maps and sizes", () => {
  const disc = imd.read(SAMPLE);
  assertEquals(disc.comment, "one\ntwo");
  assertEquals(disc.warnings, []);
  assertEquals(
    disc.tracks.map((t) => `${t.cylinder}/${t.head} ${t.encoding}`),
    ["0/0 fm", "1/1 mfm", "2/0 mfm"],
  );
  assertEquals(
    sectorsOf(disc).map((s) => [s.cylinder, s.head, s.id, s.size, s.data?.[0]]),
    [
      [0, 0, 3, 128, noise(1)[0]],
      [0, 0, 1, 128, undefined],
      [0, 0, 2, 128, 0xaa],
      [0, 0, 0, 128, 0xbb],
      [9, 0, 1, 256, 0xcc],
      [1, 1, 2, 512, 0xdd],
    ],
  );
  assertEquals(sectorsOf(disc).map((s) => +!!s.deleted), [0, 0, 1, 0, 1, 0]);
  assertEquals(sectorsOf(disc).map((s) => +!!s.bad), [0, 0, 0, 1, 1, 0]);
  assertSameBytes(imd.write(disc), SAMPLE);
});

Deno.test("an ImageDisk patch changes only its own records", () => {
  const disc = imd.read(build(SAMPLE, "tail"));
  const [stored, , deleted, bad] = sectorsOf(disc);
  const changes = new Map([
    [bad, filled(128, 2)],
    [stored, filled(128, 1)],
    [deleted, noise(128, 2)],
  ]);
  const parts = PARTS.with(2, build(1, filled(128, 1)))
    .with(4, build(3, noise(128, 2))).with(5, [2, 2]);
  assertSameBytes(disc.patch(changes), build(...parts, "tail"));
});

Deno.test("a comment cannot end ImageDisk's text early", () => {
  const disc = imd.read(imd.write({ tracks: [], comment: "a\x1ab" }));
  assertEquals([disc.comment, disc.warnings], ["a?b", []]);
});

Deno.test("a short or garbled ImageDisk file gives what it has", () => {
  for (const [tail, warning] of [[[6], /cut short/], [[9, 0], /no sense/]]) {
    const disc = imd.read(build(...PARTS.slice(0, 5), tail));
    assertEquals(sectorsOf(disc).map(({ id }) => id), [3, 1, 2]);
    assertMatch(disc.warnings[0], warning);
  }
});

Deno.test("ImageDisk bombs are refused", () => {
  const track = (code) =>
    build([5, 0, 0, 255, code], range(255), repeat(build([2, 0]), 255));
  for (
    const body of [
      repeat(track(6), 2000),
      repeat(track(0), 2000),
      repeat(build([5, 0, 0, 0, 0]), 100_001),
    ]
  ) assertFails(imd, build(PARTS[0], body), "too-large");
});

Deno.test("ImageDisk survives mutation", () => {
  assertSurvivesMutation(imd, SAMPLE);
});
