import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import {
  assertRefused,
  assertSameBytes,
  findingsOf,
  fixture,
  noise,
  openFixture,
} from "../../testdata/test_util.ts";
import { getWord, range } from "../bytes.ts";
import { createDisc, openDisc } from "../disc_image.ts";
import { DiscError } from "../errors.ts";
import { compact } from "./rescue_compact.ts";
import { repair } from "./rescue_repair.ts";
import { deletedFiles, restore, selectDeleted } from "./rescue_undelete.ts";

const CPN_MAP = 0x1000;
const ROUNDS = Number(Deno.env.get("MUTATIONS") ?? 40);

/** A new disc with files of these sizes, each `noise(size, size)`. */
async function discWith(filesystem, sizes, options = {}) {
  const image = await createDisc({ filesystem, ...options });
  for (const [name, size] of Object.entries(sizes)) {
    image.volume.write(name, noise(size, size));
  }
  return image;
}

function spoilt(image, spoil) {
  const bytes = image.toBytes();
  spoil(bytes);
  return image.reopen(bytes);
}

const chances = ({ volume }) =>
  deletedFiles(volume).map(({ entry, chance }) => `${entry.name} ${chance}`);

Deno.test("a wiped CPN map comes back as the firmware wrote it", async () => {
  const image = await openFixture(
    "cpn/mixed.dsd",
    (bytes) => bytes.fill(0, CPN_MAP, CPN_MAP + 512),
  );
  assertMatch(
    assertRefused(image, "damaged", (v) => v.write("A", noise(1))).message,
    /torchdisc repair/,
  );
  assertEquals(repair(image.volume).remaining, []);
  assertSameBytes(image.toBytes(), fixture("cpn/mixed.dsd"));
});

Deno.test("a file that the firmware never closed gets its records", async () => {
  const { volume } = await openFixture("cpn/unclosed.dsd");
  const { mends, remaining } = repair(volume);
  assertMatch(mends[0].message, /to 5, from 1$/);
  assertEquals(remaining, []);
  assert(volume.list().some(({ size }) => size === 5 * 128));
});

Deno.test("CPN files cut off by an end marker come back", async () => {
  const disc = await discWith("cpn", { BIG: 40960, "SMALL.TXT": 384 });
  const { volume } = spoilt(disc, (bytes) => bytes.fill(0, 0, 16));
  assertEquals(repair(volume).remaining, []);
  assertSameBytes(volume.read("FILE0001.CHK"), noise(40960, 40960));
  assertSameBytes(volume.read("SMALL.TXT"), noise(384, 384));
});

Deno.test("CPN blocks that have lost their index are saved", async () => {
  const disc = await discWith("cpn", { A: 40960 });
  const { volume } = spoilt(disc, (bytes) => bytes.fill(0, 0x1400, 0x1500));
  repair(volume);
  assertSameBytes(
    volume.read("FILE0001.CHK"),
    noise(40960, 40960).subarray(0, 32768),
  );
});

Deno.test("two FATs that are damaged in different places make one whole", async () => {
  const disc = await discWith("apricot", { A: 9000, B: 20000 });
  const image = spoilt(disc, (bytes) => {
    bytes.fill(0, 512 + 6, 512 + 9);
    bytes.fill(0, 2048 + 30, 2048 + 33);
  });
  assertEquals(repair(image.volume).remaining, []);
  assertSameBytes(image.toBytes(), disc.toBytes());
});

Deno.test("a lost folder keeps the names of its files", async () => {
  const disc = await discWith("apricot", { "DOCS/IN/A.TXT": 3000 });
  const { volume } = spoilt(disc, (bytes) => bytes[7 * 512] = 0xe5);
  assertEquals(repair(volume).remaining, []);
  assertSameBytes(volume.read("DIR0001.CHK/IN/A.TXT"), noise(3000, 3000));
});

Deno.test("an image that stops inside a file is not repaired", async () => {
  const disc = await discWith("apricot", { A: 9000 });
  const image = disc.reopen(disc.toBytes().slice(0, 10000));
  assertRefused(image, "unsupported", repair);
});

for (const [filesystem, listed] of [["cpn", "A.T__"], ["apricot", "_.TXT"]]) {
  Deno.test(`${filesystem}: undelete undoes a delete exactly`, async () => {
    const image = await discWith(filesystem, { "A.TXT": 40960, B: 128 });
    const { volume } = image;
    const before = image.toBytes();
    volume.remove("A.TXT");
    assertEquals(chances(image), [`${listed} likely`]);
    assertRefused(image, "not-found", () => selectDeleted(volume, ["C.DOC"]));
    assertEquals(restore(volume, selectDeleted(volume, ["a.txt"])), ["A.TXT"]);
    assertSameBytes(image.toBytes(), before);
  });

  Deno.test(`${filesystem}: a file that is written over has no chance`, async () => {
    const image = await discWith(filesystem, { B: 128, "A.TXT": 4096 });
    image.volume.remove("A.TXT");
    image.volume.write("B", noise(3000), { replace: true });
    assertEquals(chances(image), [`${listed} none`]);
    assertThrows(() => selectDeleted(image.volume, ["*"]), DiscError, "cannot");
  });

  Deno.test(`${filesystem}: undelete makes no second file of a name`, async () => {
    const image = await discWith(filesystem, { B: 128, "A.TXT": 128 });
    image.volume.remove("A.TXT");
    image.volume.rename("B", "A.TXT");
    assertRefused(
      image,
      "exists",
      (volume) => restore(volume, selectDeleted(volume, ["A.TXT"])),
    );
  });
}

Deno.test("a file that went round another is doubtful, and recovered", async () => {
  const image = await discWith("apricot", { A: 1024, B: 1025 });
  image.volume.remove("A");
  image.volume.remove(image.volume.write("SPLIT", noise(5000)));
  assertEquals(chances(image), ["_PLIT doubtful"]);
  assertSameBytes(deletedFiles(image.volume)[0].read(), noise(5000));
});

Deno.test("compact makes one gap on each side, and keeps every file", async () => {
  const sizes = { A: 90000, B: 9000, ":2.$.A": 90001, ":2.$.B": 9001, E: 0 };
  const image = await discWith("dfs", sizes, { name: "a.dsd" });
  const { volume } = image;
  for (const name of ["A", ":2.$.A"]) volume.remove(name);
  assertRefused(image, "fragmented", () => volume.write("C", noise(190000)));
  assertEquals(compact(volume).map(({ moved }) => moved), [1, 1]);
  const packed = image.toBytes();
  compact(volume);
  assertSameBytes(image.toBytes(), packed);
  for (const name of ["C", ":2.$.C"]) volume.write(name, noise(190000));
  for (const name of ["B", ":2.$.B", "E"]) {
    assertSameBytes(volume.read(name), noise(sizes[name], sizes[name]));
  }
  assertEquals(findingsOf(image), []);
});

for (
  const [name, filesystem, reach] of [
    ["cpn/mixed.dsd", "cpn", [256, 0x1200, 0x3000]],
    ["apricot/data315.img", "apricot", [1024, 2560, 3200, 12000]],
  ]
) {
  Deno.test(`repair of a randomly damaged ${name} harms no file`, async () => {
    const sound = (await openFixture(name)).volume;
    const truth = new Map(sound.list().map((f) => [f.name, sound.read(f)]));
    const rightFiles = (volume) =>
      volume.list().filter((file) => {
        const expected = truth.get(file.name);
        if (!expected || file.size < expected.length) return false;
        const data = volume.read(file, () => {});
        return expected.every((byte, i) => byte === data[i]);
      }).map((file) => file.name);
    let [mended, refused] = [0, 0];
    for (const seed of range(ROUNDS, 1)) {
      const [bytes, dice] = [fixture(name), noise(64, seed)];
      for (const i of range(1 + seed % 8)) {
        const at = getWord(dice, i * 4) % reach[seed % reach.length];
        bytes.fill(dice[i * 4 + 2], at, at + (dice[i * 4 + 3] < 32 ? 40 : 1));
      }
      const image = await openDisc(bytes, { name, filesystem });
      const { volume } = image;
      const before = rightFiles(volume);
      try {
        for (const file of deletedFiles(volume)) file.read();
        if (repair(volume).mends.length > 0) mended++;
      } catch (error) {
        if (!(error instanceof DiscError)) throw error;
        refused++;
        continue;
      }
      const after = rightFiles(volume);
      const harmed = before.filter((name) => !after.includes(name));
      assertEquals(harmed, [], `seed ${seed}`);
      assertEquals(repair(volume).mends, [], `seed ${seed}, a second time`);
    }
    assert(
      mended > ROUNDS / 3 && refused < ROUNDS / 10,
      `${[mended, refused]}`,
    );
  });
}
