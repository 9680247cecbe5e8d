import { assertMatch } from "@std/assert";
import { Sandbox } from "../../cli/test_util.ts";
import { Bench, BUFFER } from "../../emu/apricot/dos/files/test_util.ts";
import { noise } from "../../testdata/test_util.ts";
import {
  assertFsckContent,
  assertMtoolsReads,
  mtools,
  toPc,
} from "./mtools_test_util.ts";

for (const [variant, heads] of [["315k", 1], ["720k", 2]]) {
  Deno.test(`mtools and fsck.fat read what DOS calls wrote on a ${variant} disc`, async () => {
    using box = new Sandbox();
    const b = await Bench.create({ variant });
    const files = {
      "RECORDS.DAT": noise(128 * 300, 1),
      "SUB/MOVED.BIN": noise(100 * 300, 2),
      "SUB/LOCKED": noise(700, 3),
    };
    b.call(0x16, b.fcb("WRITTEN    ", 8));
    b.onPath(0x39, "SUB");
    b.put("GAP", noise(3000));
    b.put("SUB\\LOCKED", files["SUB/LOCKED"], 3);
    const handle = b.onPath(0x3c, "TEMP", { cx: 0 });
    const fcb = b.fcb("RECORDS DAT");
    b.call(0x16, fcb);
    for (let i = 0; i < 300; i++) {
      b.write(handle, files["SUB/MOVED.BIN"].subarray(i * 100, i * 100 + 100));
      b.poke(BUFFER, files["RECORDS.DAT"].subarray(i * 128, i * 128 + 128));
      b.call(0x15, fcb);
      if (i === 100) b.onPath(0x41, "GAP");
      if (i === 200) b.rename("TEMP", "SUB\\MOVED.BIN");
    }
    // This one takes all that is left, and none of the three is ever closed.
    const last = b.onPath(0x3c, "FULL", { cx: 0 });
    const filler = noise(800_000, 4);
    let size = 0;
    for (let count = 1; count > 0; size += count) {
      count = b.write(last, filler.subarray(size, size + 30_000));
    }
    files["FULL"] = filler.subarray(0, size);
    b.files.flush();

    box.write("a.img", b.saved);
    toPc(box, heads);
    await assertMtoolsReads(box, files);
    await assertFsckContent(box);
    assertMatch(
      await mtools(box, "mdir", "::"),
      /is WRITTEN.*RECORDS +DAT +38400 1984-06-01 +12:30.* 0 bytes free/s,
    );
    assertMatch(await mtools(box, "mattrib", "::SUB/LOCKED"), /A +HR /);
  });
}
