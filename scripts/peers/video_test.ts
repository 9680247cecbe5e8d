// deno-lint-ignore-file no-import-prefix
import { assertEquals } from "@std/assert";
import { MachineSession } from "npm:jsbeeb@1.13.1/machine-session";
import { Teletext } from "npm:jsbeeb@1.13.1/src/teletext.js";
import { MODES } from "../../emu/bbc/modes.ts";
import { renderDump, screenSize } from "../../emu/bbc/video/screen_dump.ts";
import { decodePage } from "../../emu/bbc/video/teletext.ts";
import { teletextPixels } from "../../emu/bbc/video/teletext_pixels.ts";
import { range } from "../../lib/bytes.ts";
import { noise } from "../../testdata/test_util.ts";
import "./jsbeeb_test_util.ts";

/** The middles of a cell's six blocks, and the gaps left of separated ones. */
const PROBES = [2, 9, 16].flatMap((y) => [0, 5, 8, 13].map((x) => [x, y]));

/** The colour that an ABGR pixel is nearest to. */
const colourOf = (pixel) => pixel >> 7 & 1 | pixel >> 14 & 2 | pixel >> 21 & 4;

/** Clocks a page through jsbeeb's SAA5050, one field and then the other. */
function theirPixels(page, flashShown) {
  const pixels = new Uint32Array(640 * 500);
  for (const field of [0, 1]) {
    const chip = new Teletext();
    chip.flashOn = !flashShown;
    chip.setRA0(field === 1);
    for (let line = 0; line < 250; line++) {
      chip.setDISPTMG(true);
      for (let x = 0; x < 40; x++) {
        chip.dataQueue[0] = page[Math.floor(line / 10) * 40 + x] & 0x7f;
        chip.render(pixels, (2 * line + field) * 640 + x * 16);
      }
      chip.setDISPTMG(false);
    }
  }
  return pixels;
}

function probe(cell, colourAt) {
  const corner = Math.floor(cell / 40) * 20 * 640 + cell % 40 * 16;
  return PROBES.map(([x, y]) => colourAt(corner + y * 640 + x)).join("");
}

/** Half mosaics, and half the given codes. */
function randomPage(codes, seed) {
  const mosaics = [...range(32, 0xa0), ...range(32, 0xe0)];
  return noise(1000, seed).map((byte) => {
    const choices = byte & 0x80 ? mosaics : codes;
    return choices[byte % choices.length];
  });
}

const CONTROLS = range(32, 0x80);
const CASES = {
  // jsbeeb conceals by changing the text colour, which a new background then takes.
  "every code but conceal": CONTROLS.filter((code) => code !== 0x98),
  "every code but new background": CONTROLS.filter((code) => code !== 0x9d),
  "held mosaics": [0x91, 0x92, 0x99, 0x9a, 0x9e, 0x9f, 0x88, 0x89, 0x8c, 0x8d],
};

for (const [name, codes] of Object.entries(CASES)) {
  Deno.test(`teletext agrees with jsbeeb on ${name}`, () => {
    for (const seed of range(8, 1)) {
      const page = randomPage(codes, seed);
      const cells = decodePage(page);
      for (const flashShown of [true, false]) {
        const ours = teletextPixels(page, flashShown);
        const theirs = theirPixels(page, flashShown);
        cells.forEach(({ style, code }, cell) => {
          // The fonts differ, so of a letter only the paper is compared.
          const length = style === "text" && code !== 0x20 ? 1 : undefined;
          assertEquals(
            probe(cell, (at) => ours[at]).slice(0, length),
            probe(cell, (at) => colourOf(theirs[at])).slice(0, length),
            `after ${page.subarray(cell - cell % 40, cell + 1).toHex()}`,
          );
        });
      }
    }
  });
}

const FRAME_WIDTH = 1024;

Deno.test("modes 0 to 6 show what jsbeeb's video circuits do", async () => {
  const beeb = new MachineSession("B-DFS1.2");
  await beeb.initialise();
  await beeb.boot();
  for (const mode of range(7)) {
    await beeb.type(`MODE${mode}:VDU23,1,0;0;0;0;`);
    await beeb.runFor(400_000);
    // Stop the flashing, on the first colour of each pair.
    await beeb.type("*FX9");
    await beeb.runFor(2_000_000);
    const dump = noise(screenSize(mode), mode + 1);
    dump[0] = 0x3f | (mode === 2 ? 0 : 0xc0); // white, to find the corner by
    beeb.writeMemory(MODES[mode].screenStart, dump);
    await beeb.runFor(200_000);

    const frame = new Uint32Array(beeb._completeFb8.buffer);
    const corner = frame.findIndex((pixel) => colourOf(pixel) !== 0);
    const { width, pixels, scale } = renderDump(dump, mode);
    const wrong = pixels.filter((colour, at) => {
      const [x, y] = [at % width * scale.x, Math.floor(at / width) * scale.y];
      return colourOf(frame[corner + y * FRAME_WIDTH + x]) !== colour;
    });
    assertEquals(wrong.length, 0, `mode ${mode}`);
  }
});
