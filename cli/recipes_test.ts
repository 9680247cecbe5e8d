import { assertEquals, assertMatch } from "@std/assert";
import { ROOT } from "../testdata/test_util.ts";
import { join } from "./path.ts";
import { Sandbox, TORCHDISC } from "./test_util.ts";

function blocks(language) {
  const page = Deno.readTextFileSync(join(ROOT, "docs/recipes.md"));
  return [...page.matchAll(/^```(\w+)\n(.*?)^```/gms)].filter((match) =>
    match[1] === language
  ).map((match) => match[2]);
}

const hasMake =
  (await new Deno.Command("sh", { args: ["-c", "command -v make"] }).output())
    .success;

Deno.test(
  "the recipes work as they are written",
  { ignore: !hasMake },
  async () => {
    using box = new Sandbox();
    const images = [...Deno.readDirSync(join(ROOT, "testdata"))].map((
      { name },
    ) => name).filter((name) => /\.(ssd|dsd|img)$/.test(name));
    for (const name of images) {
      box.write(
        `archive/${name}`,
        Deno.readFileSync(join(ROOT, "testdata", name)),
      );
    }
    box.write("Makefile", blocks("make")[0]);
    box.write(
      "bin/torchdisc",
      `#!/bin/sh\nexec '${TORCHDISC.join("' '")}' "$@"\n`,
    );
    Deno.chmodSync(box.path("bin/torchdisc"), 0o755);

    const { code, out, err } = await box.exec([
      "bash",
      "-ec",
      `PATH="$PWD/bin:$PATH"\n${blocks("sh").join("")}`,
    ]);
    assertEquals(code, 0, err);
    assertMatch(box.text("catalogue.csv"), /sample-bbc\.ssd.*README/);
    assertEquals(
      [...Deno.readDirSync(box.path("unpacked"))].length,
      images.length,
    );
    assertMatch(out, /10 ?PRINT "Hello"/);
    assertEquals(box.files("gotek").length, images.length);
    assertMatch(box.text("demo-torch.dsd.txt"), /MANDEL/);
    assertEquals((await box.names("hello.ssd")).length, 8);
  },
);
