import { assertEquals } from "@std/assert";
import { Sandbox } from "../../cli/test_util.ts";
import { assertSameBytes, openFixture } from "../../testdata/test_util.ts";
import { succeed } from "./test_util.ts";

for (const name of ["data315", "blanklabel315", "system720"]) {
  Deno.test(`mtools and fsck.fat read ${name} as a PC disc`, async () => {
    using box = new Sandbox();
    const fixture = `apricot/${name}.img`;
    await box.ok(`convert ${box.disc(fixture)} --to pc -o pc`);
    const image = `pc/${name}.img`;
    await succeed(box, "fsck.fat", "-n", image);

    Deno.mkdirSync(box.path("out"));
    await succeed(box, "mcopy", "-s", "-i", image, "::*", "out");
    const { volume } = await openFixture(fixture);
    assertEquals(
      box.files("out"),
      volume.list().map(({ name }) => name).sort(),
    );
    for (const file of volume.list()) {
      assertSameBytes(box.read(`out/${file.name}`), volume.read(file));
    }
  });
}
