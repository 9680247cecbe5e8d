import { assertEquals } from "@std/assert";
import { createImage } from "../../lib/mod.ts";
import { noise } from "../../testdata/test_util.ts";
import { Beeb } from "./jsbeeb_test_util.ts";

Deno.test("the real MOS loads files from a tape that we made and edited", async () => {
  const image = await createImage({ filesystem: "tape" });
  const [first, second] = [noise(300, 1), noise(256, 2)];
  image.volume.write("FIRST", noise(9), { load: 0xffff3000 });
  image.volume.write("GONE", noise(9));
  image.volume.write("OLD", second, { load: 0xffff4000 });
  image.volume.write("FIRST", first, { replace: true });
  image.volume.remove("GONE");
  image.volume.rename("OLD", "TENLETTERS");

  const beeb = await Beeb.boot();
  await beeb.insertTape(image.toBytes());
  await beeb.enter("*TAPE");
  await beeb.enter("*LOAD FIRST");
  await beeb.enter("*LOAD TENLETTERS");
  assertEquals(beeb.peek(0x3000, 300), first);
  assertEquals(beeb.peek(0x4000, 256), second);
});
