import { assertEquals } from "@std/assert";
import { Sandbox } from "../../cli/test_util.ts";
import { concat, padded, range } from "../../lib/bytes.ts";
import { apridisk } from "../../lib/image/apridisk.ts";
import { imd } from "../../lib/image/imd.ts";
import { rawOf } from "../../lib/image/records_test_util.ts";
import { teledisk } from "../../lib/image/teledisk.ts";
import { assertSameBytes, fixture, noise } from "../../testdata/test_util.ts";
import { succeed } from "./test_util.ts";

const APRICOT = { encoding: "mfm", ids: range(9, 1), size: 512, flags: [] };
const DISCS = {
  "315K": { ...APRICOT, raw: fixture("apricot/data315.img"), heads: 1 },
  "720K": { ...APRICOT, raw: fixture("apricot/system720.img"), heads: 2 },
  "DFS": {
    encoding: "fm",
    ids: range(10),
    size: 256,
    flags: ["-format", "bbc100"],
    raw: padded(noise(50_000), 102_400),
    heads: 1,
  },
};

function recordingOf({ raw, heads, encoding, ids, size }) {
  const tracks = range(raw.length / size / ids.length).map((track) => {
    const place = { cylinder: Math.floor(track / heads), head: track % heads };
    const sectors = ids.map((id, i) => {
      const start = (track * ids.length + i) * size;
      return { ...place, id, size, data: raw.subarray(start, start + size) };
    });
    return { ...place, encoding, sectors };
  });
  return { tracks, comment: "Two\nlines" };
}

async function dsktrans(box, { flags }, from, to, bytes) {
  box.write("in", bytes);
  const types = ["-itype", from, "-otype", to];
  await succeed(box, "dsktrans", ...flags, ...types, "in", "out");
  return box.read("out");
}

async function floptool(box, { raw, heads, encoding }, from, bytes) {
  box.write("in", bytes);
  const to = encoding === "fm" ? "ssd" : "pc";
  await succeed(box, "floptool", "flopconvert", from, to, "in", "out");
  const out = box.read("out");
  if (out.length === raw.length) return out;
  // A small disc comes out as the start of side 0 of a larger one.
  if (to === "ssd") return out.subarray(0, raw.length);
  assertEquals(heads, 1);
  return concat(range(70).map((n) => out.subarray(n * 9216, n * 9216 + 4608)));
}

for (const [name, disc] of Object.entries(DISCS)) {
  Deno.test(`dsktrans and floptool read our ${name} ImageDisk`, async () => {
    using box = new Sandbox();
    const bytes = imd.write(recordingOf(disc));
    assertSameBytes(await dsktrans(box, disc, "imd", "raw", bytes), disc.raw);
    assertSameBytes(await floptool(box, disc, "imd", bytes), disc.raw);
  });

  for (const [type, codec] of [["imd", imd], ["tele", teledisk]]) {
    Deno.test(`we read dsktrans's ${name} disc as ${type}`, async () => {
      using box = new Sandbox();
      const read = codec.read(await dsktrans(box, disc, "raw", type, disc.raw));
      assertEquals(read.warnings, []);
      assertEquals(read.tracks[0].encoding, disc.encoding);
      assertSameBytes(rawOf(read), disc.raw);
    });
  }

  if (disc.encoding === "fm") continue;
  Deno.test(`floptool reads our ${name} ApriDisk`, async () => {
    using box = new Sandbox();
    const bytes = apridisk.write(recordingOf(disc));
    assertSameBytes(await floptool(box, disc, "apridisk", bytes), disc.raw);
  });
}

for (const [type, codec] of [["apridisk", apridisk], ["imd", imd]]) {
  Deno.test(`floptool reads ${type} that we patched`, async () => {
    using box = new Sandbox();
    const disc = DISCS["720K"];
    const { tracks, patch } = codec.read(codec.write(recordingOf(disc)));
    const raw = disc.raw.slice();
    const changes = new Map([1, 150].map((track) => {
      const data = noise(512, track);
      raw.set(data, track * 4608);
      return [tracks[track].sectors[0], data];
    }));
    assertSameBytes(await floptool(box, disc, type, patch(changes)), raw);
  });
}
