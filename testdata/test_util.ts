import { assert, assertEquals, assertThrows } from "@std/assert";
import { gunzipSync } from "fflate";
import { fromFileUrl, join } from "../cli/path.ts";
import { openDisc } from "../lib/disc_image.ts";
import { DiscError } from "../lib/errors.ts";

export const ROOT = fromFileUrl(new URL("..", import.meta.url));

/** Material that may not be copied here. Tests that need it are ignored without. */
export const SHARED = join(ROOT, "..", "shared");

export function exists(path) {
  try {
    return !!Deno.statSync(path);
  } catch {
    return false;
  }
}

/** The raw bytes of a disc in `testdata/discs`, such as `cpn/mixed.dsd`. */
export function fixture(name) {
  return gunzipSync(
    Deno.readFileSync(join(ROOT, "testdata/discs", `${name}.gz`)),
  );
}

/** Opens a fixture, after `spoil` has had its way with the bytes. */
export function openFixture(name, spoil = (_bytes) => {}) {
  const bytes = fixture(name);
  spoil(bytes);
  return openDisc(bytes, { name });
}

export { fromCodes as textOf, toCodes as bytesOf } from "../lib/bytes.ts";

/** Repeatable bytes that do not compress. */
export function noise(length, seed = 1) {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  return new Uint8Array(length).map(() => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state >>> 8;
  });
}

export async function sha256(bytes) {
  return new Uint8Array(await crypto.subtle.digest("SHA-256", bytes)).toHex();
}

/** Like `assertEquals`, without a diff of a whole disc. */
export function assertSameBytes(actual, expected, what = "bytes") {
  assertEquals(actual.length, expected.length, `the length of the ${what}`);
  for (let i = 0; i < actual.length; i++) {
    if (actual[i] !== expected[i]) {
      assert(false, `the ${what} differ at offset ${i}`);
    }
  }
}

/** Asserts that an edit fails with `code` and leaves the image as it was. */
export function assertRefused(image, code, edit) {
  const before = image.toBytes();
  const error = assertThrows(() => edit(image.volume), DiscError);
  assertEquals(error.code, code, error.message);
  assertSameBytes(image.toBytes(), before, "images");
  return error;
}

/** What `check` finds, as `severity kind`. */
export function findingsOf({ volume }) {
  return [...new Set(volume.check().map((f) => `${f.severity} ${f.kind}`))]
    .sort();
}
