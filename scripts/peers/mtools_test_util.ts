import { assertEquals, assertMatch } from "@std/assert";
import { assertSameBytes } from "../../testdata/test_util.ts";
import { succeed } from "./test_util.ts";

export const SECTOR = 512;

/** Copies a.img to pc.img, with the label's parameters where a PC has them. */
export function toPc(box, heads) {
  const bytes = box.read("a.img");
  bytes.copyWithin(11, 80, 93);
  bytes.set([9, 0, heads, 0, 0, 0, 0, 0], 24);
  box.write("pc.img", bytes);
}

/** Copies all but the boot sector back. */
export function fromPc(box) {
  const bytes = box.read("pc.img");
  bytes.set(box.read("a.img").subarray(0, SECTOR));
  box.write("a.img", bytes);
}

export function mtools(box, command, ...args) {
  box.env.TZ = "UTC";
  return succeed(box, command, "-i", "pc.img", ...args);
}

export async function assertMtoolsReads(box, files) {
  const listing = await mtools(box, "mdir", "-a", "-b", "-/", "::");
  assertEquals(
    listing.split("\n").filter((line) => /[^/]$/.test(line)).sort(),
    Object.keys(files).map((name) => `::/${name}`).sort(),
  );
  for (const [name, data] of Object.entries(files)) {
    await mtools(box, "mcopy", "-n", `::${name}`, "out");
    assertSameBytes(box.read("out"), data, `contents of ${name}`);
  }
}

/** It always misses the volume name that a PC keeps in the boot sector. */
export async function assertFsckContent(box) {
  const { out, err } = await box.exec(["fsck.fat", "-n", "pc.img"]);
  assertMatch(out, /^pc\.img: \d+ files/m);
  const expected =
    /^(fsck\.fat |pc\.img: |Leaving |$)|label.*boot sector|boot sector.*label/i;
  assertEquals(
    (out + err).split("\n").filter((line) => !expected.test(line)),
    [],
  );
}
