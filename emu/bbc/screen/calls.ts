// The OSBYTE and OSWORD calls that concern the screen.

import { getWord } from "../../../lib/bytes.ts";
import type { Position } from "../../machine.ts";
import type { Bbc } from "../bbc.ts";
import { type Changes, word } from "../calls/handler.ts";
import { MODES } from "../modes.ts";
import { Variable } from "../variables.ts";
import { FULLY_EXPLODED } from "./character_set.ts";
import { signed } from "./graphics.ts";
import { publishAll, VDU_VARIABLES } from "./workspace.ts";

type Table<Handler> = Readonly<Record<number, readonly [string, Handler]>>;

/** The lowest free page as it is before the font takes any. */
export const PAGE_BEFORE_FONT = 179;

/** `*FX 20`: gives the font `x` pages of free memory. */
export function explodeFont({ vdu, variables }: Bbc, x: number): Changes {
  const pages = Math.min(x, FULLY_EXPLODED);
  vdu.screen.characters.explode(pages, variables[PAGE_BEFORE_FONT]);
  vdu.screen.version++;
  variables[Variable.lowestFreePage] = variables[PAGE_BEFORE_FONT] + pages;
  return { x: variables[Variable.lowestFreePage] };
}

function pointIn(block: Uint8Array): Position {
  const [x, y] = [0, 2].map((at) => signed(getWord(block, at)));
  return { x, y };
}

export const SCREEN_OSBYTES: Table<
  (bbc: Bbc, x: number, y: number) => Changes
> = {
  20: ["explode font", explodeFont],
  117: ["VDU status", ({ vdu }) => ({ x: vdu.status })],
  132: ["screen start", ({ vdu }) => word(vdu.screen.mode.screenStart)],
  133: ["screen start for mode", (_, x) => word(MODES[x & 7].screenStart)],
  134: ["cursor position", ({ vdu: { screen } }) => ({
    x: screen.x - screen.window.left,
    y: screen.y - screen.window.top,
  })],
  135: ["character at cursor", ({ vdu: { screen } }) => ({
    x: screen.codeAt(screen),
    y: screen.modeNumber,
  })],
  160: ["read VDU variable", ({ vdu, memory }, x) => {
    publishAll(vdu.screen);
    return { x: memory[VDU_VARIABLES + x], y: memory[VDU_VARIABLES + x + 1] };
  }],
  218: ["VDU queue", ({ vdu }, _, y) => {
    const { queued } = vdu;
    if (y === 0) vdu.abandonSequence();
    return { x: -queued & 0xff };
  }],
};

export const SCREEN_OSWORDS: Table<(bbc: Bbc, block: Uint8Array) => void> = {
  9: ["read pixel", ({ vdu: { screen: { graphics } } }, block) => {
    block[4] = graphics.colourAt(graphics.toPixels(pointIn(block))) ?? 0xff;
  }],
  10: ["read character shape", ({ vdu: { screen } }, block) => {
    block.set(screen.characters.shape(Math.max(block[0], 0x20)), 1);
  }],
  11: ["read palette", ({ vdu: { screen } }, block) => {
    block.set([screen.palette[block[0] & screen.mode.colours - 1], 0, 0, 0], 1);
  }],
  12: ["write palette", ({ vdu: { screen } }, [logical, physical]) => {
    screen.setPalette(logical, physical);
    screen.version++;
  }],
  13: ["read graphics cursors", ({ vdu: { screen: { graphics } } }, block) => {
    const words = [graphics.previous, graphics.cursor]
      .map((pixel) => graphics.toUnits(pixel)).flatMap(({ x, y }) => [x, y]);
    block.set(words.flatMap((word) => [word, word >> 8]));
  }],
};
