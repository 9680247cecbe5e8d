import { counted } from "../../text/format.ts";
import {
  contested,
  type DeletedFile,
  spaceTaken,
  standInName,
  type Verdict,
} from "../rescue.ts";
import { Entry, VOLUME_NAME } from "./entry.ts";
import { Fat, FREE } from "./fat.ts";
import { decodeLeaf, encodeLeaf, splitPath } from "./names.ts";
import type { Sectors } from "./sectors.ts";
import { surveyTree } from "./survey.ts";
import { decodeTimestamp } from "./timestamps.ts";
import { ROOT, Tree } from "./tree.ts";

/** As deep as a path that MS-DOS can reach. */
const MAX_DEPTH = 32;

/** A deleted entry, and the clusters that it is taken to have had. */
interface Remains {
  readonly entry: Entry;
  readonly path: string;
  readonly pattern: string;
  readonly clusters: readonly number[];
  /** The deleted folders that lead to it, outermost first. */
  readonly within: readonly Remains[];
}

/**
 * Deleting erases a file's chain, and leaves its first cluster and its size.
 * MS-DOS hands out clusters in order, so the free ones from there are the guess.
 */
export function deletedApricotFiles(sectors: Sectors): DeletedFile[] {
  const all = findRemains(new Tree(sectors));
  const shared = contested(all.map(({ clusters }) => clusters));
  return all.filter(({ entry }) => !entry.isFolder).map((remains) => {
    const { entry, path, pattern, clusters, within } = remains;
    return {
      entry: {
        name: path,
        size: entry.size,
        attributes: entry.attributes,
        modified: decodeTimestamp(entry.stamp),
        id: entry.position,
      },
      pattern,
      ...judge(sectors, remains, shared),
      read: () =>
        sectors.read(sectors.ofClusters(clusters)).slice(0, entry.size),
      restore(name: string): string {
        for (const folder of within) {
          const slot = slotOf(sectors, folder.entry);
          if (slot.isVacant) revive(sectors, folder, folder.path);
        }
        revive(sectors, remains, name);
        return path.replace(/[^/]*$/, () => splitPath(name)[1]);
      },
    };
  });
}

function findRemains(tree: Tree): Remains[] {
  const { sectors } = tree;
  const area = surveyTree(tree);
  const free = sectors.allClusters().filter((n) => !area.ownerOf(n));
  const nodes = tree.walk();
  const names = new Set(nodes.map(({ path }) => path));
  const found: Remains[] = [];
  const entered = new Set<number>();

  const search = (slots: Entry[], place: string, within: Remains[]): void => {
    for (const entry of slots) {
      if (entry.endsFolder) break;
      // Parts of long names have the volume flag too.
      if (!entry.isVacant || entry.flags & VOLUME_NAME) continue;
      const leaf = (first: string): string =>
        decodeLeaf(entry.nameBytes.with(0, first.charCodeAt(0)));
      const start = free.indexOf(entry.cluster);
      const needed = entry.isFolder
        ? 1
        : Math.ceil(entry.size / sectors.clusterSize);
      const remains = {
        entry,
        path: standInName(names, (standIn) => place + leaf(standIn)),
        pattern: (within.at(-1)?.pattern.concat("/") ?? place) + leaf("?"),
        clusters: start < 0 ? [] : free.slice(start, start + needed),
        within,
      };
      if (!entry.isFolder) found.push(remains);
      else if (start >= 0) enter(remains);
    }
  };
  const enter = (folder: Remains): void => {
    const { entry: { cluster }, path, within } = folder;
    if (entered.has(cluster) || within.length >= MAX_DEPTH) return;
    if (!tree.opensFolder(cluster)) return;
    entered.add(cluster);
    found.push(folder);
    search(tree.slotsIn(cluster), `${path}/`, [...within, folder]);
  };

  search(tree.slots(ROOT), "", []);
  for (const { entry, path, unvisited } of nodes) {
    if (!entry.isFolder || unvisited) continue;
    search(tree.slots(entry.cluster), `${path}/`, []);
  }
  return found;
}

function judge(
  sectors: Sectors,
  { entry, clusters }: Remains,
  shared: ReadonlySet<number>,
): Verdict {
  const doubtful = (reason: string): Verdict => ({
    chance: "doubtful",
    reason,
  });
  if (entry.size === 0) return { chance: "likely", reason: "it was empty" };
  if (clusters.length === 0) {
    return { chance: "none", reason: "its first cluster is not free" };
  }
  if (clusters.length * sectors.clusterSize < entry.size) {
    return doubtful("too few free clusters follow its first");
  }
  const numbers = sectors.ofClusters(clusters);
  if (!sectors.holds(numbers, entry.size)) {
    return doubtful("it runs past the end of the image");
  }
  if (numbers.some((n) => sectors.disc.flawAt(sectors.addressOf(n)))) {
    return doubtful("it lies on a bad or missing sector");
  }
  if (clusters.some((cluster) => shared.has(cluster))) {
    return doubtful("another deleted file may have lain in the same clusters");
  }
  const skipped = Math.max(...clusters) + 1 - clusters[0] - clusters.length;
  return skipped > 0
    ? doubtful(`it is taken to go round ${counted(skipped, "cluster")} in use`)
    : { chance: "likely", reason: "its clusters are free and in one run" };
}

/** An entry as the disc has it now. */
function slotOf(sectors: Sectors, { position, bytes }: Entry): Entry {
  const { sectorSize } = sectors.parameters;
  const sector = sectors.read([Math.floor(position / sectorSize)]);
  const offset = position % sectorSize;
  return new Entry(position, sector.slice(offset, offset + bytes.length));
}

function revive(sectors: Sectors, remains: Remains, path: string): void {
  const { clusters } = remains;
  const fat = new Fat(sectors);
  const entry = slotOf(sectors, remains.entry);
  if (
    clusters.some((cluster) => fat.next(cluster) !== FREE) ||
    clusters.length * sectors.clusterSize < entry.size
  ) throw spaceTaken(path);
  fat.link(clusters);
  fat.save();
  entry.nameBytes = encodeLeaf(splitPath(path)[1]);
  entry.cluster = clusters[0] ?? 0;
  new Tree(sectors).save(entry);
}
