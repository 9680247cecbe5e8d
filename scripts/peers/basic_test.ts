// Acorn's BASIC II tokenises lines, and ours must give the same bytes.

import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { parseProgram } from "../../lib/basic/program.ts";
import { scrap, vectors } from "../../lib/basic/test_util.ts";
import { tokeniseBasic } from "../../lib/mod.ts";
import { bytesOf, exists, SHARED, textOf } from "../../testdata/test_util.ts";
import { Beeb } from "./jsbeeb_test_util.ts";

const PAGE = 0x1900;
// The keyboard buffer is a ring at the end of page 3.
const [BUFFER_PAGE, BUFFER_START] = [0x300, 0xe0];
const [NEXT_OUT, NEXT_IN] = [0x2d8, 0x2e1];

/** Goes by the MOS's buffer, which is quicker than keys and takes any byte. */
function feed(beeb, text) {
  const pointer = (address) => beeb.peek(address, 1)[0];
  for (const part of text.match(/.{1,31}/gs)) {
    for (const byte of bytesOf(part)) {
      const next = pointer(NEXT_IN);
      beeb.poke(BUFFER_PAGE + next, [byte]);
      beeb.poke(NEXT_IN, [next === 0xff ? BUFFER_START : next + 1]);
    }
    while (pointer(NEXT_OUT) !== pointer(NEXT_IN)) beeb.run(0.01);
  }
  beeb.run(0.1);
}

async function assertRomAgrees(lines) {
  const beeb = await Beeb.boot();
  // Top-bit codes are to be characters, not function or cursor keys.
  feed(beeb, "*FX4,2\r*FX225,128\r*FX226,144\r");
  for (const [code, base] of [[221, 192], [222, 208], [223, 224], [224, 240]]) {
    feed(beeb, `*FX${code},${base}\r`);
  }
  const differences = lines.flatMap((line) => {
    feed(beeb, `NEW\r${line}\r`);
    const [rom, ours] = [beeb.peek(PAGE, 260), tokeniseBasic(bytesOf(line))]
      .map((bytes) => JSON.stringify(parseProgram(bytes).lines));
    return rom === ours ? [] : [{ line, rom, ours }];
  });
  assertEquals(differences, []);
}

Deno.test(
  "the ROM agrees on the vectors' sources",
  { ignore: !exists(SHARED) },
  () =>
    assertRomAgrees(
      vectors(".bas").flatMap(([, bytes]) => textOf(bytes).match(/.+/g)),
    ),
);

Deno.test("the ROM agrees on seeded lines", async () => {
  const line = fc.array(scrap, { minLength: 1, maxLength: 12, size: "max" })
    .map((scraps) => `10 ${scraps.join("")}`);
  const numRuns = Number(Deno.env.get("MUTATIONS") ?? 300);
  await assertRomAgrees([
    "10 20",
    "10REPEAT 20",
    "10PRINT  ",
    "10   ",
    ...await fc.sample(line, { seed: 1, numRuns }),
  ]);
});
