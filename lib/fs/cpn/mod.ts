import { Disc, type Layout } from "../../image/disc.ts";
import { chooseOption, Confidence, type FileSystem } from "../file_system.ts";
import { AllocationMap } from "./allocation_map.ts";
import {
  addressOfBlock,
  BLOCK_SIZE,
  DIRECTORY_BLOCKS,
  FORMAT_FILL,
  FORMATTER_VERSION,
  geometryFor,
  INFORMATION_BLOCK,
  isDataBlock,
  TEST_PATTERN_BLOCK,
  testPattern,
} from "./blocks.ts";
import { Directory } from "./directory.ts";
import { hasTestPattern } from "./survey.ts";
import { CpnVolume } from "./volume.ts";

const SIDE_ORDERS: readonly Layout[] = ["interleaved", "sequential"];

function confidenceIn(disc: Disc): number {
  const mapped = AllocationMap.isWellFormed(disc);
  const pattern = hasTestPattern(disc);
  if (pattern) return mapped ? Confidence.certain : Confidence.likely;
  // A run of FF also passes for a map, so the directory has to agree.
  const entries = new Directory(disc).entries();
  const plausible = entries.every(({ pointer, name }) =>
    isDataBlock(pointer & 0x7fff) && /^[ -~]+$/.test(name)
  );
  if (!plausible) return Confidence.none;
  if (
    mapped && (entries.length > 0 || new AllocationMap(disc).countFree() > 0)
  ) {
    return Confidence.likely;
  }
  return entries.length > 1 ? Confidence.weak : Confidence.none;
}

/** Erases a disc, as the firmware's FORMAT does. */
export function formatDisc(disc: Disc): void {
  disc.medium.write(0, new Uint8Array(disc.size).fill(FORMAT_FILL));
  for (const block of [...DIRECTORY_BLOCKS, INFORMATION_BLOCK]) {
    disc.write(addressOfBlock(block), new Uint8Array(BLOCK_SIZE));
  }
  AllocationMap.format(disc);
  disc.write(addressOfBlock(TEST_PATTERN_BLOCK), testPattern());
  disc.write(
    addressOfBlock(INFORMATION_BLOCK),
    Uint8Array.of(FORMATTER_VERSION),
    0xfe,
  );
}

/** The Torch's CP/M-like file system. */
export const cpn: FileSystem = {
  name: "cpn",
  title: "Torch CPN",

  recognise(medium, { layout }) {
    const orders = layout && layout !== "single" ? [layout] : SIDE_ORDERS;
    const discs = orders.map((order) => new Disc(medium, geometryFor(order)));
    const patterned = discs.find(hasTestPattern);
    const { disc, confidence } = (patterned ? [patterned] : discs)
      .map((disc) => ({ disc, confidence: confidenceIn(disc) }))
      .reduce((a, b) => b.confidence > a.confidence ? b : a);
    return {
      confidence,
      reason: confidence ? undefined : "no test pattern, map or directory",
      open: () => new CpnVolume(disc),
    };
  },

  format(medium, options, extension) {
    chooseOption("tracks", options.tracks, [80]);
    chooseOption("sides", options.sides, [2]);
    chooseOption("the variant", options.variant, ["floppy"]);
    // MAME takes a two-sided .ssd to be sequential.
    const usual = extension === ".ssd" ? "sequential" : "interleaved";
    const layout = chooseOption(
      "the layout",
      options.layout ?? usual,
      SIDE_ORDERS,
    );
    const disc = new Disc(medium, geometryFor(layout));
    formatDisc(disc);
    return new CpnVolume(disc);
  },
};
