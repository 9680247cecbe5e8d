import { equalBytes } from "../../bytes.ts";
import type { Disc } from "../../image/disc.ts";
import { counted, hex } from "../../text/format.ts";
import { Area } from "../area.ts";
import { AllocationMap } from "./allocation_map.ts";
import {
  addressOfBlock,
  allBlocks,
  BLOCK_SIZE,
  DIRECTORY_BLOCKS,
  INFORMATION_BLOCK,
  MAP_BLOCKS,
  TEST_PATTERN_BLOCK,
  testPattern,
} from "./blocks.ts";
import { Directory, type DirectoryEntry } from "./directory.ts";
import { FileIndex, MAX_RECORDS } from "./file_index.ts";

const SYSTEM_BLOCKS: Readonly<Record<string, readonly number[]>> = {
  "the directory": DIRECTORY_BLOCKS,
  "the allocation map": MAP_BLOCKS,
  "the test pattern": [TEST_PATTERN_BLOCK],
  "the information block": [INFORMATION_BLOCK],
};

export function hasTestPattern(disc: Disc): boolean {
  const found = disc.view(addressOfBlock(TEST_PATTERN_BLOCK));
  return equalBytes(found, testPattern());
}

export function surveyDisc(disc: Disc): Area {
  const area = new Area("disc", {
    noun: "block",
    size: BLOCK_SIZE,
    numbers: allBlocks(),
    perRow: 60,
    format: (block) => `0x${hex(block, 3)}`,
  });
  for (const [name, blocks] of Object.entries(SYSTEM_BLOCKS)) {
    area.claim({ kind: "system", name }, blocks);
  }

  const directory = new Directory(disc);
  const purpose = directory.reservedFor();
  if (purpose !== undefined) {
    area.readOnly = `it is a reserved disc (${purpose}), which holds no files`;
    area.report("foreign", area.readOnly);
    return area;
  }

  const map = new AllocationMap(disc);
  if (!map.wellFormed) {
    area.report(
      "unallocated",
      "the allocation map shows track 0 or sectors that do not exist as free",
    );
  }
  for (const entry of directory.entries()) surveyFile(area, map, entry);
  area.reportLost(
    area.units.numbers.filter((n) => map.isUsed(n) && !area.ownerOf(n)),
  );
  if (directory.hasHiddenEntries()) {
    area.report("irregular", "the directory has entries behind its end marker");
  }
  if (!hasTestPattern(disc)) {
    area.report("irregular", "the test pattern in block 0x018 is missing");
  }
  return area;
}

function surveyFile(
  area: Area,
  map: AllocationMap,
  entry: DirectoryEntry,
): void {
  const { name, highestRecord } = entry;
  const { disc } = map;
  const { blocks, invalid, lastWritten } = new FileIndex(disc, entry.pointer)
    .reach();
  area.claim({ kind: "file", name }, blocks);

  if (invalid.length > 0) {
    const units = area.describe([...new Set(invalid)]);
    area.report(
      "out-of-range",
      `${name} points outside the data area: ${units}`,
    );
  }
  const unmarked = blocks.filter((block) => !map.isUsed(block));
  if (unmarked.length > 0) {
    const units = area.describe([...new Set(unmarked)]);
    area.report("unallocated", `${name} uses ${units}, marked as free`);
  }
  if (blocks.some((block) => !disc.holds(addressOfBlock(block)))) {
    area.report("truncated", `${name} runs past the end of the image`);
  }

  const listed = counted(highestRecord + 1, "record");
  if (highestRecord >= MAX_RECORDS) {
    area.report("bad-size", `${name} claims ${listed}, more than CPN allows`);
  } else if (invalid.length === 0 && lastWritten > highestRecord) {
    area.report(
      "unclosed",
      `${name} was never closed: it lists ${listed} of ${
        lastWritten + 1
      } written`,
    );
  } else if (invalid.length === 0 && Math.max(lastWritten, 0) < highestRecord) {
    area.report(
      "irregular",
      `${name} lists ${listed} but has ${
        counted(lastWritten + 1, "record")
      }, as after "Disc full"`,
    );
  }
}
