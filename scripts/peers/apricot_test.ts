import { assertEquals, assertMatch } from "@std/assert";
import { Sandbox } from "../../cli/test_util.ts";
import { noise } from "../../testdata/test_util.ts";
import {
  assertFsckContent,
  assertMtoolsReads,
  fromPc,
  mtools,
  toPc,
} from "./mtools_test_util.ts";
import { assertHolds, put } from "./test_util.ts";

for (const [variant, heads] of [["315k", 1], ["720k", 2]]) {
  Deno.test(`mtools and fsck.fat read a ${variant} disc that we edited`, async () => {
    using box = new Sandbox();
    const files = {
      "EMPTY": noise(0),
      "SECRET.SYS": noise(1024, 1),
      "NEW/INNER/DEEP.DAT": noise(1025, 2),
      "DOCS/SPLIT.BIN": noise(200_000, 3),
    };
    await box.ok(`new a.img --fs apricot --variant ${variant} --title OURS`);
    await put(box, "a.img", "GAP", noise(5000));
    await put(box, "a.img", "EMPTY", files["EMPTY"]);
    await put(box, "a.img", "SECRET.SYS", files["SECRET.SYS"]);
    await put(box, "a.img", "DOCS/INNER/DEEP.DAT", files["NEW/INNER/DEEP.DAT"]);
    await box.ok("rm a.img GAP");
    await put(box, "a.img", "DOCS/SPLIT.BIN", files["DOCS/SPLIT.BIN"]);
    // More than one cluster of directory holds.
    for (let i = 0; i < 40; i++) {
      box.write(`MANY/F${i}`, files[`MANY/F${i}`] = noise(i, i));
    }
    await box.ok("put a.img MANY");
    await box.ok("mkdir a.img NEW");
    await box.ok("mv a.img DOCS/INNER NEW/");
    await box.ok(
      "attr a.img SECRET.SYS --set read-only,hidden,system --clear archived --modified 1984-06-01T12:30:44",
    );

    toPc(box, heads);
    await assertMtoolsReads(box, files);
    await assertFsckContent(box);
    assertMatch(await mtools(box, "mdir", "::"), /Volume in drive : is OURS/);
    assertMatch(await mtools(box, "mattrib", "::SECRET.SYS"), /^ +SHR +::/);
    await mtools(box, "mcopy", "-m", "::SECRET.SYS", "dated");
    assertEquals(
      Deno.statSync(box.path("dated")).mtime,
      new Date("1984-06-01T12:30:44Z"),
    );
  });

  Deno.test(`we read and edit what mtools wrote on a ${variant} disc`, async () => {
    using box = new Sandbox();
    const [ours, theirs, long] = [
      noise(3000, 1),
      noise(70_000, 2),
      noise(9, 3),
    ];
    await box.ok(`new a.img --fs apricot --variant ${variant} --title OURS`);
    await put(box, "a.img", "OURS.DAT", ours);
    toPc(box, heads);
    box.write("theirs", theirs);
    box.write("long", long);
    const time = new Date("1985-12-31T23:59:58Z");
    Deno.utimeSync(box.path("theirs"), time, time);
    await mtools(box, "mmd", "::SUB");
    await mtools(box, "mcopy", "-m", "theirs", "::SUB/THEIRS.BIN");
    await mtools(box, "mattrib", "+r", "+h", "-a", "::SUB/THEIRS.BIN");
    for (
      const name of ["Kept with a long name", "Deleted name", "Renamed name"]
    ) {
      await mtools(box, "mcopy", "long", `::${name}.text`);
    }
    fromPc(box);

    const files = { "OURS.DAT": ours, "SUB/THEIRS.BIN": theirs };
    await assertHolds(box, "a.img", {
      ...files,
      "KEPTWI~1.TEX": long,
      "DELETE~1.TEX": long,
      "RENAME~1.TEX": long,
    });
    const { attributes, modified } = (await box.json("ls a.img")).files
      .find(({ name }) => name === "SUB/THEIRS.BIN");
    assertEquals(attributes, ["read-only", "hidden"]);
    assertEquals(modified, "1985-12-31T23:59:58");

    // fsck.fat would find the pieces of a long name that these left behind.
    await box.ok("rm a.img DELETE~1.TEX");
    await box.ok("mv a.img RENAME~1.TEX SHORT.TXT");
    toPc(box, heads);
    await assertFsckContent(box);
    await assertMtoolsReads(box, {
      ...files,
      "Kept with a long name.text": long,
      "SHORT.TXT": long,
    });
  });
}
