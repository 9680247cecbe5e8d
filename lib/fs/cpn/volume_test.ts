import { assertEquals } from "@std/assert";
import {
  assertRefused,
  assertSameBytes,
  bytesOf,
  findingsOf,
  fixture,
  noise,
  openFixture,
  sha256,
  textOf,
} from "../../../testdata/test_util.ts";
import { createImage, openImage } from "../../mod.ts";

const blank = () => createImage({ filesystem: "cpn" });
const offsetOf = (block) => ((block >> 4) * 10 + (block & 15)) * 256;

Deno.test("a new disc is the one that the firmware formats", async () => {
  assertEquals(
    await sha256((await blank()).toBytes()),
    "12e123beb7e91044228a20c8901e4f23d1c4fd25e712269abd484aa6f2a84528",
  );
});

Deno.test("the largest file lies just as the firmware laid it", async () => {
  const real = await openFixture("cpn/discfull.dsd");
  const data = real.volume.read("FILL.DAT").subarray(0, 3132 * 128);
  const image = await blank();
  assertRefused(
    image,
    "disc-full",
    (volume) => volume.write("FILL.DAT", noise(data.length + 1)),
  );
  image.volume.write("FILL.DAT", data);
  // Only the record count differs, which names the record that the firmware lost.
  assertSameBytes(image.toBytes().subarray(4), real.toBytes().subarray(4));
  assertRefused(
    image,
    "disc-full",
    (volume) => volume.writeRecord("FILL.DAT", 3132, noise(128)),
  );
});

Deno.test("a file is padded with Ctrl-Z, and an empty one stays empty", async () => {
  const { volume } = await blank();
  volume.write("a.txt", bytesOf("hi"));
  assertEquals(textOf(volume.read("A.TXT")), "hi".padEnd(128, "\x1a"));
  assertEquals(volume.write("EMPTY", new Uint8Array()).size, 0);
  assertEquals(volume.readRecord("EMPTY", 0), undefined);
});

Deno.test("records are read and written at random, with holes between", async () => {
  const image = await blank();
  const { volume } = image;
  const file = volume.write("FAR.DAT", new Uint8Array());
  assertEquals(volume.writeRecord(file, 32767, noise(128)).size, 4194304);
  assertEquals(volume.readRecord(file, 32767), noise(128));
  assertEquals(volume.readRecord(file, 32766), undefined);
  assertRefused(
    image,
    "too-large",
    () => volume.writeRecord(file, 32768, noise(128)),
  );
  assertRefused(
    image,
    "bad-value",
    () => volume.writeRecord(file, 0, noise(5)),
  );

  const far = (await openFixture("cpn/far.dsd")).volume.read("FAR.DAT");
  volume.write("COPY.DAT", far, { sparse: true });
  assertSameBytes(volume.read("COPY.DAT"), far);
  assertEquals(volume.check(), []);
});

Deno.test("all eleven attributes are stored in bit 7 of the name", async () => {
  const image = await blank();
  const attributes = [
    "read-only",
    "system",
    "archived",
    "f1",
    "f2",
    "f3",
    "f4",
    "f5",
    "f6",
    "f7",
    "f8",
  ];
  image.volume.write("7:ABCDEFGH.IJK", noise(1), { attributes });
  assertEquals(
    image.toBytes().subarray(4, 16).toHex(),
    "07c1c2c3c4c5c6c7c8c9cacb",
  );
  assertEquals(image.volume.list()[0].attributes, attributes);
  assertRefused(image, "locked", (volume) => volume.remove("7:abcdefgh.ijk"));
});

Deno.test("deleting keeps the pointer in the type, and frees an unclosed file whole", async () => {
  const image = await openFixture("cpn/unclosed.dsd");
  assertEquals(findingsOf(image), ["oddity unclosed"]);
  image.volume.remove("OPEN.DAT");
  assertEquals(
    textOf(image.toBytes().subarray(0, 16)),
    "\xff\xff\0\0\0OPEN    D\x20\0",
  );
  assertEquals(findingsOf(image), []);
});

Deno.test("an entry behind the end marker does not come back to life", async () => {
  const image = await openFixture(
    "cpn/blank.dsd",
    (b) => b.set(bytesOf("\x55\0\0\0\0GHOST      "), 16),
  );
  image.volume.write("NEW", noise(1));
  assertEquals(image.volume.list().map(({ name }) => name), ["NEW"]);
});

Deno.test("a full directory and bad names are refused", async () => {
  assertRefused(
    await openFixture("cpn/dirfull.dsd"),
    "directory-full",
    (v) => v.write("X", noise(1)),
  );
  const image = await blank();
  const suggestions = {
    "my résumé.html": "MYRESUME.HTM",
    "a.b.c": "AB.C",
    "32:X": "X",
    "5:*": "5:FILE",
    ".profile": "PROFILE",
  };
  for (const [name, suggestion] of Object.entries(suggestions)) {
    assertEquals(
      assertRefused(image, "bad-name", (v) => v.write(name, noise(1)))
        .suggestion,
      suggestion,
    );
  }
});

Deno.test("a disc is known without its test pattern, in either side order", async () => {
  for (
    const [name, offset] of [["cpn/mixed.dsd", 0x1200], [
      "cpn/mixed-sequential.ssd",
      0x32800,
    ]]
  ) {
    const { volume } = await openImage(
      fixture(name).fill(0, offset, offset + 512),
    );
    assertEquals([volume.list().length, findingsOf({ volume })], [17, [
      "oddity irregular",
    ]]);
  }
});

Deno.test("a reserved disc is not edited", async () => {
  const image = await openFixture(
    "cpn/blank.dsd",
    (b) => b.set(bytesOf("\0\x40\0\0\0UNIX       ")),
  );
  assertEquals([image.volume.list(), findingsOf(image)], [[], [
    "oddity foreign",
  ]]);
  assertRefused(image, "unsupported", (volume) => volume.write("X", noise(1)));
});

// In this disc, the L3 of ONE.DAT is block 0x21, and its data is block 0x22.
const DAMAGE = {
  "cross-linked": (b) => b.set([0x22, 0x40], offsetOf(0x20)),
  "out-of-range": (b) => b.set([0x2a, 0xc0], offsetOf(0x20)),
  "loop": (b) => b.set([0x20, 0x40], offsetOf(0x20)),
  "unallocated": (b) => b[0x1004] &= ~4,
  "bad-size": (b) => b[3] = 0x80,
};

for (const [kind, spoil] of Object.entries(DAMAGE)) {
  Deno.test(`CPN damage is found, and bars edits: ${kind}`, async () => {
    const image = await openFixture("cpn/mixed.dsd", spoil);
    assertEquals(findingsOf(image), [`damage ${kind}`]);
    assertRefused(image, "damaged", (volume) => volume.write("X", noise(1)));
  });
}

Deno.test("lost blocks are damage, but edits go round them", async () => {
  const image = await openFixture("cpn/blank.dsd", (b) => b[0x1004] = 1);
  image.volume.write("X", noise(1));
  assertEquals([findingsOf(image), image.toBytes()[offsetOf(0x20)]], [[
    "damage lost",
  ], 0xe5]);
});
