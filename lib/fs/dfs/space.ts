import { DiscError } from "../../errors.ts";
import { counted } from "../../text/format.ts";
import { discFull } from "../disc_volume.ts";
import { type CatalogueEntry, endOf, SECTOR_SIZE } from "./catalogue.ts";
import type { Drive } from "./drive.ts";

interface Gap {
  readonly start: number;
  readonly sectors: number;
}

function ascending(entries: readonly CatalogueEntry[]): CatalogueEntry[] {
  return entries.toSorted((a, b) => a.start - b.start);
}

/** DFS has no free map: free space is what lies between the files. */
function gapsBetween(drive: Drive, entries: readonly CatalogueEntry[]): Gap[] {
  const limit = drive.sectorCount;
  const gaps: Gap[] = [];
  let start = drive.firstDataSector;
  for (const entry of ascending(entries)) {
    if (entry.length === 0) continue;
    gaps.push({ start, sectors: Math.min(entry.start, limit) - start });
    start = Math.max(start, endOf(entry));
  }
  return [...gaps, { start, sectors: limit - start }]
    .filter(({ sectors }) => sectors > 0);
}

/** Moves the files down to close every gap, and returns their new entries. */
export function pack(
  drive: Drive,
  entries: readonly CatalogueEntry[],
): CatalogueEntry[] {
  let start = drive.firstDataSector;
  return ascending(entries).map((entry) => {
    const moved = { ...entry, start };
    if (start !== entry.start) drive.write(start, drive.read(entry));
    start = endOf(moved);
    return moved;
  });
}

export interface Placement {
  readonly start: number;
  /** The other files, which may have had to move. */
  readonly others: readonly CatalogueEntry[];
}

/** Finds the first gap that takes a file, trying `preferred` before any other. */
export function place(
  drive: Drive,
  others: readonly CatalogueEntry[],
  file: { name: string; length: number; preferred?: number },
  mayCompact: boolean,
): Placement {
  if (file.length === 0) return { start: drive.firstDataSector, others };
  const needed = Math.ceil(file.length / SECTOR_SIZE);
  const gaps = gapsBetween(drive, others);
  const free = gaps.reduce((sum, gap) => sum + gap.sectors, 0);
  if (needed > free) throw discFull(file.name, file.length, free * SECTOR_SIZE);

  const start = [file.preferred ?? -1, ...gaps.map((gap) => gap.start)].find((
    n,
  ) =>
    gaps.some((gap) => n >= gap.start && n + needed <= gap.start + gap.sectors)
  );
  if (start === undefined) {
    if (mayCompact) return place(drive, pack(drive, others), file, false);
    const largest = Math.max(...gaps.map((gap) => gap.sectors)) * SECTOR_SIZE;
    throw new DiscError(
      "fragmented",
      `${file.name} fits only after compaction: it needs ` +
        `${counted(file.length, "byte")} and the largest gap is ${
          counted(largest, "byte")
        }`,
    );
  }
  // The DFS would take an empty file inside this one for the start of a gap.
  const inside = (n: number): boolean => n > start && n < start + needed;
  return {
    start,
    others: others.map((entry) =>
      inside(entry.start) ? { ...entry, start } : entry
    ),
  };
}
