import { assertEquals } from "@std/assert";
import { fixture } from "../../../testdata/test_util.ts";
import { Medium } from "../../image/medium.ts";
import { bootVerdict } from "./boot_verdict.ts";
import { recogniseSectors } from "./recognise.ts";

/** The verdict on a system disc whose boot image is sectors 40 to 53. */
function verdict({ label = {}, flaws = {}, sectors = 1440 }) {
  const bytes = fixture("apricot/system720.img").slice(0, sectors * 512);
  Object.assign(bytes, { 0x0b: 1, 0x1a: 40, 0x1e: 14 }, label);
  const marks = {
    flaws: new Map(Object.entries(flaws).map(([n, flaw]) => [n * 512, flaw])),
  };
  return bootVerdict(recogniseSectors(new Medium(bytes, marks)).sectors);
}

Deno.test("the boot ROM accepts a system disc, in a big enough drive", () => {
  assertEquals(verdict({ flaws: { 39: "bad", 54: "missing" } }), {
    accepted: true,
    reason: "in a double-sided drive",
  });
  assertEquals(verdict({ label: { 0x0d: 1, 0x5d: 4 } }).accepted, true);
  assertEquals(
    verdict({ label: { 0x1e: 0 } }).reason,
    "but the boot image is empty",
  );
});

Deno.test("a refusal has the manual's number", () => {
  for (
    const [disc, error] of [
      [{ label: { 0x0b: 0 } }, 99],
      [{ label: { 0x0b: 2 } }, 99],
      [{ label: { 0x5d: 3 } }, 99],
      [{ label: { 0x1b: 6 } }, 6],
      [{ label: { 0x0b: 0 }, flaws: { 0: "bad" } }, 4],
      [{ flaws: { 53: "bad" } }, 4],
      [{ flaws: { 40: "missing" } }, 8],
      [{ sectors: 53 }, 8],
    ]
  ) {
    const { accepted, error: actual } = verdict(disc);
    assertEquals([accepted, actual], [false, error], JSON.stringify(disc));
  }
});
