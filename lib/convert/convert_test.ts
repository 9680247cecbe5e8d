import { assertEquals } from "@std/assert";
import { gunzipSync } from "fflate";
import { assertSameBytes, exists, SHARED } from "../../testdata/test_util.ts";
import { openDisc } from "../disc_image.ts";
import { convertDisc } from "./convert.ts";
import { TARGETS } from "./targets.ts";

const read = (name) =>
  gunzipSync(Deno.readFileSync(`${SHARED}/discs/${name}.gz`));

Deno.test("containers that other tools wrote convert to their raw images", {
  ignore: !exists(SHARED),
}, async () => {
  for (
    const [name, raw] of [
      ["apricot/data315.h16.dsk", "apricot/data315.img"],
      ["apricot/data315.v3.hfe", "apricot/data315.img"],
      ["apricot/system720.adv.td0", "apricot/system720.img"],
      ["dfs/dfs100.imd", "dfs/dfs100.ssd"],
    ]
  ) {
    const image = await openDisc(read(name), { name });
    const { products, losses } = await convertDisc(
      image,
      TARGETS[raw.slice(-3)],
    );
    assertEquals(losses, [], name);
    assertSameBytes(products[0].bytes, read(raw), name);
  }
});
