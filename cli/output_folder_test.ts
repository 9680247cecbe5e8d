import { assertEquals, assertStringIncludes } from "@std/assert";
import { Sandbox } from "./test_util.ts";

Deno.test("--force spares a write-protected file, whichever command writes it", async () => {
  using box = new Sandbox();
  await box.ok("new a.ssd --fs dfs");
  await box.ok(["put", "a.ssd", box.write("ONE", "new")]);
  box.write("p.bas", "10 END\n");
  for (
    const [path, command] of [
      ["out/b.ssd", "new out/b.ssd --fs dfs"],
      ["out/a.imd", "convert a.ssd --to imd -o out"],
      ["out/a/ONE", "convert a.ssd --to files -o out"],
      ["out/ONE", "get a.ssd -o out"],
      ["out/P", "basic tokenise p.bas -o out/P"],
    ]
  ) {
    Deno.chmodSync(box.path(box.write(path, "the only copy")), 0o444);
    const { code, err } = await box.run(`${command} --force`);
    assertEquals([code, box.text(path)], [1, "the only copy"], command);
    assertStringIncludes(err, `${path}: it is write-protected`);
  }
});
