import { Vdu } from "../../../emu/bbc/vdu.ts";
import { bytesOf } from "../../../testdata/test_util.ts";

export const plot = (
  action,
  x,
  y,
) => [25, action, x & 255, x >> 8, y & 255, y >> 8];

/** Mode 1: a title, a red triangle, and a thin yellow line across both. */
export const SCENE = [
  [22, 1, ...bytesOf("Hello, pixels")],
  [18, 0, 1, plot(4, 200, 100), plot(4, 1000, 200), plot(85, 600, 800)],
  [18, 0, 2, plot(4, 0, 0), plot(5, 1279, 900), 31, 2, 30],
].flat(2);

export function screenAfter(bytes) {
  const vdu = new Vdu({ print() {}, notice() {} });
  // The lengths of a flash, which the rest of the machine would set.
  vdu.screen.memory.fill(25, 0x252, 0x254);
  for (const byte of bytes) vdu.write(byte);
  return vdu.screen;
}
