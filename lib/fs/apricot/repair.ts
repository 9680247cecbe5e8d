import { range } from "../../bytes.ts";
import { counted } from "../../text/format.ts";
import { LOST } from "../area.ts";
import { preventsEdits } from "../finding.ts";
import { contested, foundName, ifRoom, type Mend } from "../rescue.ts";
import { type Entry, FOLDER } from "./entry.ts";
import { BAD, Fat, opensLikeFat } from "./fat.ts";
import { encodeLeaf } from "./names.ts";
import { fatStart } from "./parameters.ts";
import type { Sectors } from "./sectors.ts";
import { inspect, surveyTree } from "./survey.ts";
import { EARLIEST, encodeTimestamp } from "./timestamps.ts";
import { ROOT, Tree } from "./tree.ts";

/** Mends an Apricot disc. Only the FATs and directory entries are written. */
export function* repairApricot(sectors: Sectors): Generator<Mend> {
  yield* reconcileFats(sectors);
  yield* saveLostFolders(sectors);
  yield* endBrokenChains(sectors);
  yield* saveLostChains(sectors);
}

/** An entry's chain, if it ends properly and is just as long as its size needs. */
function exactChain(fat: Fat, entry: Entry): number[] | undefined {
  const { clusters, fault } = fat.chain(entry.cluster);
  const needed = Math.ceil(entry.size / fat.sectors.clusterSize);
  if (!fault && (entry.isFolder || clusters.length === needed)) return clusters;
}

/** Makes every FAT the same as one of them. */
function adoptFat(sectors: Sectors, copy: number): void {
  const { parameters } = sectors;
  const sectorsOf = (n: number): number[] =>
    range(parameters.sectorsPerFat, fatStart(parameters, n));
  const table = sectors.read(sectorsOf(copy));
  if (!opensLikeFat(table)) table.set([parameters.mediaByte, 0xff, 0xff]);
  for (const n of range(parameters.fatCopies)) {
    sectors.write(sectorsOf(n), table);
  }
}

/** Believes the FAT that fits the folders best, and the other where it fails. */
function* reconcileFats(sectors: Sectors): Generator<Mend> {
  const { fatCopies } = sectors.parameters;
  const found = new Fat(sectors);
  const disputed = found.disagreements().length;
  if (disputed === 0 && found.soundCopies === fatCopies) return;

  const [best, ...others] = range(fatCopies).map((copy) =>
    sectors.disc.medium.rehearse(() => {
      adoptFat(sectors, copy);
      const tree = new Tree(sectors);
      const { fat } = tree;
      const whole = tree.walk().filter(({ entry }) => exactChain(fat, entry));
      const faults = surveyTree(tree).findings.length;
      return { copy, fat, whole: whole.length, faults };
    })
  ).sort((a, b) => b.whole - a.whole || a.faults - b.faults);
  adoptFat(sectors, best.copy);
  yield disputed > 0
    ? {
      kind: "fats-differ",
      message: `copy FAT ${best.copy + 1} over the other, which differs at ` +
        counted(disputed, "cluster"),
    }
    : { kind: "irregular", message: "rewrite the first bytes of the FATs" };
  for (const { fat, copy } of others) yield* borrowChains(sectors, fat, copy);
}

function* borrowChains(
  sectors: Sectors,
  other: Fat,
  copy: number,
): Generator<Mend> {
  // A mended folder can show more files, so go round until nothing changes.
  for (let changed = true; changed;) {
    changed = false;
    const tree = new Tree(sectors);
    const { fat } = tree;
    const nodes = tree.walk();
    const held = new Set(
      nodes.flatMap(({ entry }) => exactChain(fat, entry) ?? []),
    );
    for (const { entry, path } of nodes) {
      const chain = !exactChain(fat, entry) && exactChain(other, entry);
      if (!chain || chain.some((cluster) => held.has(cluster))) continue;
      for (const cluster of chain) held.add(cluster);
      fat.link(chain);
      fat.save();
      changed = true;
      const message = `take the chain of ${path} from FAT ${copy + 1}`;
      yield { kind: "fats-differ", message };
    }
  }
}

/** Ends each chain where it breaks, so that its file is what could be read of it. */
function* endBrokenChains(sectors: Sectors): Generator<Mend> {
  const tree = new Tree(sectors);
  const files = tree.walk().map((node) => ({
    ...node,
    ...inspect(tree, node),
  }));
  const shared = contested(files.map(({ clusters }) => clusters));
  for (const { entry, path, clusters, fault } of files) {
    if (!fault || fault.kind === "truncated" || clusters.length === 0) continue;
    if (clusters.some((n) => shared.has(n) || tree.fat.next(n) === BAD)) {
      continue;
    }
    tree.fat.link(clusters);
    tree.fat.save();
    const room = clusters.length * sectors.clusterSize;
    let message = `end the chain of ${path} at cluster ${clusters.at(-1)}`;
    if (!entry.isFolder && entry.size > room) {
      message += `, cutting it from ${counted(entry.size, "byte")} to ` +
        counted(room, "byte");
      entry.size = room;
      tree.save(entry);
    }
    yield { kind: fault.kind, message };
  }
}

/** The clusters that no file owns, in chains that share none. */
function lostChains(tree: Tree): number[][] {
  const { fat, sectors } = tree;
  const area = surveyTree(tree);
  const lost = new Set(
    sectors.allClusters().filter((n) => area.ownerOf(n) === LOST),
  );
  const followers = new Set([...lost].map((n) => fat.next(n)));
  const heads = [...lost].filter((n) => !followers.has(n));
  // What the heads do not lead to is a ring, which may be cut anywhere.
  return [...heads, ...lost].map((first) => {
    const chain: number[] = [];
    for (let n = first; lost.delete(n); n = fat.next(n)) chain.push(n);
    return chain;
  }).filter((chain) => chain.length > 0);
}

/** Lists a chain in the root, and returns its name. */
function list(tree: Tree, chain: readonly number[], folder: boolean): string {
  const names = tree.walk().map(({ path }) => path);
  const name = foundName(folder ? "DIR" : "FILE", names);
  const entry = tree.vacancy(ROOT);
  entry.nameBytes = encodeLeaf(name);
  entry.flags = folder ? FOLDER : 0;
  entry.stamp = encodeTimestamp(EARLIEST);
  entry.cluster = chain[0];
  entry.size = folder ? 0 : chain.length * tree.sectors.clusterSize;
  tree.save(entry);
  tree.fat.link(chain);
  tree.fat.save();
  if (folder) tree.reparent(entry.cluster, ROOT);
  return name;
}

/** A lost folder still has the names and sizes of its files. */
function* saveLostFolders(sectors: Sectors): Generator<Mend> {
  const { medium } = sectors.disc;
  const fresh = (): Tree => new Tree(sectors);
  const faults = (): number =>
    surveyTree(fresh()).findings.filter(preventsEdits).length;
  const tree = fresh();
  const folders = lostChains(tree).filter(([first]) => tree.opensFolder(first));
  const firsts = new Set(folders.map(([first]) => first));
  for (const chain of folders) {
    // One inside another comes back with it.
    if (firsts.has(tree.slotsIn(chain[0])[1].cluster)) continue;
    const save = (): string | undefined =>
      ifRoom(medium, () => list(fresh(), chain, true));
    const before = faults();
    if (!medium.rehearse(() => save() && faults() <= before)) continue;
    yield { kind: "lost", message: `list a lost folder as ${save()}` };
  }
}

function* saveLostChains(sectors: Sectors): Generator<Mend> {
  const tree = new Tree(sectors);
  const area = surveyTree(tree);
  for (const chain of lostChains(tree)) {
    const length = chain.length * sectors.clusterSize;
    if (!sectors.holds(sectors.ofClusters(chain), length)) continue;
    const name = ifRoom(sectors.disc.medium, () => list(tree, chain, false));
    if (!name) return;
    yield { kind: "lost", message: `save ${area.describe(chain)} as ${name}` };
  }
}
