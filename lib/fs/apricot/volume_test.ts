import { assertEquals, assertThrows } from "@std/assert";
import {
  assertRefused,
  assertSameBytes,
  findingsOf,
  fixture,
  noise,
  openFixture,
  textOf,
} from "../../../testdata/test_util.ts";
import { concat, getWord, range, setWord } from "../../bytes.ts";
import { createDisc, openDisc } from "../../disc_image.ts";

const blank = (variant) => createDisc({ filesystem: "apricot", variant });

/** Sets a cluster's entry in the given FATs of a 315K disc. */
function setFat(bytes, cluster, value, copies = [0, 1]) {
  for (const copy of copies) {
    const at = 512 + copy * 1024 + (cluster * 3 >> 1);
    const word = getWord(bytes, at);
    setWord(
      bytes,
      at,
      cluster & 1 ? word & 0xf | value << 4 : word & 0xf000 | value,
    );
  }
}

const entryOf = (bytes, name) => textOf(bytes).indexOf(name);
const clusterOf = (bytes, name) => getWord(bytes, entryOf(bytes, name) + 26);

Deno.test("new discs have ACT's parameters, not a PC's", async () => {
  const expected = {
    "315k": [322560, "0002010100028000" + "7602fc020000"],
    "720k": [737280, "000202010002b000" + "a005fe030002"],
  };
  for (const [variant, [size, bpb]] of Object.entries(expected)) {
    const bytes = (await blank(variant)).toBytes();
    assertEquals([bytes.length, bytes.subarray(0x50, 0x5e).toHex()], [
      size,
      bpb,
    ]);
    assertEquals(
      bytes.subarray(0x80, 512),
      fixture("apricot/data315.img").subarray(0x80, 512),
    );
  }
});

Deno.test("label fields are shown and set in words", async () => {
  const image = await openFixture("apricot/system720.img");
  const field = (name) => image.volume.labelField(name);
  const shown = [
    "transmit-baud",
    "stop-bits",
    "repeat-delay",
    "boot-type",
    "boot-entry",
    "font-name",
  ];
  assertEquals(shown.map((name) => field(name).get()), [
    "9600 baud",
    "1.5",
    "500 ms",
    "data disc",
    "1E00:0300",
    "FONT=TEST01",
  ]);
  field("receive-baud").set("134.5");
  field("parity").set("Even");
  assertEquals([image.toBytes()[0xb1], image.toBytes()[0xb6]], [4, 2]);
  assertThrows(
    () => field("receive-baud").set("14"),
    Error,
    "9600 or 19200 baud",
  );
  assertThrows(() => field("repeat-delay").set("30"), Error, "multiple of 20");
});

Deno.test("every label field takes back what it shows, whatever the bytes", async () => {
  const { volume } = await openFixture("apricot/data315.img");
  volume.disc.medium.write(0, noise(512));
  for (
    const field of volume.labelFields().filter(({ name }) =>
      !name.endsWith("-volume")
    )
  ) {
    const shown = field.get();
    field.set(String(shown));
    assertEquals(field.get(), shown);
  }
});

Deno.test("a blank label, or wrong numbers on a type 0 disc, mean 315K", async () => {
  const blankLabel = await openFixture("apricot/blanklabel315.img");
  blankLabel.volume.write("NEW", noise(9));
  assertEquals(blankLabel.toBytes().subarray(0, 512), new Uint8Array(512));
  const wrong = await openFixture(
    "apricot/data315.img",
    (bytes) => bytes[0x56] = 112,
  );
  assertEquals([wrong.volume.list().length, findingsOf(wrong)], [6, [
    "oddity irregular",
  ]]);
});

Deno.test("a 315K disc is found on side 0 of a 720K image", async () => {
  const small = fixture("apricot/data315.img");
  const spread = new Uint8Array(737280);
  for (const n of range(70)) {
    spread.set(small.subarray(n * 4608, (n + 1) * 4608), n * 9216);
  }
  const expected = (await openDisc(small)).volume.read("SPLIT.BIN");
  for (
    const bytes of [
      spread,
      concat([small, new Uint8Array(737280 - small.length)]),
    ]
  ) {
    assertSameBytes((await openDisc(bytes)).volume.read("SPLIT.BIN"), expected);
  }
});

Deno.test("system files never move", async () => {
  const image = await openFixture("apricot/system720.img");
  const { volume } = image;
  volume.labelField("boot-type").set("RAM BIOS");
  volume.remove("FONT.SYS");
  volume.write("FILLER", noise(200000));
  volume.write("MSDOS.SYS", noise(17408), { replace: true });
  assertSameBytes(image.toBytes().subarray(54 * 512, 88 * 512), noise(17408));
  assertSameBytes(
    image.toBytes().subarray(18 * 512, 54 * 512),
    fixture("apricot/system720.img").subarray(18 * 512, 54 * 512),
  );
  assertEquals(volume.find("MSDOS.SYS").attributes, [
    "hidden",
    "system",
    "archived",
  ]);
  assertRefused(
    image,
    "unsupported",
    () => volume.write("IO.SYS", noise(7169), { replace: true }),
  );
});

Deno.test("folders grow, move and refuse to vanish with files in them", async () => {
  const image = await blank("315k");
  const { volume } = image;
  for (const i of range(40)) volume.write(`a/b/f${i}`, noise(9, i));
  assertRefused(image, "not-empty", () => volume.remove("A/B"));
  assertRefused(image, "bad-value", () => volume.rename("A", "A/B/C"));
  assertRefused(image, "bad-value", () => volume.write("A/B/F1/X", noise(1)));
  volume.rename("A/B", "C");
  assertEquals([volume.read("C/F39"), findingsOf(image)], [noise(9, 39), []]);
  assertEquals(clusterOf(image.toBytes().subarray(14 * 512), "..   "), 0);
});

Deno.test("the root fills up, and a failed write leaves no folders behind", async () => {
  const image = await blank("315k");
  assertRefused(
    image,
    "disc-full",
    (volume) => volume.write("A/B/BIG", noise(616 * 512)),
  );
  for (const i of range(128)) image.volume.write(`F${i}`, new Uint8Array());
  assertRefused(
    image,
    "directory-full",
    (volume) => volume.write("X", new Uint8Array()),
  );
  assertEquals(
    assertRefused(image, "bad-name", (v) => v.write("con.txt", noise(1)))
      .suggestion,
    "CON_.TXT",
  );
});

Deno.test("times are kept to two seconds, within the years that MS-DOS knows", async () => {
  const image = await blank();
  const stored = (modified) =>
    image.volume.write("A", noise(1), { modified, replace: true }).modified;
  assertEquals(stored("1999-12-31T23:59:59"), "1999-12-31T23:59:58");
  assertEquals(stored("1970-01-01T00:00:00"), "1980-01-01T00:00:00");
  assertEquals(stored("2200-01-01T00:00:00"), "2107-12-31T23:59:58");
  assertRefused(image, "bad-value", () => stored("1985-02-30T00:00:00"));
});

Deno.test("the FAT's tail and bad clusters are not damage", async () => {
  const image = await openFixture("apricot/data315.img", (bytes) => {
    bytes.fill(0xff, 512 + 945, 1536);
    setFat(bytes, 600, 0xff7);
  });
  assertEquals(findingsOf(image), []);
});

const DAMAGE = [
  [["fats-differ"], (b) => setFat(b, 600, 0xfff, [1])],
  [
    ["loop", "lost"],
    (b) => setFat(b, clusterOf(b, "EXACT"), clusterOf(b, "EXACT")),
  ],
  [
    ["loop", "lost"],
    (b) => setWord(b, entryOf(b, "DEEP  ") + 26, clusterOf(b, "DOCS  ")),
  ],
  [["out-of-range"], (b) => setFat(b, clusterOf(b, "README"), 619)],
  [["unallocated"], (b) => setFat(b, clusterOf(b, "README"), 0)],
  [["bad-size"], (b) => b[entryOf(b, "README") + 31] = 0xff],
  [
    ["cross-linked", "lost"],
    (b) => setWord(b, entryOf(b, "README") + 26, clusterOf(b, "EXACT") + 1),
  ],
];

for (const [kinds, spoil] of DAMAGE) {
  Deno.test(`Apricot damage is found, and bars edits: ${kinds}`, async () => {
    const image = await openFixture("apricot/data315.img", spoil);
    assertEquals(findingsOf(image), kinds.map((kind) => `damage ${kind}`));
    assertRefused(image, "damaged", (volume) => volume.write("X", noise(1)));
  });
}
