import { getWord, range } from "../../bytes.ts";
import type { Sectors } from "./sectors.ts";

const BOOT_TYPE = 0x0b;
const LAST_BOOT_TYPE = 5;

/** A data disc may carry boot fields too, and then they mean nothing. */
export function isBootable(sectors: Sectors): boolean {
  const type = sectors.view(0)[BOOT_TYPE];
  return type > 0 && type <= LAST_BOOT_TYPE;
}

/**
 * The clusters that the label points at. The ROM and the BIOS load the boot
 * image, DOS, the font and the keyboard table by sector number, so what is there
 * must never move.
 */
export function labelledClusters(sectors: Sectors): Set<number> {
  const label = sectors.view(0);
  const areas = [
    range(getWord(label, 0x1e), getWord(label, 0x1a)),
    ...range(3).map((i) =>
      range(label[0x87 + i], getWord(label, 0x8a + 2 * i))
    ),
  ];
  return new Set(
    areas.flat().map((sector) => sectors.clusterOf(sector))
      .filter((cluster) => sectors.isCluster(cluster)),
  );
}

/** The clusters that the machine loads when it starts from this disc. */
export function systemClusters(sectors: Sectors): Set<number> {
  return isBootable(sectors) ? labelledClusters(sectors) : new Set();
}
