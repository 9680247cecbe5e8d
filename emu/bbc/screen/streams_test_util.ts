import { range } from "../../../lib/bytes.ts";
import { noise } from "../../../testdata/test_util.ts";

export const words = (...values) =>
  values.flatMap((value) => [value & 255, value >> 8 & 255]);

export const plot = (code, x, y) => [25, code, ...words(x, y)];

/** A page of made-up shapes, which codes from 128 up share. */
export const TEST_FONT = range(32).flatMap((n) => [
  23,
  224 + n,
  ...noise(8, n + 1),
]);

/** Seeded VDU commands for a mode, which print nothing in the built-in font. */
export function commands(mode, seed, count) {
  const bytes = noise(count * 100, seed);
  let used = 0;
  const below = (limit) => (bytes[used++] << 8 | bytes[used++]) % limit;
  const pick = (...choices) => choices[below(choices.length)];
  const near = () => [below(1700) - 200, below(1400) - 200];
  const family = () => pick(0, 0, 8, 16, 24, 64, 72, 80, 88);
  const character = () => mode === 7 ? 32 + below(224) : 128 + below(128);
  const kinds = [
    () => plot(family() + 4 + below(4), ...near()),
    () => plot(family() + 4 + below(4), ...near()),
    () => plot(family() + below(4), below(200) - 100, below(200) - 100),
    () => plot(family() + below(4), below(16) - 8, below(16) - 8),
    () => range(below(20) + 1).map(character),
    () => range(below(6) + 1).fill(pick(8, 9, 10, 10, 11, 13, 127)),
    () => [pick(4, 4, 5, 30)],
    () => [31, below(45), below(34)],
    () => [17, below(256)],
    () => [18, below(5), below(256)],
    () => [19, below(256), below(256), 0, 0, 0],
    () =>
      pick(
        [pick(12, 16, 20)],
        [26],
        [26],
        [
          24,
          ...words(
            below(700) - 50,
            below(600) - 50,
            500 + below(850),
            400 + below(700),
          ),
        ],
        // After VDU 5, the MOS would leave the text cursor outside the window.
        [4, 28, below(15), 8 + below(26), 10 + below(pick(12, 72)), below(12)],
        [29, ...words(below(400) - 200, below(400) - 200)],
        [21, character(), 10, 6],
      ),
  ];
  return range(count).map(() => pick(...kinds)());
}
