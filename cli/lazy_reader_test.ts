import { assertEquals, assertThrows } from "@std/assert";
import { Medium } from "../lib/image/medium.ts";
import { noise } from "../testdata/test_util.ts";
import { LazyReader } from "./lazy_reader.ts";
import { Sandbox } from "./test_util.ts";

function mediumOf(reader, path) {
  const { bytes, fetch } = reader.open(path);
  return new Medium(bytes, {}, fetch);
}

Deno.test("a lazily read file never shows the bytes of the one before", () => {
  using box = new Sandbox();
  using reader = new LazyReader();
  for (const size of [100_000, 50_001, 10, 70_000]) {
    const data = noise(size, size);
    const medium = mediumOf(reader, box.path(box.write("a", data)));
    const plain = new Medium(data);
    assertEquals(medium.read(32_760, 20), plain.read(32_760, 20));
    assertEquals(medium.read(size - 5, 20), plain.read(size - 5, 20));
    for (const each of [medium, plain]) each.write(3, Uint8Array.of(1, 2));
    assertEquals(medium.read(0, size), plain.read(0, size));
  }
});

Deno.test("a file that shrinks under a lazy read is an error", () => {
  using box = new Sandbox();
  using reader = new LazyReader();
  const path = box.path(box.write("a", noise(100_000)));
  const medium = mediumOf(reader, path);
  Deno.truncateSync(path, 20_000);
  assertThrows(() => medium.read(90_000, 1), Error, "shrank");
});
