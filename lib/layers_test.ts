import { assert, assertEquals } from "@std/assert";
import { join } from "../cli/path.ts";
import { exists, ROOT } from "../testdata/test_util.ts";

function* sources(folder) {
  if (!exists(folder)) return;
  for (const { name, isDirectory } of Deno.readDirSync(folder)) {
    const path = join(folder, name);
    if (isDirectory) yield* sources(path);
    else if (/(?<!_test|test_util)\.ts$/.test(name)) {
      yield [path, Deno.readTextFileSync(path)];
    }
  }
}

for (const [layer, above] of [["lib", "cli|emu"], ["emu", "cli"]]) {
  Deno.test(`${layer} imports nothing above it, and never touches the host`, () => {
    const forbidden = new RegExp(
      `["'][./]+/(${above}|scripts|testdata)/|\\bDeno\\.\\w|["']node:|` +
        "Date\\.now|new Date\\(\\)|Math\\.random|performance\\.",
    );
    for (const [path, text] of sources(join(ROOT, layer))) {
      assert(!forbidden.test(text), `${path} has ${forbidden.exec(text)?.[0]}`);
    }
  });
}

Deno.test("the public API keeps to what Node 20 has", () => {
  const newer =
    /\b(Map|Object)\.groupBy\(|\bIterator\.from|\.(values|keys)\(\)\.\w|\.(toHex|toBase64)\(/;
  for (
    const [path, text] of [
      ...sources(join(ROOT, "lib")),
      ...sources(join(ROOT, "emu")),
    ]
  ) {
    assert(!newer.test(text), `${path} has ${newer.exec(text)?.[0]}`);
  }
});

Deno.test("the library exports only what it means to keep", async () => {
  assertEquals(Object.keys(await import("./mod.ts")), [
    "DiscError",
    "RemoteMicro",
    "createImage",
    "listBasic",
    "openImage",
    "tokeniseBasic",
  ]);
  assertEquals(Object.keys(await import("../emu/mod.ts")), ["emulate"]);
});
