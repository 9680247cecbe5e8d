import { counted } from "../../text/format.ts";
import { Area } from "../area.ts";
import { systemClusters } from "./boot_areas.ts";
import { BAD, CHAIN_FAULTS, FREE } from "./fat.ts";
import { labelMisfit } from "./recognise.ts";
import type { Node, Tree } from "./tree.ts";

export interface Fault {
  readonly kind: keyof typeof CHAIN_FAULTS | "bad-size" | "truncated";
  /** Finishes a sentence that begins with the file's name. */
  readonly text: string;
}

/** An entry's clusters, and what is wrong with them. */
export function inspect(
  { fat, sectors }: Tree,
  { entry }: Node,
): { clusters: number[]; fault?: Fault } {
  const { clusters, fault } = fat.chain(entry.cluster);
  const room = clusters.length * sectors.clusterSize;
  const size = entry.isFolder ? room : entry.size;
  if (fault) {
    return { clusters, fault: { kind: fault, text: CHAIN_FAULTS[fault] } };
  }
  if (size > room) {
    const text = `claims ${counted(size, "byte")} but has room for ${
      counted(room, "byte")
    }`;
    return { clusters, fault: { kind: "bad-size", text } };
  }
  if (sectors.endsEarly && !sectors.holds(sectors.ofClusters(clusters), size)) {
    const text = "runs past the end of the image";
    return { clusters, fault: { kind: "truncated", text } };
  }
  return { clusters };
}

/** Beyond this many faults, the "folders" are something else. */
const MAX_FINDINGS = 1000;

export function surveyTree(
  tree: Tree,
  nodes: readonly Node[] = tree.walk(),
): Area {
  const { fat, sectors } = tree;
  const area = new Area("disc", {
    noun: "cluster",
    size: sectors.clusterSize,
    numbers: sectors.allClusters(),
    perRow: 64,
  });

  const misfit = labelMisfit(sectors);
  if (misfit) area.report("irregular", misfit);

  const disputed = fat.disagreements();
  if (disputed.length > 0) {
    area.report(
      "fats-differ",
      `the FAT copies differ at ${area.describe(disputed)}`,
    );
  } else if (fat.soundCopies < sectors.parameters.fatCopies) {
    area.report(
      "irregular",
      "a FAT does not begin with a media byte and FF FF",
    );
  }

  for (const node of nodes) {
    if (area.findings.length >= MAX_FINDINGS) {
      area.report("unreadable", "there is too much damage to list");
      return area;
    }
    surveyNode(area, tree, node, nodes);
  }

  const taken = area.units.numbers.filter((n) =>
    !area.ownerOf(n) && fat.next(n) !== FREE
  );
  area.claim(
    { kind: "bad", name: "marked as bad" },
    taken.filter((n) => fat.next(n) === BAD),
  );
  area.reportLost(taken.filter((n) => fat.next(n) !== BAD));
  const exposed = [...systemClusters(sectors)].filter((n) => !area.ownerOf(n));
  if (exposed.length > 0) {
    area.claim({ kind: "system", name: "the boot image" }, exposed);
    area.report(
      "irregular",
      `the label boots from ${area.describe(exposed)}, marked as free`,
    );
  }
  return area;
}

function surveyNode(
  area: Area,
  tree: Tree,
  node: Node,
  nodes: readonly Node[],
): void {
  const { path, entry } = node;
  const { clusters, fault } = inspect(tree, node);
  if (node.unvisited) {
    const isAncestor = (other: Node): boolean =>
      other.entry.cluster === entry.cluster &&
      path.startsWith(`${other.path}/`);
    if (entry.cluster === 0 || nodes.some(isAncestor)) {
      return area.report("loop", `${path} leads back to a folder above it`);
    }
    if (!fault && !area.ownerOf(entry.cluster)) {
      area.report("unreadable", `${path} is nested too deep to read`);
    }
  }
  area.claim(
    { kind: entry.isFolder ? "folder" : "file", name: path },
    clusters,
  );
  const needed = Math.ceil(entry.size / tree.sectors.clusterSize);
  if (fault) {
    area.report(fault.kind, `${path} ${fault.text}`);
  } else if (!entry.isFolder && clusters.length > needed) {
    const spare = counted(clusters.length - needed, "cluster");
    area.report("irregular", `${path} has ${spare} more than its size needs`);
  }
}
