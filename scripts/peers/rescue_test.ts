import { assertEquals, assertMatch } from "@std/assert";
import { Sandbox } from "../../cli/test_util.ts";
import { assertSameBytes, noise } from "../../testdata/test_util.ts";
import {
  assertFsckContent,
  assertMtoolsReads,
  fromPc,
  mtools,
  SECTOR,
  toPc,
} from "./mtools_test_util.ts";
import { assertHolds, put } from "./test_util.ts";
import { HAS_TORCH, runTorch } from "./torchsim_test_util.ts";

const FILES = {
  "ONE.DAT": noise(9000, 1),
  "TWO.DAT": noise(20480, 2),
  "DOCS/THREE.TXT": noise(1500, 3),
};

/** Has mtools fill a 720K disc, which is left in pc.img. */
async function writeDisc(box) {
  await box.ok("new a.img --fs apricot");
  toPc(box, 2);
  await mtools(box, "mcopy", box.write("in", FILES["ONE.DAT"]), "::ONE.DAT");
  await mtools(box, "mcopy", box.write("in", FILES["TWO.DAT"]), "::TWO.DAT");
  await mtools(box, "mmd", "::DOCS");
  const three = box.write("in", FILES["DOCS/THREE.TXT"]);
  await mtools(box, "mcopy", three, "::DOCS/THREE.TXT");
}

Deno.test("undelete brings back what mtools deleted", async () => {
  using box = new Sandbox();
  await writeDisc(box);
  await mtools(box, "mdel", "::ONE.DAT");
  await mtools(box, "mdeltree", "::DOCS");
  fromPc(box);
  const { files } = await box.json("undelete a.img");
  assertEquals(files.map(({ name, chance }) => `${name} ${chance}`), [
    "_NE.DAT likely",
    "_OCS/_HREE.TXT likely",
  ]);
  await box.ok("undelete a.img ONE.DAT DOCS/THREE.TXT --in-place");
  await box.ok("mv a.img _OCS DOCS");
  toPc(box, 2);
  await assertFsckContent(box);
  await assertMtoolsReads(box, FILES);
});

const [FAT1, FAT2, ROOT] = [SECTOR, 4 * SECTOR, 7 * SECTOR];
const { "TWO.DAT": TWO, ...OTHERS } = FILES;

for (
  const [damage, spoil, complaint, files] of [
    [
      "a hole in the first FAT",
      (bytes) => bytes.fill(0, FAT1 + 6, FAT1 + 30),
      /FATs differ/,
      FILES,
    ],
    [
      "a wiped second FAT",
      (bytes) => bytes.fill(0, FAT2, ROOT),
      /FATs differ/,
      FILES,
    ],
    [
      "a lost chain",
      (bytes) => bytes.with(ROOT + 32, 0xe5),
      /Reclaimed 20 unused clusters/,
      { ...OTHERS, "FILE0001.CHK": TWO },
    ],
    [
      "a chain that loops",
      // Cluster 14, the fourth of TWO.DAT, leads back to its first.
      (bytes) => bytes.with(FAT1 + 21, 11).with(FAT2 + 21, 11),
      /Circular cluster chain/,
      {
        ...OTHERS,
        "TWO.DAT": TWO.subarray(0, 4096),
        "FILE0001.CHK": TWO.subarray(4096),
      },
    ],
  ]
) {
  Deno.test(`fsck.fat passes a disc after repair of ${damage}`, async () => {
    using box = new Sandbox();
    await writeDisc(box);
    box.write("pc.img", spoil(box.read("pc.img")));
    assertMatch((await box.exec(["fsck.fat", "-n", "pc.img"])).out, complaint);
    fromPc(box);
    await box.ok("repair a.img");
    toPc(box, 2);
    await assertFsckContent(box);
    await assertMtoolsReads(box, files);
  });
}

Deno.test(
  "undelete brings back what the Torch deleted, and the Torch reads it",
  { ignore: !HAS_TORCH },
  async () => {
    using box = new Sandbox();
    const data = noise(300 * 128);
    await box.ok("new a.dsd --fs cpn");
    await box.ok("new b.dsd --fs cpn");
    await put(box, "a.dsd", "GONE.DAT", data);
    await runTorch(box, ["a.dsd"], ["DEL GONE.DAT", "@key Y"]);
    assertMatch(await box.ok("undelete a.dsd"), /^GONE.D__ +38400 +likely/);
    await box.ok("undelete a.dsd --all -o out");
    assertSameBytes(box.read("out/GONE.D__"), data);
    await box.ok("undelete a.dsd GONE.DAT --in-place");
    await runTorch(box, ["a.dsd", "b.dsd"], ["COPY GONE.DAT TO B:GONE.DAT"]);
    await assertHolds(box, "b.dsd", { "GONE.DAT": data });
  },
);
