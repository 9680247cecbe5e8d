import { assertEquals } from "@std/assert";
import { MODES } from "../../emu/bbc/modes.ts";
import { commands, TEST_FONT } from "../../emu/bbc/screen/streams_test_util.ts";
import { Vdu } from "../../emu/bbc/vdu.ts";
import { range } from "../../lib/bytes.ts";
import { assertSameBytes } from "../../testdata/test_util.ts";
import { realDriver } from "./vdu_test_util.ts";

/** Set these to search further, and to find the command at fault. */
const SEED = Number(Deno.env.get("SEED") ?? 1);
const BATCH = Number(Deno.env.get("BATCH") ?? 10);
const COMMANDS = 500;

/** Windows, cursors, layout and colours. The MOS leaves the rest stale in some modes. */
function variablesFor(mode) {
  const text = [
    ...range(4, 0x308),
    0x318,
    0x319,
    ...range(12, 0x34a),
    0x358,
    0x360,
    0x361,
  ];
  const palette = range(mode === 7 ? 0 : MODES[mode].colours, 0x36f);
  const graphics = [
    ...range(0x17, 0x300),
    ...range(4, 0x324),
    ...range(6, 0x357),
  ];
  return [...text, ...palette, ...MODES[mode].rows === 32 ? graphics : []];
}

Deno.test("the VDU driver leaves memory as Acorn's does", async (t) => {
  const real = await realDriver();
  for (const [mode, { screenStart }] of MODES.entries()) {
    await t.step(`mode ${mode}`, () => {
      const vdu = new Vdu({ print() {}, notice() {} });
      const { memory } = vdu.screen;
      const stream = [
        [22, mode, ...TEST_FONT],
        ...commands(mode, SEED * 8 + mode, COMMANDS),
      ];
      for (let at = 0; at < stream.length; at += BATCH) {
        const bytes = stream.slice(at, at + BATCH).flat();
        const what = `after ${at}: VDU ${bytes}`;
        real.send(bytes);
        for (const byte of bytes) vdu.write(byte);
        const variables = (read) =>
          Object.fromEntries(
            variablesFor(mode).map((
              address,
            ) => [address.toString(16), read(address)]),
          );
        assertEquals(
          variables((address) => memory[address]),
          variables((address) => real.peek(address, 1)[0]),
          what,
        );
        assertSameBytes(
          memory.subarray(screenStart),
          real.peek(screenStart, 0x8000 - screenStart),
          what,
        );
      }
    });
  }
});
