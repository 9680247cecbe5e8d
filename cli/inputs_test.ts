import { assertEquals } from "@std/assert";
import { expandInputs } from "./inputs.ts";
import { Sandbox } from "./test_util.ts";

Deno.test("folders and globs expand in order, and links do not loop", () => {
  using box = new Sandbox();
  for (const name of "b.ssd a/Z.IMD.gz a/n.txt a/._b.ssd [x].ssd".split(" ")) {
    box.write(name, "");
  }
  Deno.symlinkSync("..", box.path("a/up"));
  const found = (word) =>
    [...expandInputs([box.path(word)])].map(({ relative, named }) =>
      named ? `named ${relative}` : relative
    );
  assertEquals(found("."), ["[x].ssd", "a/Z.IMD.gz", "b.ssd"]);
  assertEquals(found("*.ssd"), ["[x].ssd", "b.ssd"]);
  assertEquals(found("**/*.txt"), ["a/n.txt"]);
  assertEquals(found("a*"), ["a/Z.IMD.gz"]);
  assertEquals(found("[x].ssd"), ["named [x].ssd"]);
  assertEquals(found("*.hfe"), ["named *.hfe"]);
});

Deno.test("a broken link to an image is not passed over", () => {
  using box = new Sandbox();
  Deno.symlinkSync("nowhere", box.path("gone.ssd"));
  Deno.symlinkSync("nowhere", box.path("gone.txt"));
  assertEquals(
    [...expandInputs([box.root])].map(({ relative }) => relative),
    ["gone.ssd"],
  );
});
