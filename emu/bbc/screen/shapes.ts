// Which pixels MOS 1.20 picks for lines and triangles.

import type { Position } from "../../machine.ts";

type Visit = (x: number, y: number) => void;

/** Bresenham's steps from one end to the other, both included. */
function walk(from: Position, to: Position, visit: Visit): void {
  const [width, height] = [Math.abs(to.x - from.x), Math.abs(to.y - from.y)];
  const [stepX, stepY] = [Math.sign(to.x - from.x), Math.sign(to.y - from.y)];
  const [long, short] = [Math.max(width, height), Math.min(width, height)];
  let { x, y } = from;
  let error = long >> 1;
  for (let left = long; left >= 0; left--) {
    visit(x, y);
    error -= short;
    const diagonal = error < 0;
    if (diagonal) error += long;
    if (diagonal || width === long) x += stepX;
    if (diagonal || width !== long) y += stepY;
  }
}

/** A line goes rightwards, or if steep upwards, whichever end was given first. */
export function traceLine(from: Position, to: Position, visit: Visit): void {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const along = Math.abs(dx) > Math.abs(dy) ? dx : dy;
  // On a falling diagonal both rules cannot hold, and it is drawn backwards.
  if (along < 0 || dx === -dy) walk(to, from, visit);
  else walk(from, to, visit);
}

/** Where an edge that is not level crosses a line, with halves rounded towards its foot. */
function crossing(foot: Position, head: Position, y: number): number {
  const [dx, height] = [head.x - foot.x, head.y - foot.y];
  const run = Math.abs(dx) * (y - foot.y) - (height >> 1);
  return foot.x + Math.sign(dx) * Math.ceil(run / height);
}

/** Gives the ends of each line of a triangle from `bottom` to `top`. */
export function traceTriangle(
  corners: readonly Position[],
  { bottom, top }: { bottom: number; top: number },
  visit: (left: number, right: number, y: number) => void,
): void {
  const [low, middle, high] = corners.toSorted((a, b) => a.y - b.y);
  for (let y = Math.max(low.y, bottom); y <= Math.min(high.y, top); y++) {
    // A triangle with no height leaves out its last corner.
    const ends = low.y === high.y ? [low.x, middle.x] : [
      crossing(low, high, y),
      y === middle.y
        ? middle.x
        : y < middle.y
        ? crossing(low, middle, y)
        : crossing(middle, high, y),
    ];
    visit(Math.min(...ends), Math.max(...ends), y);
  }
}
