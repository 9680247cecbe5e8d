import { join } from "../../cli/path.ts";
import { assertSameBytes, ROOT } from "../../testdata/test_util.ts";
import { buildApricotDemo } from "../apricot_demo.ts";

Deno.test("the Apricot's demo disc is what nasm makes of its sources", async () => {
  assertSameBytes(
    Deno.readFileSync(join(ROOT, "testdata/demo-apricot.img")),
    await buildApricotDemo(),
    "discs (run `deno task samples`)",
  );
});
