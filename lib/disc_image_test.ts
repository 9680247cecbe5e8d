import { assert, assertEquals, assertMatch, assertRejects } from "@std/assert";
import { gunzipSync, gzipSync } from "fflate";
import {
  assertRefused,
  assertSameBytes,
  bytesOf,
  fixture,
  noise,
} from "../testdata/test_util.ts";
import { concat, padded } from "./bytes.ts";
import { createImage, DiscError, openImage } from "./mod.ts";

async function refusal(bytes, options) {
  const error = await assertRejects(() => openImage(bytes, options), DiscError);
  return `${error.code}: ${error.message}`;
}

Deno.test("content decides the file system, whatever the extension says", async () => {
  const discs = [
    "cpn/mixed.dsd",
    "cpn/mixed-sequential.ssd",
    "dfs/odd-names.ssd",
    "apricot/blanklabel315.img",
  ];
  for (const disc of discs) {
    const expected = (await openImage(fixture(disc), { name: disc })).volume
      .list();
    for (const name of ["x", "x.ssd", "x.img"]) {
      const { volume } = await openImage(fixture(disc), { name });
      assertEquals([volume.filesystem, volume.list()], [
        disc.split("/")[0],
        expected,
      ]);
    }
  }
});

Deno.test("an unknown file is refused with each file system's reason", async () => {
  const prose = bytesOf(
    "It was the best of discs, it was the worst of discs.\n".repeat(99),
  );
  for (const bytes of [noise(409600), noise(100), prose]) {
    for (const name of ["x.bin", "x.ssd"]) {
      assertMatch(
        await refusal(bytes, { name }),
        /Torch CPN \(.+\), Apricot \(.+\), BBC DFS \(.+\)/,
      );
    }
  }
});

Deno.test("ADFS, PC and unformatted discs are named", async () => {
  const adfs = new Uint8Array(655360);
  adfs.set(bytesOf("Hugo"), 0x201);
  assertMatch(await refusal(adfs), /ADFS/);

  const pc = fixture("apricot/system720.img");
  pc.copyWithin(0x0b, 0x50, 0x5d).fill(0, 0x18, 0x200).set([0xeb, 0x3c, 0x90]);
  assertMatch(await refusal(pc), /a PC \(MS-DOS\) disc/);
  assertEquals(
    (await openImage(pc, { filesystem: "apricot" })).volume.list().length,
    10,
  );

  assertMatch(await refusal(new Uint8Array()), /unformatted/);
  assertMatch(await refusal(new Uint8Array(204800).fill(0xe5)), /unformatted/);
});

Deno.test("a disc forced into the wrong file system cannot be edited", async () => {
  const image = await openImage(fixture("cpn/blank.dsd"), {
    filesystem: "dfs",
  });
  assertRefused(image, "damaged", (volume) => volume.write("X", noise(9)));
});

Deno.test("opening and editing leave the caller's bytes alone", async () => {
  const bytes = fixture("cpn/blank.dsd");
  (await openImage(bytes)).volume.write("X", noise(9));
  assertSameBytes(bytes, fixture("cpn/blank.dsd"));
});

Deno.test("a gzipped image opens like a plain one, and stays gzipped", async () => {
  const plain = fixture("dfs/odd-addresses.ssd");
  const twoMembers = concat([
    gzipSync(plain.subarray(0, 999)),
    gzipSync(plain.subarray(999)),
  ]);
  for (const bytes of [gzipSync(plain), twoMembers]) {
    const image = await openImage(bytes, { name: "a.ssd.gz" });
    assertEquals([image.container, image.compression], ["raw", "gzip"]);
    assertSameBytes(gunzipSync(image.toBytes()), plain);
  }
  const made = await createImage({ filesystem: "dfs", name: "A.DSD.GZ" });
  assertEquals(gunzipSync(made.toBytes()).length, 409600);
});

Deno.test("broken gzip data is refused, not misread", async () => {
  const packed = gzipSync(fixture("apricot/data315.img"), { level: 0 });
  assertMatch(await refusal(packed.subarray(0, 5000)), /gzip data/);
  packed[5000] ^= 1;
  assertMatch(await refusal(packed), /checksum/);
});

Deno.test("more than 128 MiB is refused before the rest is unpacked", async () => {
  const member = gzipSync(new Uint8Array(1 << 20));
  // Unpacking all of it would reach the rubbish at the end, and another error.
  const bomb = concat([
    ...Array(4096).fill(member),
    bytesOf("rubbish".repeat(9)),
  ]);
  assertMatch(await refusal(bomb), /^too-large/);
  assert(
    (await refusal(padded(member, (128 << 20) + 1))).startsWith("too-large"),
  );
});
