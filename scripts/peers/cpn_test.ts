import { assertEquals, assertMatch } from "@std/assert";
import { Sandbox } from "../../cli/test_util.ts";
import { bytesOf, noise } from "../../testdata/test_util.ts";
import { assertHolds, put } from "./test_util.ts";
import { HAS_TORCH, runTorch } from "./torchsim_test_util.ts";

const RECORD = 128;
const options = { ignore: !HAS_TORCH };

/** Writes a.dsd, with sizes on each side of the limit of one index block. */
async function writeDisc(box) {
  const files = { "5:NOTE.TXT": bytesOf("Hello\r\n".padEnd(RECORD, "\x1a")) };
  for (const records of [0, 3, 256, 257, 800]) {
    files[`R${records}.DAT`] = noise(records * RECORD, records);
  }
  files["SPARSE.DAT"] = new Uint8Array(600 * RECORD);
  files["SPARSE.DAT"].set(noise(RECORD, 1));
  files["SPARSE.DAT"].set(noise(RECORD, 2), 599 * RECORD);

  await box.ok("new a.dsd --fs cpn");
  await put(box, "a.dsd", "GONE.DAT", noise(5000));
  for (const [name, data] of Object.entries(files)) {
    await put(box, "a.dsd", name, data, "--sparse");
  }
  await box.ok("rm a.dsd GONE.DAT");
  await box.ok("attr a.dsd R3.DAT --set read-only");
  await box.ok("attr a.dsd R256.DAT --set system,archived");
  return files;
}

Deno.test(
  "the Torch lists and reads a disc that we wrote",
  options,
  async () => {
    using box = new Sandbox();
    const { "5:NOTE.TXT": _, ...files } = await writeDisc(box);
    await box.ok("new b.dsd --fs cpn");
    const replies = await runTorch(box, ["a.dsd", "b.dsd"], [
      "DIR [LPS]",
      "PROTECT *.DAT",
      ...Object.keys(files).map((name) => `COPY ${name} TO B:${name}`),
      "USER 5",
      "DIR",
      "TYPE NOTE.TXT",
    ]);

    assertEquals(
      [...replies["DIR [LPS]"].matchAll(/(\w+) *\.DAT (r\/.) (\d+k)/g)]
        .map((match) => match.slice(1).join(" ")),
      [
        "R0 r/w 0k",
        "R257 r/w 33k",
        "R3 r/o 1k",
        "R800 r/w 100k",
        "SPARSE r/w 75k",
      ],
    );
    assertMatch(
      replies["PROTECT *.DAT"],
      /R256 +\.DAT Writeable, System, Archived/,
    );
    assertEquals(replies["DIR"], "A:NOTE    .TXT");
    assertEquals(replies["TYPE NOTE.TXT"], "Hello");
    // Its copies show what it read.
    await assertHolds(box, "b.dsd", files);
  },
);

Deno.test(
  "we read a disc of ours that the Torch changed",
  options,
  async () => {
    using box = new Sandbox();
    const files = await writeDisc(box);
    const deleted = ["R0.DAT", "R257.DAT", "SPARSE.DAT"];
    const replies = await runTorch(box, ["a.dsd"], [
      ...[...deleted, "R3.DAT"].flatMap((name) => [`DEL ${name}`, "@key Y"]),
      "COPY R800.DAT TO NEW.DAT",
      "RENAME R800.DAT AS OLD.DAT",
      "PROTECT NEW.DAT [R]",
    ]);

    assertMatch(replies["DEL R3.DAT"], /failed/);
    files["NEW.DAT"] = files["OLD.DAT"] = files["R800.DAT"];
    for (const name of [...deleted, "R800.DAT"]) delete files[name];
    await assertHolds(box, "a.dsd", files);
    assertMatch(await box.ok("attr a.dsd NEW.DAT"), /read-only/);
    assertMatch(await box.ok("check a.dsd"), /sound, 5 files/);
  },
);
