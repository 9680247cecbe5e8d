import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { gzipSync } from "fflate";
import {
  assertRefused,
  bytesOf,
  noise,
  textOf,
} from "../../../testdata/test_util.ts";
import { concat, range, toLittleEndian } from "../../bytes.ts";
import { createDisc, openDisc } from "../../disc_image.ts";
import { DiscError } from "../../errors.ts";
import { tapeInf } from "../dfs/inf.ts";
import { encodeFile } from "./blocks.ts";

const chunk = (id, body) =>
  concat([toLittleEndian(id, 2), toLittleEndian(body.length, 4), body]);
const uef = (...chunks) => concat([bytesOf("UEF File!\0\x0a\0"), ...chunks]);
const blocksOf = (name, data) =>
  encodeFile({ name, load: 0x1900, exec: 0x8023, flags: 0 }, data);
const recorded = (blocks) =>
  blocks.flatMap((
    block,
  ) => [chunk(0x110, bytesOf("\0\x10")), chunk(0x100, block)]);
const messages = ({ volume }) => volume.check().map(({ message }) => message);
const [A, B] = [noise(700, 1), noise(300, 2)];

Deno.test("a header is laid out as BeebEm recorded it from the real MOS", () => {
  const [block] = encodeFile(
    { name: "PUGWASH", load: 0xffff1900, exec: 0xffff8023, flags: 0 },
    noise(1318),
  );
  assertEquals(
    textOf(block.subarray(0, 28)),
    textOf(bytesOf(
      "*PUGWASH\0\0\x19\xff\xff\x23\x80\xff\xff\0\0\0\x01\0\0\0\0\0\x47\x92",
    )),
  );
});

Deno.test("files of any length come back, and removing them restores the tape", async () => {
  const image = await createDisc({ filesystem: "tape", name: "a.uef" });
  const blank = image.toBytes();
  const sizes = [0, 1, 255, 256, 257, 512, 5000];
  for (const size of sizes) {
    image.volume.write(`F${size}`, noise(size), { load: 0x12345678 });
  }
  const again = await openDisc(gzipSync(image.toBytes()));
  assertEquals([again.container, again.compression], ["uef", "gzip"]);
  assertEquals(messages(again), []);
  for (const size of sizes) {
    assertEquals(again.volume.read(`f${size}`), noise(size));
    assertEquals(again.volume.find(`F${size}`).exec, 0x12345678);
    image.volume.remove(`F${size}`);
  }
  assertEquals(image.toBytes(), blank);
  assertRefused(image, "bad-name", () => image.volume.write("ELEVEN.LONG", A));
  assertRefused(
    image,
    "too-large",
    () => image.volume.write("BIG", new Uint8Array(2 << 20)),
  );
});

Deno.test("edits keep order and unknown chunks, however blocks lie in chunks", async () => {
  const data = concat([
    ...blocksOf("A", A),
    ...blocksOf("B", B),
    ...blocksOf("A", B),
  ]);
  const strange = chunk(0xff42, bytesOf("keep me"));
  for (const size of [7, 100, 5000]) {
    const image = await openDisc(uef(
      ...range(Math.ceil(data.length / size)).map((i) =>
        chunk(
          0x104,
          concat([
            bytesOf("\x08N\x01"),
            data.subarray(i * size, (i + 1) * size),
          ]),
        )
      ).toSpliced(1, 0, strange),
    ));
    const { volume } = image;
    const contents = () =>
      volume.list().map((file) => [file.name, volume.read(file)]);
    assertEquals(contents(), [["A", A], ["B", B], ["A", B]]);
    volume.rename(volume.list()[2], "LONGERNAME");
    volume.setMetadata("LONGERNAME", { exec: 1, attributes: ["run-only"] });
    volume.write("B", A, { replace: true });
    assertEquals(contents(), [["A", A], ["B", A], ["LONGERNAME", B]]);
    volume.remove("A");
    assertEquals(contents(), [["B", A], ["LONGERNAME", B]]);
    assertEquals(
      volume.list().map(({ exec, attributes }) => [exec, attributes]),
      [[0x8023, []], [1, ["run-only"]]],
    );
    assertEquals(messages(image), []);
    assert(textOf(image.toBytes()).includes(textOf(strange)));
  }
});

Deno.test("bad, lost and repeated blocks are told apart", async () => {
  const [one, two, three] = blocksOf("A", A);
  const spoil = (block, at) => block.with(at, block[at] ^ 1);
  for (
    const [blocks, expected] of [
      [[one, spoil(two, 99), three], ["A has a bad CRC in block 01"]],
      [[one, spoil(two, 4), three], ["A has a bad CRC in block 01"]],
      [[one, two.subarray(0, 99), three], ["A has a bad CRC in block 01"]],
      [[one, three], ["A lacks block 01"]],
      [[one, spoil(two, 99), two, three], []],
    ]
  ) {
    const image = await openDisc(uef(...recorded(blocks)));
    assertEquals(messages(image), expected);
    assertEquals(
      image.volume.read("A", () => {}).subarray(512),
      A.subarray(512),
    );
    if (expected.length > 0) {
      assertThrows(() => image.volume.read("A"), DiscError);
    }
  }
  assertEquals(messages(await openDisc(uef(...recorded([two])))), [
    "A begins at block 01",
    "A has no last block",
  ]);
});

Deno.test("a sidecar keeps a tape's whole name and addresses", () => {
  for (const name of ["$.X", "$", "TAPE", "A.B", "TWO WORDS"]) {
    const metadata = { load: 0x12345678, exec: 0xffff0e00 };
    const sidecar = tapeInf.parse(
      tapeInf.format({ name, size: 0, ...metadata }),
    );
    assertEquals([sidecar.name, sidecar.metadata], [name, metadata]);
  }
  assertEquals(tapeInf.parse(bytesOf("$.GAME 1900 8023 L")).name, "GAME");
});

Deno.test("a flood of chunks is refused", async () => {
  const error = await assertRejects(() =>
    openDisc(uef(new Uint8Array(1 << 20)))
  );
  assertEquals(error.code, "too-large");
});

Deno.test("a mutated tape gives a DiscError at worst, and an edit harms no other file", async () => {
  const sound = uef(...recorded([...blocksOf("A", A), ...blocksOf("B", B)]));
  let edited = 0;
  for (const seed of range(400, 1)) {
    const [low, high, value, cut] = noise(8, seed * 7919).subarray(4);
    const bytes = sound.with(
      (low | high << 8) % (seed % 2 ? 48 : sound.length),
      value,
    )
      .subarray(0, seed % 5 ? undefined : -cut);
    try {
      const { volume } = await openDisc(bytes);
      const contents = () =>
        volume.list().map((file) => volume.read(file, () => {}));
      const before = contents();
      volume.write("NEW", B);
      assertEquals(contents(), [...before, B]);
      volume.remove(volume.list()[0]);
      assertEquals(contents(), [...before, B].slice(1));
      edited++;
    } catch (error) {
      if (!(error instanceof DiscError)) throw error;
    }
  }
  assert(edited > 0);
});
