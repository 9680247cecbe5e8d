import { range } from "../bytes.ts";
import { counted } from "../text/format.ts";
import type { Disc, SectorAddress } from "./disc.ts";

const MAX_NAMED = 4;

export function allSectors({ geometry }: Disc, sides: number): SectorAddress[] {
  const { tracks, sectorsPerTrack, firstSector } = geometry;
  return range(tracks).flatMap((track) =>
    range(sides).flatMap((side) =>
      range(sectorsPerTrack, firstSector).map((sector) => ({
        track,
        side,
        sector,
      }))
    )
  );
}

/** `1 bad sector (3/0/7)`, by track, side and sector as `dump` takes them; undefined if all are sound. */
export function describeFlaws(
  disc: Disc,
  addresses: readonly SectorAddress[],
): string | undefined {
  const groups = (["bad", "missing"] as const).flatMap((flaw) => {
    const flawed = addresses.filter((address) => disc.flawAt(address) === flaw);
    if (flawed.length === 0) return [];
    const places = flawed.slice(0, MAX_NAMED).map(({ track, side, sector }) =>
      `${track}/${side}/${sector}`
    );
    if (flawed.length > MAX_NAMED) places.push("...");
    return [
      `${counted(flawed.length, `${flaw} sector`)} (${places.join(", ")})`,
    ];
  });
  return groups.join(" and ") || undefined;
}
