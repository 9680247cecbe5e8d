import { isUniform, range } from "../bytes.ts";
import { DiscError } from "../errors.ts";
import { Disc, type Layout } from "../image/disc.ts";
import { Medium } from "../image/medium.ts";

/** What the disc controller fills a new sector with. */
const FILL = 0xe5;

/** One side of a disc. */
export interface Side {
  readonly disc: Disc;
  readonly side: number;
}

export function sidesOf(disc: Disc): Side[] {
  return range(disc.geometry.sides).map((side) => ({ disc, side }));
}

export function readTrack({ disc, side }: Side, track: number): Uint8Array {
  const { firstSector: sector, sectorsPerTrack, sectorSize } = disc.geometry;
  const offset = disc.offsetOf({ track, side, sector });
  return disc.medium.read(offset, sectorsPerTrack * sectorSize);
}

/** Whether nothing was ever written on it. */
export function isBlank(side: Side): boolean {
  return range(side.disc.geometry.tracks).every((track) =>
    isUniform(readTrack(side, track))
  );
}

/** A new disc with these sides. Whatever they do not cover is left blank. */
export function assembleSides(sides: readonly Side[], layout: Layout): Disc {
  const shapes = sides.map(({ disc }) => disc.geometry);
  const [{ sectorsPerTrack, firstSector: sector }] = shapes;
  if (shapes.some((shape) => shape.sectorsPerTrack !== sectorsPerTrack)) {
    throw new DiscError(
      "unsupported",
      "the sides differ in density, so one image cannot hold both",
    );
  }
  const geometry = {
    ...shapes[0],
    layout,
    sides: layout === "single" ? 1 : 2,
    tracks: Math.max(...shapes.map(({ tracks }) => tracks)),
  };
  const plan = new Disc(new Medium(new Uint8Array()), geometry);
  const bytes = new Uint8Array(plan.size).fill(FILL);
  sides.forEach((source, side) => {
    for (const track of range(shapes[side].tracks)) {
      const offset = plan.offsetOf({ track, side, sector });
      bytes.set(readTrack(source, track), offset);
    }
  });
  return new Disc(new Medium(bytes), geometry);
}

export function bytesOfDisc({ medium }: Disc): Uint8Array {
  return medium.read(0, medium.length);
}
