import { assertEquals } from "@std/assert";
import { join } from "../../cli/path.ts";
import { exists, sha256, SHARED } from "../../testdata/test_util.ts";
import { openImage } from "../mod.ts";

for (const filesystem of ["cpn", "dfs", "apricot"]) {
  const folder = join(SHARED, "discs", filesystem);
  Deno.test({
    name: `every ${filesystem} reference disc lists as expected, undamaged`,
    ignore: !exists(folder),
    async fn() {
      const expected = JSON.parse(
        Deno.readTextFileSync(join(folder, "expected.json")),
      );
      for (const [name, files] of Object.entries(expected)) {
        const { volume } = await openImage(
          Deno.readFileSync(join(folder, name)),
          { name },
        );
        const listed = await Promise.all(
          volume.list().map(async ({ id, ...file }) => ({
            ...file,
            sha256: await sha256(volume.read({ id, ...file })),
          })),
        );
        assertEquals(listed, files, name);
        assertEquals(
          volume.check().filter((f) => f.severity === "damage"),
          [],
          name,
        );
      }
    },
  });
}
