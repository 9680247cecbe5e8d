import { assertEquals } from "@std/assert";
import { openImage } from "../../lib/mod.ts";
import { assertSameBytes } from "../../testdata/test_util.ts";

/** Runs any program in a sandbox, asserts success, and returns standard output. */
export async function succeed(box, ...words) {
  const { code, out, err } = await box.exec(words);
  assertEquals(code, 0, `${words.join(" ")}: ${out}${err}`);
  return out;
}

/** Puts `data` on a disc under `name`. */
export function put(box, image, name, data, ...flags) {
  return box.ok([
    "put",
    image,
    box.write("data", data),
    "--as",
    name,
    ...flags,
  ]);
}

/** Asserts that `check` finds nothing, and that a disc has just these files. */
export async function assertHolds(box, image, files) {
  const { volume } = await openImage(box.read(image), { name: image });
  assertEquals(volume.check(), []);
  assertEquals((await box.names(image)).sort(), Object.keys(files).sort());
  for (const [name, data] of Object.entries(files)) {
    assertSameBytes(volume.read(name), data, `contents of ${name}`);
  }
}
