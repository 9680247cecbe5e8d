import { range } from "../../../lib/bytes.ts";
import type { Picture } from "../../machine.ts";
import { defaultPalette, MODES, TELETEXT_MODE } from "../modes.ts";
import { renderPicture, SCREEN_END } from "./picture.ts";

/** The bytes that a mode shows. Those of 25 rows leave a few over. */
function shownSize(modeNumber: number): number {
  const { columns, rows, colours } = MODES[modeNumber];
  const perCell = modeNumber === TELETEXT_MODE ? 1 : 8 * Math.log2(colours);
  return columns * rows * perCell;
}

/** The most that a mode's screen memory holds. */
export function screenSize(modeNumber: number): number {
  return SCREEN_END - MODES[modeNumber].screenStart;
}

/** The modes that a file could be a whole screen of. */
export function modesFitting(size: number, loadAddress?: number): number[] {
  return range(MODES.length).filter((modeNumber) =>
    // `*SAVE PIC 3000 7FFF` is common, and leaves off the last byte.
    size >= shownSize(modeNumber) - 1 && size <= screenSize(modeNumber) &&
    (loadAddress === undefined ||
      (loadAddress & 0xffff) === MODES[modeNumber].screenStart)
  );
}

/** What loading a file into a fresh screen shows. */
export function renderDump(dump: Uint8Array, modeNumber: number): Picture {
  const mode = MODES[modeNumber];
  const memory = new Uint8Array(SCREEN_END);
  memory.set(dump.subarray(0, screenSize(modeNumber)), mode.screenStart);
  const palette = defaultPalette(mode);
  return renderPicture(
    { memory, modeNumber, start: mode.screenStart, palette },
    true,
  );
}

/** The share of pixels that differ from the one before. */
function roughness({ pixels }: Picture): number {
  let changes = 0;
  for (let at = 1; at < pixels.length; at++) {
    if (pixels[at] !== pixels[at - 1]) changes++;
  }
  return changes / pixels.length;
}

/** Two counts that differ by this factor are not of the same thing. */
const LOPSIDED = 2.5;

/**
 * In modes 0 and 1 the two pairs of bits in a nibble are neighbouring pixels, so
 * are about as common as each other. In mode 2 they are different colours.
 */
function hasLopsidedNibbles(dump: Uint8Array): boolean {
  return [[0xc0, 0x30], [0x0c, 0x03]].some((pairs) => {
    const counts = pairs.map((bits) => dump.filter((b) => b & bits).length);
    return Math.max(...counts) > LOPSIDED * Math.min(...counts);
  });
}

/** A dump does not record its mode, but the wrong one breaks plain areas into stripes. */
export function likeliestMode(
  dump: Uint8Array,
  candidates: readonly number[],
): number {
  if (candidates.includes(2) && hasLopsidedNibbles(dump)) return 2;
  const scores = candidates.map((mode) => roughness(renderDump(dump, mode)));
  return candidates[scores.indexOf(Math.min(...scores))];
}
