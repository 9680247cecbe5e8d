import { assertEquals, assertMatch, assertRejects } from "@std/assert";
import {
  assertRefused,
  assertSameBytes,
  bytesOf,
  findingsOf,
  fixture,
  noise,
  openFixture,
  textOf,
} from "../../../testdata/test_util.ts";
import { concat, padded, range } from "../../bytes.ts";
import { createDisc, openDisc } from "../../disc_image.ts";

const blank = (options) =>
  createDisc({ filesystem: "dfs", name: "a.ssd", ...options });
const names = ({ volume }) => volume.list().map(({ name }) => name);

/** A side with files given as name, start sector and length, in that order. */
function side(title, sectors, ...files) {
  const bytes = new Uint8Array(512);
  bytes.set(bytesOf(title.slice(0, 8)));
  bytes.set(bytesOf(title.slice(8)), 0x100);
  bytes.set([files.length * 8, sectors >> 8, sectors], 0x105);
  files.forEach(([name, start, length], i) => {
    bytes.set(bytesOf(name.slice(2).padEnd(7) + name[0]), 8 + i * 8);
    bytes.set(
      [length, length >> 8, start >> 8 | length >> 16 << 4, start],
      0x10c + i * 8,
    );
  });
  return padded(bytes, 204800);
}

Deno.test("an entry is laid out as Acorn's", async () => {
  const image = await blank();
  image.volume.write("b.Game", noise(70000), {
    load: 0xffff1900,
    exec: 0x28023,
    locked: true,
  });
  const bytes = image.toBytes();
  assertEquals(textOf(bytes.subarray(8, 16)), "Game   \xe2");
  assertEquals(
    bytes.subarray(0x104, 0x110).toHex(),
    "010803200019238070119c02",
  );
  assertRefused(
    image,
    "locked",
    (volume) => volume.write("B.GAME", noise(1), { replace: true }),
  );
  assertRefused(
    image,
    "bad-value",
    (volume) => volume.write("X", noise(1), { load: 0x40000 }),
  );
});

Deno.test("every layout is found again without a helpful name", async () => {
  for (const tracks of [40, 80]) {
    for (const layout of ["single", "interleaved", "sequential"]) {
      const made = await blank({ name: "", tracks, layout });
      made.volume.write("A", noise(30000));
      if (layout !== "single") made.volume.write(":2.B", noise(30000, 2));
      for (const name of ["", "a.img", "a.ssd"]) {
        const { volume } = await openDisc(made.toBytes(), { name });
        assertEquals(volume.disc.geometry, made.volume.disc.geometry);
        assertEquals(volume.check(), []);
      }
    }
  }
  await assertRejects(
    () => blank({ name: "a.dsd", sides: 1 }),
    Error,
    "sides must be 2",
  );
});

Deno.test("a tie between layouts is reported, and bars edits until it is settled", async () => {
  const bytes = fixture("dfs/odd-data-looks-like-side-1.ssd");
  const image = await openDisc(bytes);
  assertEquals([names(image), findingsOf(image)], [["$.AFTER", "$.DATA"], [
    "oddity ambiguous-layout",
  ]]);
  assertRefused(image, "unsupported", (volume) => volume.write("X", noise(1)));
  assertEquals(findingsOf(await openDisc(bytes, { layout: "single" })), []);
});

Deno.test("a side that is not DFS does not stop the other", async () => {
  const image = await openDisc(padded(side("", 800), 409600), {
    name: "a.dsd",
  });
  image.volume.write("A", noise(9));
  assertMatch(
    assertRefused(image, "unsupported", (v) => v.write(":2.A", noise(9)))
      .message,
    /drive 2/,
  );
  assertRefused(
    await blank(),
    "bad-value",
    (volume) => volume.write(":2.A", noise(9)),
  );
});

Deno.test("a short image stays short, and grows by whole sectors", async () => {
  const image = await openFixture("dfs/odd-ends-mid-sector.ssd");
  image.volume.rename("ONE", "UNO");
  assertEquals(image.toBytes().length, 1580);
  image.volume.write("NEW", noise(1));
  assertEquals(image.toBytes().length, 2048);
});

Deno.test("odd discs take new files without harm to the old", async () => {
  for (
    const name of [
      "182-sectors",
      "zero-sectors",
      "count-byte-ascending",
      "names",
      "addresses",
    ]
  ) {
    const { volume } = await openFixture(`dfs/odd-${name}.ssd`);
    const before = volume.list().map((file) => [file, volume.read(file)]);
    volume.write("ADDED", noise(5000));
    for (const [file, data] of before) assertSameBytes(volume.read(file), data);
  }
  const small = await openFixture("dfs/odd-182-sectors.ssd");
  assertRefused(
    small,
    "disc-full",
    (volume) => volume.write("X", noise(176 * 256)),
  );
});

Deno.test("files of one name are told apart", async () => {
  const { volume } = await openFixture("dfs/odd-names.ssd");
  volume.remove(volume.list().findLast(({ name }) => name === "$.TWIN"));
  assertEquals(volume.read("TWIN").length, 106);
});

Deno.test("a file that fits only after compaction says so, or compacts", async () => {
  const image = await blank({ tracks: 40 });
  const { volume } = image;
  for (const i of range(3)) volume.write(`F${i}`, noise(30000, i));
  volume.remove("F0");
  assertRefused(image, "fragmented", () => volume.write("BIG", noise(40000)));
  volume.write("BIG", noise(40000), { compact: true });
  assertSameBytes(volume.read("F1"), noise(30000, 1));
  assertSameBytes(volume.read("F2"), noise(30000, 2));
});

Deno.test("an empty file is never left inside another, where it would mislead the DFS", async () => {
  const image = await openDisc(side("", 800, ["$.EMPTY", 5, 0]), {
    name: "a.ssd",
  });
  image.volume.write("A", noise(2560));
  assertEquals([names(image), image.toBytes()[0x117]], [["$.A", "$.EMPTY"], 2]);
});

Deno.test("Acorn holds 31 files and Watford 62, the higher in its second catalogue", async () => {
  for (const [variant, limit] of [["acorn", 31], ["watford", 62]]) {
    const image = await blank({ variant });
    for (const i of range(limit)) image.volume.write(`F${i}`, noise(9, i));
    assertRefused(
      image,
      "directory-full",
      (volume) => volume.write("X", noise(9)),
    );
    if (variant === "acorn") continue;
    image.volume.remove("F40");
    image.volume.remove("F3");
    image.volume.write("WIDE", noise(999));
    const bytes = image.toBytes();
    assertEquals([
      bytes[0x105] / 8,
      bytes[0x305] / 8,
      textOf(bytes.subarray(0x208, 0x20c)),
    ], [30, 31, "WIDE"]);
  }
});

Deno.test("Opus volumes are read but not changed", async () => {
  const bytes = new Uint8Array(368640);
  bytes.set(side("", 288, ["L.VOL-B", 0, 2]).subarray(0, 512), 512);
  bytes.set([0x20, 5, 0xa0, 18, 0, 0, 0, 0, 1, 0, 17], 16 * 256);
  bytes.set(bytesOf("hi"), 17 * 18 * 256);
  const image = await openDisc(bytes);
  assertEquals([names(image), textOf(image.volume.read(":0b.l.vol-b"))], [[
    ":0B.L.VOL-B",
  ], "hi"]);
  assertRefused(image, "unsupported", (volume) => volume.remove(":0B.L.VOL-B"));
});

Deno.test("a catalogue in front of another system is listed, with a warning", async () => {
  const discs = [[
    side("Acorn CP/M", 800, ["$.CPMDISC", 2, 204288]),
    /Acorn CP\/M/,
  ], [side("", 2, ["$.!BOOT", 2, 9]), /FLEX/]];
  for (const [bytes, warning] of discs) {
    const image = await openDisc(bytes, { name: "a.ssd" });
    assertEquals([names(image).length, findingsOf(image)], [1, [
      "oddity foreign",
    ]]);
    assertMatch(image.volume.check()[0].message, warning);
    assertRefused(
      image,
      "unsupported",
      (volume) => volume.write("X", new Uint8Array()),
    );
  }
});

Deno.test("teletext bytes in a title and a counter that is not BCD are ordinary", async () => {
  const image = await openDisc(side("\x9d\x84HI", 400).with(0x104, 0xfe), {
    name: "a.ssd",
  });
  const title = image.volume.labelField("title");
  assertEquals([title.get(), findingsOf(image)], ["\\x9D\\x84HI", []]);
  title.set("\\x81TWELVE CHAR");
  assertEquals(
    textOf(
      concat([
        image.toBytes().subarray(0, 8),
        image.toBytes().subarray(256, 260),
      ]),
    ),
    "\x81TWELVE CHAR",
  );
});

const DAMAGE = [
  ["overlap", side("", 800, ["$.A", 3, 600], ["$.B", 2, 600])],
  ["overlap", side("", 800, ["$.A", 0, 600], ["$.B", 0, 300])],
  ["out-of-range", side("", 800, ["$.A", 799, 600])],
  ["truncated", side("", 800, ["$.A", 2, 600]).subarray(0, 1000)],
];

for (const [kind, bytes] of DAMAGE) {
  Deno.test(`DFS damage is found, and bars edits: ${kind}`, async () => {
    const image = await openDisc(bytes, { name: "a.ssd" });
    assertEquals(findingsOf(image), [`damage ${kind}`]);
    assertEquals(image.volume.read("A", () => {}).length, 600);
    assertRefused(image, "damaged", (volume) => volume.write("X", noise(1)));
  });
}

Deno.test("a misleading name or layout never lets an edit land on other files", async () => {
  const oneSide = fixture("dfs/odd-addresses.ssd");
  const misnamed = await openDisc(oneSide, { name: "a.dsd" });
  assertSameBytes(
    misnamed.volume.read("BIG"),
    (await openDisc(oneSide)).volume.read("BIG"),
  );

  const twoSides = await blank({ name: "a.dsd" });
  twoSides.volume.write(":2.A", noise(9));
  const doubtful = [
    await openDisc(twoSides.toBytes().subarray(0, 3328), { name: "a.ssd" }),
    await openDisc(twoSides.toBytes(), { name: "a.dsd", layout: "single" }),
  ];
  for (const image of doubtful) {
    assertRefused(image, "unsupported", (v) => v.write("X", noise(3000)));
  }
});
