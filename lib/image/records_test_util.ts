import { assert, assertEquals, assertThrows } from "@std/assert";
import { gunzipSync } from "fflate";
import { join } from "../../cli/path.ts";
import {
  assertSameBytes,
  bytesOf,
  exists,
  noise,
  SHARED,
} from "../../testdata/test_util.ts";
import { concat, range } from "../bytes.ts";
import { DiscError } from "../errors.ts";

/** Joins bytes, lists of bytes and strings. */
export const build = (...parts) =>
  concat(
    parts.map((part) =>
      typeof part === "string"
        ? bytesOf(part)
        : Uint8Array.from(typeof part === "number" ? [part] : part)
    ),
  );

export const filled = (size, byte) => new Uint8Array(size).fill(byte);
export const repeat = (part, count) => concat(Array(count).fill(part));
export const sectorsOf = ({ tracks }) => tracks.flatMap((t) => t.sectors);

/** A recording's data in cylinder, head and ID order. */
export function rawOf({ tracks }) {
  return concat(
    tracks.toSorted((a, b) => a.cylinder - b.cylinder || a.head - b.head)
      .flatMap(({ sectors }) => sectors.toSorted((a, b) => a.id - b.id))
      .map(({ data }) => data),
  );
}

export function assertFails(codec, bytes, code) {
  assertEquals(assertThrows(() => codec.read(bytes), DiscError).code, code);
}

/** Tests that each of the shared discs has the sectors of its raw image. */
export function testSharedDiscs(codec, names) {
  const load = (name) =>
    gunzipSync(Deno.readFileSync(join(SHARED, "discs", `${name}.gz`)));
  for (const name of names) {
    Deno.test(`${name} has the sectors of its raw image`, {
      ignore: !exists(SHARED),
    }, () => {
      const raw = name.replace(
        /\..*/,
        name.startsWith("dfs") ? ".ssd" : ".img",
      );
      const recording = codec.read(load(name));
      assertEquals(recording.warnings, []);
      assert(sectorsOf(recording).every(({ bad }) => !bad));
      assertSameBytes(rawOf(recording), load(raw));
    });
  }
}

/** Whatever is read from a damaged file is well formed, and can be patched. */
export function assertSurvivesMutation(codec, sample) {
  for (const seed of range(Number(Deno.env.get("MUTATIONS") ?? 300), 1)) {
    const [edits, cut, ...dice] = new Uint16Array(noise(36, seed).buffer);
    const bytes = sample.slice(0, cut % (4 * sample.length));
    for (const i of range(1 + edits % 8)) {
      bytes[dice[i] % bytes.length] = [0, 0xff, dice[8 + i]][dice[8 + i] % 3];
    }
    let recording;
    try {
      recording = codec.read(bytes);
    } catch (error) {
      assert(error instanceof DiscError, `seed ${seed}: ${error.stack}`);
      continue;
    }
    const sectors = sectorsOf(recording);
    for (const { data, size } of sectors) {
      assertEquals(data?.length ?? size, size, `seed ${seed}`);
    }
    if (!codec.write) continue;
    codec.read(codec.write(recording));
    assertSameBytes(recording.patch(new Map()), bytes);
    if (!sectors.length) continue;
    const index = seed % sectors.length;
    const data = noise(sectors[index].size, seed);
    const patched = recording.patch(new Map([[sectors[index], data]]));
    const after = sectorsOf(codec.read(patched));
    assertEquals(after.length, sectors.length, `seed ${seed}`);
    assertSameBytes(after[index].data, data, `sectors of seed ${seed}`);
  }
}
