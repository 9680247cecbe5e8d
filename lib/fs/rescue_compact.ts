import { range } from "../bytes.ts";
import { DiscError } from "../errors.ts";
import { Drive } from "./dfs/drive.ts";
import { pack } from "./dfs/space.ts";
import { DfsVolume } from "./dfs/volume.ts";
import type { DiscVolume } from "./disc_volume.ts";

/** Closes the gaps on every side of a DFS disc, and says how many files moved. */
export function compact(
  volume: DiscVolume,
): { drive: string; moved: number }[] {
  volume.assertHasSectors();
  if (!(volume instanceof DfsVolume)) {
    throw new DiscError(
      "unsupported",
      "only DFS discs need compacting; on this one a file can use any free space",
    );
  }
  const { disc } = volume;
  const drives = range(disc.geometry.sides)
    .flatMap((side) => Drive.onSide(disc, side, false));
  if (drives.length === 0) volume.assertEditable("");
  for (const { name } of drives) volume.assertEditable(`:${name}.$.`);
  // Moving a file off a bad sector would hide its damage, and onto one would add some.
  const readAll = (): void =>
    volume.list().forEach((file) => volume.read(file));
  readAll();
  return disc.medium.transaction(() => {
    const results = drives.map((drive) => {
      const before = drive.entries().toSorted((a, b) => a.start - b.start);
      const after = pack(drive, before);
      const moved = after.filter(({ start, length }, i) =>
        length > 0 && start !== before[i].start
      ).length;
      if (moved > 0) {
        drive.saveEntries(after);
      }
      return { drive: drive.name, moved };
    });
    readAll();
    return results;
  });
}
