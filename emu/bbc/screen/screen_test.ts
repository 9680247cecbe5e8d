import { assert, assertEquals } from "@std/assert";
import { range } from "../../../lib/bytes.ts";
import { BBC_CHARSET } from "../../../lib/text/charsets.ts";
import { bytesOf, noise, sha256 } from "../../../testdata/test_util.ts";
import { Bbc } from "../bbc.ts";
import { MODES } from "../modes.ts";
import { SCREEN_OSBYTES, SCREEN_OSWORDS } from "./calls.ts";
import { commands, plot, TEST_FONT, words } from "./streams_test_util.ts";

function machine(...parts) {
  const bbc = new Bbc({ drives: [], notice() {} });
  const send = (...parts) => {
    for (const part of parts.flat()) {
      for (const byte of typeof part === "string" ? bytesOf(part) : [part]) {
        bbc.vdu.write(byte);
      }
    }
  };
  send(...parts);
  return {
    bbc,
    send,
    screen: bbc.vdu.screen,
    osbyte: (a, x = 0) => SCREEN_OSBYTES[a][1](bbc, x, 0),
    osword(a, ...bytes) {
      const block = new Uint8Array(9);
      block.set(bytes);
      SCREEN_OSWORDS[a][1](bbc, block);
      return [...block];
    },
  };
}

/** Digests of what MOS 1.20 left in screen memory, in jsbeeb. */
const REAL_SCREENS = [
  "f8cbae8cdf3eb8ae",
  "8ad621c926c63400",
  "8d9acd342720650f",
  "68a9b25755adb554",
  "7d9f7af41605f424",
  "d89c7e860b059544",
  "f9e37a12677299b2",
  "5f020633c44ba4e7",
];

Deno.test("every mode gets the bytes that Acorn's driver writes", async () => {
  for (const [mode, { screenStart }] of MODES.entries()) {
    const { bbc } = machine(
      22,
      mode,
      TEST_FONT,
      ...commands(mode, 100 + mode, 120),
    );
    const digest = await sha256(bbc.memory.slice(screenStart, 0x8000));
    assertEquals(digest.slice(0, 16), REAL_SCREENS[mode], `mode ${mode}`);
  }
});

Deno.test("every character is recognised in every mode, inverted or not", () => {
  for (const mode of range(8)) {
    const { screen, send, osbyte } = machine(22, mode);
    for (const colours of [[], [17, 0, 17, 129]]) {
      send(colours, 30, range(95, 32));
      assertEquals(screen.hasGraphics, false);
      // Teletext has arrows and fractions in place of some of ASCII.
      for (const index of range(mode === 7 ? 59 : 95)) {
        const { character } = screen.cell(
          index % screen.columns,
          Math.floor(index / screen.columns),
        );
        assertEquals(character, BBC_CHARSET[32 + index]);
      }
      send(30);
      for (const code of range(95, 32)) {
        assertEquals(osbyte(135), { x: code, y: mode });
        send(9);
      }
    }
  }
});

Deno.test("what is poked or plotted shows", () => {
  const { bbc, screen, send, osbyte } = machine();
  assertEquals(screen.cell(1, 0).character, " ");
  bbc.poke(0x7c01, 0x41);
  assertEquals(screen.cell(1, 0).character, "A");
  send(22, 4, "A", 8, plot(69, 28, 992));
  assertEquals([screen.hasGraphics, osbyte(135).x], [true, 0]);
});

Deno.test("pixels and cursors read back from the origin", () => {
  const { osword, osbyte } = machine(
    22,
    1,
    29,
    words(100, 200),
    18,
    0,
    2,
    plot(4, -8, 4),
    plot(69, 41, 43),
  );
  const pixel = (x, y) => osword(9, ...words(x, y))[4];
  assertEquals([pixel(40, 40), pixel(44, 40), pixel(-101, 0)], [2, 0, 255]);
  assertEquals(osword(13).slice(0, 8), words(-8, 4, 40, 40));
  assertEquals(osbyte(160, 0x0c), { x: 100, y: 0 });
});

Deno.test("the upper characters share a page until the font is exploded", () => {
  const { bbc, send, osbyte, osword } = machine(23, 224, range(8, 1));
  assertEquals([osword(10, 128).slice(1), bbc.memory[0xc00]], [range(8, 1), 1]);
  assertEquals(osbyte(20, 6), { x: 0x14 });
  const b = osword(10, 66);
  send(23, 224, range(8, 11), 23, 65, range(8, 21));
  assertEquals([128, 224, 65].map((code) => osword(10, code)[1]), [1, 11, 21]);
  assertEquals(osword(10, 66), b);
});

Deno.test("colours flash at the rates of *FX 9 and 10", () => {
  const { bbc, screen } = machine(22, 2, 17, 137, 12);
  const colours = () =>
    [0, 0.49, 0.51, 1.01].map((seconds) => {
      const { palette, pixels } = screen.picture(seconds * 1e6);
      return palette[pixels[0]];
    });
  const [red, cyan] = [0xff0000, 0x00ffff];
  assertEquals(colours(), [red, red, cyan, red]);
  bbc.variables[194] = 0;
  assertEquals(colours(), [cyan, cyan, cyan, cyan]);
});

Deno.test("no stream writes below the screen, but to the driver's own pages", () => {
  for (const seed of range(10, 1)) {
    const { bbc, screen } = machine([
      ...noise(5000, seed).map((byte) => byte % 3 ? byte : byte % 32),
    ]);
    assert(bbc.memory.subarray(0xd00, 0x3000).every((byte) => byte === 0));
    assert(screen.cell(screen.x, screen.y) && screen.picture().width > 0);
  }
});
