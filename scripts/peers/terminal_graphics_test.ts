import { assertEquals } from "@std/assert";
import { encodeKitty } from "../../cli/emulator/graphics/kitty.ts";
import { encodeSixel } from "../../cli/emulator/graphics/sixel.ts";
import { Sandbox } from "../../cli/test_util.ts";
import { range } from "../../lib/bytes.ts";
import { assertSameBytes, noise } from "../../testdata/test_util.ts";
import { succeed } from "./test_util.ts";

// Needs Debian's libsixel-bin and netpbm.

const COLOURS = [
  0,
  0xffffff,
  0xff0000,
  0xff00,
  0xffff00,
  0xff,
  0xff00ff,
  0xffff,
];

/** Runs of random lengths, in a size that fills neither a byte nor a band. */
function pictureOf(colours) {
  const [width, height] = [301, 131];
  let colour = 0;
  const pixels = noise(width * height, colours).map((byte) =>
    colour = byte < 64 ? byte % colours : colour
  );
  const palette = COLOURS.slice(0, colours);
  return { width, height, pixels, palette, scale: { x: 3, y: 2 } };
}

async function assertShows(box, png, { width, height, pixels, palette }) {
  await succeed(box, "sh", "-c", `pngtopnm ${png} | ppmtoppm > out.ppm`);
  const header = `P6\n${width * 3} ${height * 2}\n255\n`;
  assertEquals(box.text("out.ppm").slice(0, header.length), header);
  const expected = range(height * 2).flatMap((y) =>
    range(width * 3).flatMap((x) => {
      const colour = palette[pixels[(y >> 1) * width + Math.floor(x / 3)]];
      return [colour >> 16, colour >> 8, colour];
    })
  );
  assertSameBytes(
    box.read("out.ppm").subarray(header.length),
    Uint8Array.from(expected),
  );
}

for (const colours of [2, 4, 8]) {
  Deno.test(`libsixel reads our sixels in ${colours} colours`, async () => {
    using box = new Sandbox();
    const picture = pictureOf(colours);
    box.write("a.six", encodeSixel(picture, { x: 903, y: 262 }));
    await succeed(box, "sixel2png", "-i", "a.six", "-o", "a.png");
    await assertShows(box, "a.png", picture);
  });

  Deno.test(`libpng reads our kitty image in ${colours} colours`, async () => {
    using box = new Sandbox();
    const picture = pictureOf(colours);
    const chunks = [
      ...encodeKitty(picture, { x: 80, y: 32 }).matchAll(
        /m=(\d);([\w+/=]{1,4096}).\\/g,
      ),
    ];
    assertEquals(
      chunks.map(([, more]) => more).join(""),
      "0".padStart(chunks.length, "1"),
    );
    box.write("a.png", atob(chunks.map(([, , data]) => data).join("")));
    await assertShows(box, "a.png", picture);
  });
}
