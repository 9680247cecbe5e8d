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

/** In mode 2 the top two bits of a byte mean flashing. In others they are as common as any. */
function shunsFlashing(dump: Uint8Array): boolean {
  const using = (bits: number): number => dump.filter((b) => b & bits).length;
  return using(0x30) > 4 * using(0xc0);
}

/** A dump does not record its mode, but the wrong one breaks plain areas into stripes. */
export function likeliestMode(
  dump: Uint8Array,
  candidates: readonly number[],
): number {
  if (candidates.includes(2) && shunsFlashing(dump)) return 2;
  const scores = candidates.map((mode) => roughness(renderDump(dump, mode)));
  return candidates[scores.indexOf(Math.min(...scores))];
}
