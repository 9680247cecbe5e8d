import { groupBy } from "../group_by.ts";
import { equalBytes } from "../bytes.ts";
import { counted } from "../text/format.ts";
import type { Recording, Sector, Track } from "./recording.ts";

function keyOf(track: Track, { id, size }: Sector): string {
  return [track.cylinder, track.head, id, size].join();
}

function lossOf(sector: Sector, copy: Sector | undefined): string | undefined {
  // An ID without data and no sector at all both read as missing.
  if (!sector.data) return copy?.data && "missing-sector mark";
  if (!copy?.data || !equalBytes(sector.data, copy.data)) return "sector";
  if (sector.bad && !copy.bad) return "bad-sector mark";
  if (sector.deleted && !copy.deleted) return "deleted-data mark";
  if (sector.cylinder !== copy.cylinder) return "unusual sector ID";
}

/** What `original` has and `copy` lacks, such as `2 bad-sector marks`; its comment aside. */
export function differences(original: Recording, copy: Recording): string[] {
  const copies = groupBy(
    copy.tracks.flatMap((track) =>
      track.sectors.map((sector) => ({ key: keyOf(track, sector), sector }))
    ),
    ({ key }) => key,
  );
  const losses = original.tracks.flatMap((track) =>
    track.sectors.flatMap((sector) => {
      const twins = copies.get(keyOf(track, sector)) ?? [{ sector: undefined }];
      const verdicts = twins.map((twin) => lossOf(sector, twin.sector));
      // One faithful copy is enough.
      return verdicts.includes(undefined) ? [] : verdicts[0] ?? [];
    })
  );
  return [
    ...[...groupBy(losses, String)].map(([loss, all]) =>
      counted(all.length, loss)
    ),
    ...(original.extras ?? []).filter((extra) => !copy.extras?.includes(extra)),
  ];
}
