import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { zipSync } from "fflate";
import { bytesOf, noise, ROOT, textOf } from "../../testdata/test_util.ts";
import { equalBytes, range, toLittleEndian } from "../bytes.ts";
import { DiscError, openImage } from "../mod.ts";
import { readerFor } from "./archive.ts";
import { blankMmb, Mmb } from "./mmb.ts";
import { Zip } from "./zip.ts";

const DISC = Deno.readFileSync(`${ROOT}/testdata/sample-bbc.ssd`);
const zipOf = (files) => zipSync(files, { mtime: "2000-01-02" });

/** Gives every entry in the directory a false size. */
function claiming(size, zip) {
  for (let at = 0; at < zip.length; at++) {
    if (textOf(zip.subarray(at, at + 4)) !== "PK\x01\x02") continue;
    zip.set(toLittleEndian(size, 4), at + 24);
  }
  return zip;
}

Deno.test("a zip of one image opens as that image, read-only", async () => {
  const zip = zipOf({
    "README": noise(9),
    "a.ssd": DISC,
    "__MACOSX/._a.ssd": noise(9),
  });
  const image = await openImage(zip);
  assertEquals(image.volume.list(), (await openImage(DISC)).volume.list());
  assertEquals(image.toBytes(), zip);
  image.volume.write("NEW", noise(9));
  assertThrows(() => image.toBytes(), DiscError, "cannot be changed");
  await assertRejects(
    () => openImage(zipOf({ "a.ssd": DISC, "b.ssd": DISC })),
    DiscError,
    "archive of 2 images",
  );
});

Deno.test("members' names stay inside a folder, and differ in any case", () => {
  const paths = [
    "../a.ssd",
    "/b/./a.ssd",
    "b\\A.ssd",
    "c.ssd",
    "C.ssd",
    "con.ssd",
  ];
  const zip = new Zip(
    zipOf(Object.fromEntries(paths.map((path) => [path, noise(1)]))),
  );
  const names = zip.members().map(({ name }) => name);
  assertEquals(new Set(names.map((name) => name.toUpperCase())).size, 6);
  assertEquals(
    [names[0], names[1], names[4], names[5]],
    [".%2E/a.ssd", "b/a.ssd", "C~2.ssd", "%63on.ssd"],
  );
});

Deno.test("a zip that would unpack to too much, or lies about it, is refused", () => {
  const one = () => zipOf({ "a.ssd": new Uint8Array(1 << 20) });
  const read = (zip) => () => new Zip(zip).members().map(({ read }) => read());
  assertThrows(read(claiming(20 << 20, one())), DiscError, "16 MiB");
  assertThrows(read(claiming(100, one())), DiscError, "corrupt");
  const many = Object.fromEntries(range(99).map((n) => [`${n}.ssd`, noise(1)]));
  assertThrows(read(claiming(15 << 20, zipOf(many))), DiscError, "bomb");
});

Deno.test("an MMB index has the published layout, and keeps a chosen title", () => {
  const mmb = new Mmb(blankMmb(3));
  const titled = (title) => {
    const disc = new Uint8Array(512);
    disc.set(bytesOf(title.slice(0, 8)));
    disc.set(bytesOf(title.slice(8)), 256);
    return disc;
  };
  mmb.put(1, titled("TWELVE/CHARS"));
  assertEquals(mmb.bytes.length, 8192 + 3 * 204800);
  assertEquals([...mmb.bytes.subarray(0, 8)], [0, 1, 2, 3, 0, 0, 0, 0]);
  assertEquals(mmb.bytes.subarray(32, 48), bytesOf("TWELVE/CHARS\0\0\0\x0f"));
  assertEquals([mmb.bytes[31], mmb.bytes[79]], [0xf0, 0xff]);
  assertEquals(mmb.bytes[8192 + 204800], 0x54);
  assertEquals(mmb.members()[0].name, "001-TWELVE_CHARS.ssd");

  mmb.bytes.set(bytesOf("MINE\0"), 32);
  mmb.update("1", titled("TWELVE/CHARS"));
  assertEquals(mmb.slots()[0].title, "MINE");
  mmb.update("1", titled("NEW"));
  assertEquals(mmb.slots(), [{ slot: 1, title: "NEW", locked: false }]);
  assertThrows(() => mmb.put(3, DISC), DiscError, "slot 3");
});

Deno.test("a mutated archive gives a DiscError at worst, and a zip no wrong data", async () => {
  const data = noise(300).map((byte) => byte & 3);
  const mmb = new Mmb(blankMmb(1));
  mmb.put(0, DISC);
  const zip = zipOf({ "a.ssd": data, "d/b.ssd": [data, { level: 0 }] });
  for (
    const [name, sound, reach] of [["a.zip", zip, zip.length], [
      "a.mmb",
      mmb.bytes,
      128,
    ]]
  ) {
    let count = 0;
    for (const seed of range(500, 1)) {
      const [low, high, value, cut] = noise(8, seed * 7919).subarray(4);
      const bytes = sound.with((low | high << 8) % reach, value)
        .subarray(0, seed % 7 ? undefined : -cut);
      try {
        for (
          const { read } of (await readerFor(bytes, name))?.(bytes).members() ??
            []
        ) {
          const image = read();
          assert(sound !== zip || equalBytes(image, data));
          count++;
        }
      } catch (error) {
        if (!(error instanceof DiscError)) throw error;
      }
    }
    assert(count > 0);
  }
});
