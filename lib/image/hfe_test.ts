import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { gunzipSync } from "fflate";
import { join } from "../../cli/path.ts";
import {
  assertSameBytes,
  bytesOf,
  exists,
  noise,
  SHARED,
} from "../../testdata/test_util.ts";
import { concat, getWord, range, setWord } from "../bytes.ts";
import { DiscError } from "../errors.ts";
import { hfe } from "./hfe.ts";
import { Encoder } from "./hfe/encoding.ts";
import { REVERSED, sideOffset } from "./hfe/layout.ts";

const shared = (name) =>
  gunzipSync(Deno.readFileSync(join(SHARED, "discs", `${name}.gz`)));

function track(encoding, cylinder = 0, head = 0, count = 9) {
  const size = encoding === "fm" ? 256 : 512;
  const sectors = range(count, 1).map((id) => {
    const data = noise(size, cylinder * 100 + head * 50 + id);
    return { cylinder, head, id, size, data };
  });
  return { cylinder, head, encoding, sectors };
}

const sectorsOf = ({ tracks }) => tracks.flatMap((track) => track.sectors);
const fileOf = (...tracks) => hfe.write({ tracks });
const bitsOf = (values, width) =>
  Array.from(values, (v) => v.toString(2).padStart(width, "0")).join("");

/** The first track's cells, as a string of 0 and 1. */
const cellsOf = (file) =>
  bitsOf(range(12500).map((i) => REVERSED[file[1024 + sideOffset(0, i)]]), 8);

/** A one-track file around a string of cells and opcodes. */
function wrap(bits, signature = "HXCPICFE") {
  const bytes = bits.match(/.{8}/g).map((byte) => parseInt(byte, 2));
  const file = new Uint8Array(1024 + Math.ceil(bytes.length / 256) * 512);
  file.set(fileOf().subarray(0, 1024));
  file.set(bytesOf(signature));
  setWord(file, 514, bytes.length * 2);
  bytes.forEach((byte, i) => file[1024 + sideOffset(0, i)] = REVERSED[byte]);
  return file;
}

/** Every opcode but that for weak bits, in the first sector's data. */
function withOpcodes(cells) {
  const op = (...bytes) => bitsOf(bytes, 8);
  return wrap(
    op(0xf1, 0xf2, 72) + cells.slice(0, 4000) + op(0xf0, 0xf2, 0xf4) +
      op(0xf3, 3) + "000" + cells.slice(4000, 4005) + cells.slice(4005),
    "HXCHFEV3",
  );
}

for (
  const [name, raw, encoding] of [
    ["apricot/data315.v1.hfe", "apricot/data315.img", "mfm"],
    ["apricot/data315.v3.hfe", "apricot/data315.img", "mfm"],
    ["apricot/system720.v1.hfe", "apricot/system720.img", "mfm"],
    ["dfs/dfs100.v1.hfe", "dfs/dfs100.ssd", "fm"],
    [
      "dfs/beebtools-acorn-dfs-ss-80t-manyfiles.hfe",
      "dfs/beebtools-acorn-dfs-ss-80t-manyfiles.ssd",
      "fm",
    ],
    ["dfs/beebtools-wdfs-dd.hfe", undefined, "mfm"],
  ]
) {
  Deno.test(`${name} is read and patched`, { ignore: !exists(SHARED) }, () => {
    const file = shared(name);
    const read = hfe.read(file);
    assertEquals([read.warnings, read.extras], [[], []]);
    assert(read.tracks.every((track) => track.encoding === encoding));
    const sectors = read.tracks
      .flatMap((track) => track.sectors.toSorted((a, b) => a.id - b.id));
    assert(sectors.every(({ data, bad }) => data && !bad));
    if (raw) {
      // A raw image may stop where its last file does.
      const expected = shared(raw);
      const whole = concat(sectors.map(({ data }) => data));
      assertEquals(
        sectors.length,
        Math.ceil(expected.length / sectors[0].size),
      );
      assertSameBytes(whole.subarray(0, expected.length), expected);
    } else assertEquals(sectors.length, 80 * 18);

    // Putting the old data back must give the very cells of the other encoder.
    const data = noise(sectors[0].size);
    const edited = hfe.read(read.patch(new Map([[sectorsOf(read)[3], data]])));
    assertEquals(sectorsOf(edited)[3].data, data);
    const undo = new Map([[sectorsOf(edited)[3], sectorsOf(read)[3].data]]);
    assertSameBytes(edited.patch(undo), file);
  });
}

Deno.test("each track keeps its encoding, order, marks and errors", () => {
  const tracks = [track("fm"), track("mfm", 0, 1), track("mfm", 2)];
  for (const { sectors } of tracks) {
    sectors[0].bad = sectors[1].deleted = true;
    Object.assign(sectors[2], { bad: true, deleted: true, cylinder: 77 });
    delete sectors[3].data;
    delete sectors[8].data;
    sectors.reverse();
  }
  assertEquals(hfe.read(fileOf(...tracks)).tracks, tracks);
});

Deno.test("an MFM ID has the CRC that every PC disc starts with", () => {
  const id = cellsOf(fileOf(track("mfm"))).slice(158 * 16, 168 * 16);
  assertEquals(
    id.replace(/.(.)/g, "$1"),
    bitsOf(Uint8Array.fromHex("a1a1a1fe00000102ca6f"), 8),
  );
});

Deno.test("the rate follows the drive's speed and the density", () => {
  for (
    const [count, rpm, rate] of [[10, 300, 250], [9, 600, 500], [18, 300, 500]]
  ) {
    const tracks = [track("mfm", 0, 0, count)];
    const file = hfe.write({ tracks }, { rpm });
    assertEquals(getWord(file, 0x0c), rate);
    assertEquals(hfe.read(file).tracks, tracks);
  }
});

Deno.test("sectors that do not fit are left out", () => {
  const file = fileOf(track("mfm"), track("mfm", 1, 0, 12));
  assertEquals(hfe.read(file).tracks[1], track("mfm", 1, 0, 10));
});

for (const encoding of ["fm", "mfm"]) {
  const original = track(encoding);
  const cells = cellsOf(fileOf(original));
  const data = noise(original.sectors[0].size, 99);
  const edited = track(encoding);
  edited.sectors[0].data = data;
  const patchFirst = (file) => {
    const read = hfe.read(file);
    const sector = sectorsOf(read).find(({ id }) => id === 1);
    return read.patch(new Map([[sector, data]]));
  };

  Deno.test(`${encoding}: a sector may span the index at any cell`, () => {
    for (const at of [750, 2550, 2601, 3250, 4003]) {
      const turned = (bits) => wrap(bits.slice(at) + bits.slice(0, at));
      const sectors = sectorsOf(hfe.read(turned(cells)));
      assertEquals(sectors.sort((a, b) => a.id - b.id), original.sectors);
      assertSameBytes(
        patchFirst(turned(cells)),
        turned(cellsOf(fileOf(edited))),
      );
    }
  });

  Deno.test(`${encoding}: opcodes are read past and patched around`, () => {
    assertEquals(hfe.read(withOpcodes(cells)).tracks, [original]);
    assertSameBytes(
      patchFirst(withOpcodes(cells)),
      withOpcodes(cellsOf(fileOf(edited))),
    );
  });

  Deno.test(`${encoding}: a patch mends a bad sector, but not a missing one`, () => {
    const spoilt = track(encoding);
    spoilt.sectors[0].bad = true;
    assertSameBytes(patchFirst(fileOf(spoilt)), fileOf(edited));
    delete spoilt.sectors[0].data;
    assertThrows(() => patchFirst(fileOf(spoilt)), DiscError, "no data field");
  });

  Deno.test(`${encoding}: weak bits are reported and never patched`, () => {
    const bits = cells.slice(0, 4000) + "11110100".repeat(8) +
      cells.slice(4064);
    const file = wrap(bits, "HXCHFEV3");
    const read = hfe.read(file);
    assertEquals(read.extras, ["weak bits"]);
    assertEquals(sectorsOf(read).filter((s) => s.bad).map((s) => s.id), [1]);
    assertThrows(() => patchFirst(file), DiscError, "weak bits");
  });
}

Deno.test("a file cut short gives what it has", () => {
  const tracks = range(3).map((cylinder) => track("mfm", cylinder));
  const read = hfe.read(fileOf(...tracks).subarray(0, 1024 + 25088 + 7001));
  const { data: _, ...cut } = tracks[1].sectors[2];
  assertEquals(sectorsOf(read), [...sectorsOf({ tracks }).slice(0, 11), cut]);
  assertMatch(read.warnings.join(), /cut short, in cylinder 1/);
});

Deno.test("tracks that share data cannot be edited, or multiplied", () => {
  const file = fileOf(track("mfm"));
  for (let i = 1; i < 128; i++) file.copyWithin(512 + i * 4, 512, 516);
  file[9] = 2;
  assertMatch(hfe.read(file).patch, /overlap/);
  file[9] = 128;
  assertThrows(() => hfe.read(file), DiscError, "over and over");
});

Deno.test("overlapping sectors are bounded, and not patched", () => {
  const encoder = new Encoder("mfm");
  for (let id = 0; id < 600; id++) {
    encoder.mark(0xfe);
    encoder.field(0xfe, Uint8Array.of(0, 0, id, 5));
    encoder.mark(0xfb);
  }
  const file = wrap(bitsOf(encoder.words, 16));
  const read = hfe.read(file);
  const sectors = sectorsOf(read);
  assertEquals(sectors.length, 255);
  assert(concat(sectors.flatMap((s) => s.data ?? [])).length < 2 * file.length);
  const changes = new Map([[sectors[0], noise(4096)]]);
  assertThrows(() => read.patch(changes), DiscError, "other sectors");
});

Deno.test("damaged files raise nothing but DiscError", async () => {
  const files = [
    fileOf(track("fm"), track("mfm", 0, 1)),
    withOpcodes(cellsOf(fileOf(track("mfm")))),
  ];
  const offset = fc.oneof(
    fc.integer({ min: 8, max: 20 }),
    fc.integer({ min: 512, max: 519 }),
    fc.nat(26000),
    fc.nat(26000),
  );
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 0x2f, 0x4f, 0xcf));
  await fc.assert(
    fc.property(
      fc.nat(1),
      fc.array(fc.tuple(offset, byte), { maxLength: 6 }),
      fc.option(fc.nat(26000), { freq: 2, nil: undefined }),
      (which, edits, length) => {
        const file = files[which].slice(0, length);
        for (const [at, value] of edits) file[at] = value;
        try {
          const read = hfe.read(file);
          hfe.write(read);
          const [sector] = sectorsOf(read);
          if (!sector || typeof read.patch === "string") return;
          const data = noise(sector.size);
          const patched = read.patch(new Map([[sector, data]]));
          assertSameBytes(sectorsOf(hfe.read(patched))[0].data, data);
        } catch (error) {
          if (!(error instanceof DiscError)) throw error;
        }
      },
    ),
    { seed: 1984, numRuns: Number(Deno.env.get("MUTATIONS") ?? 120) },
  );
});
