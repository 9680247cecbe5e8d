import { assertEquals } from "@std/assert";
import { Sandbox } from "../../cli/test_util.ts";
import { range } from "../../lib/bytes.ts";
import { hfe } from "../../lib/image/hfe.ts";
import { assertSameBytes, noise } from "../../testdata/test_util.ts";
import { Beeb } from "./jsbeeb_test_util.ts";
import { put, succeed } from "./test_util.ts";

/** Cuts a raw image into 80 cylinders. */
function record(raw, { encoding, heads, ids, size }) {
  let offset = 0;
  const tracks = range(80).flatMap((cylinder) =>
    range(heads).map((head) => {
      const sectors = ids.map((id) => {
        const data = raw.subarray(offset, offset += size);
        return { cylinder, head, id, size, data };
      });
      return { cylinder, head, encoding, sectors };
    })
  );
  return { tracks };
}

Deno.test("floptool reads the MFM that we write, and patch", async () => {
  using box = new Sandbox();
  const raw = noise(720 * 1024);
  const shape = { encoding: "mfm", heads: 2, ids: range(9, 1), size: 512 };
  const { tracks, patch } = hfe.read(hfe.write(record(raw, shape)));
  const data = noise(512, 2);
  raw.set(data, 10 * 512);
  box.write("disc.hfe", patch(new Map([[tracks[1].sectors[1], data]])));
  await succeed(box, "floptool", "flopconvert", "hfe", "pc", "disc.hfe", "out");
  assertSameBytes(box.read("out"), raw);
});

Deno.test("Acorn DFS loads from and saves to the FM that we write", async () => {
  using box = new Sandbox();
  const game = noise(9000);
  await box.ok("new disc.ssd --fs dfs");
  await put(box, "disc.ssd", "GAME", game);
  const raw = new Uint8Array(200 * 1024);
  raw.set(box.read("disc.ssd"));
  const shape = { encoding: "fm", heads: 1, ids: range(10), size: 256 };
  box.write("disc.hfe", hfe.write(record(raw, shape)));

  const beeb = await Beeb.boot(box.path("disc.hfe"));
  assertEquals(await beeb.enter("*LOAD GAME 2000"), []);
  assertSameBytes(beeb.peek(0x2000, game.length), game);
  assertEquals(await beeb.enter("*SAVE COPY 2000+1000"), []);
  assertEquals(await beeb.enter("*LOAD COPY 5000"), []);
  assertSameBytes(beeb.peek(0x5000, 0x1000), game.subarray(0, 0x1000));
});
