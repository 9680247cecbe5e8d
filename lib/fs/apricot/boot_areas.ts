import { getWord, range } from "../../bytes.ts";
import type { Sectors } from "./sectors.ts";

const BOOT_TYPE = 0x0b;
const LAST_BOOT_TYPE = 5;

/**
 * The clusters that a system disc's label points at. The ROM and the BIOS load
 * the boot image, DOS, the font and the keyboard table by sector number, so what
 * is there must never move.
 */
export function systemClusters(sectors: Sectors): Set<number> {
  const label = sectors.read([0]);
  // A data disc may carry these numbers too, and then they mean nothing.
  if (label[BOOT_TYPE] === 0 || label[BOOT_TYPE] > LAST_BOOT_TYPE) {
    return new Set();
  }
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
