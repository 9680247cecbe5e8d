import { groupBy } from "../../group_by.ts";
import { isUniform } from "../../bytes.ts";
import type { Disc } from "../../image/disc.ts";
import { counted } from "../../text/format.ts";
import { type Area, LOST } from "../area.ts";
import { contested, foundName, ifRoom, type Mend } from "../rescue.ts";
import { AllocationMap } from "./allocation_map.ts";
import {
  addressOfBlock,
  allBlocks,
  isDataBlock,
  TEST_PATTERN_BLOCK,
  testPattern,
} from "./blocks.ts";
import { Directory, type DirectoryEntry } from "./directory.ts";
import { FileIndex, L2_FLAG, MAX_RECORDS } from "./file_index.ts";
import { hasTestPattern, surveyDisc } from "./survey.ts";

/** Mends a CPN disc. No block that holds part of a file is moved or freed. */
export function* repairCpn(disc: Disc): Generator<Mend> {
  yield* markUsedBlocks(disc);
  yield* saveLostFiles(disc);
  yield* saveLostBlocks(disc);
  yield* closeFiles(disc);
  if (!hasTestPattern(disc)) {
    disc.write(addressOfBlock(TEST_PATTERN_BLOCK), testPattern());
    yield { kind: "irregular", message: "rewrite the test pattern" };
  }
}

function* markUsedBlocks(disc: Disc): Generator<Mend> {
  const old = new AllocationMap(disc);
  const unmarked = new Set(
    new Directory(disc).entries()
      .flatMap(({ pointer }) => new FileIndex(disc, pointer).reach().blocks)
      .filter((block) => !old.isUsed(block)),
  );
  if (old.wellFormed && unmarked.size === 0) return;
  AllocationMap.format(disc);
  const map = new AllocationMap(disc);
  for (const block of allBlocks().filter(isDataBlock)) {
    if (old.isUsed(block) || unmarked.has(block)) map.take(block);
  }
  map.save();
  const marking = unmarked.size > 0
    ? `, marking ${surveyDisc(disc).describe([...unmarked])} as in use`
    : "";
  yield {
    kind: "unallocated",
    message: `rebuild the allocation map${marking}`,
  };
}

function lostBlocks(area: Area): number[] {
  return area.units.numbers.filter((block) => area.ownerOf(block) === LOST);
}

/** Lists a file, under a made-up name if it has none or its own is in use. */
function list(
  directory: Directory,
  file: Pick<DirectoryEntry, "pointer" | "highestRecord">,
  former?: DirectoryEntry,
): string {
  const names = directory.entries().map(({ name }) => name);
  const name = former && !names.includes(former.name)
    ? former.name
    : foundName("FILE", names);
  const attributes = former?.attributes ?? [];
  if (former) directory.save({ ...former, pointer: 0 });
  directory.save({ ...file, name, attributes, slot: directory.vacancy() });
  return name;
}

/** A lost block that indexes nothing but lost blocks is the top of a file. */
function* saveLostFiles(disc: Disc): Generator<Mend> {
  const directory = new Directory(disc);
  const hidden = directory.hiddenEntries();
  const lost = new Set(lostBlocks(surveyDisc(disc)));
  const pointers = new Set([
    ...hidden.map(({ pointer }) => pointer),
    // L2 indexes go first, or each of their L3s would pass for a file.
    ...[...lost].map((block) => block | L2_FLAG),
    ...lost,
  ]);
  for (const pointer of pointers) {
    const former = hidden.find((entry) => entry.pointer === pointer);
    const { blocks, invalid, lastWritten } = new FileIndex(disc, pointer)
      .reach();
    const whole = invalid.length === 0 && contested([blocks]).size === 0 &&
      blocks.every((block) => lost.has(block));
    if (!whole || (lastWritten < 0 && !former)) continue;
    const file = { pointer, highestRecord: Math.max(lastWritten, 0) };
    const name = ifRoom(disc.medium, () => list(directory, file, former));
    if (!name) return;
    for (const block of blocks) lost.delete(block);
    const size = counted(lastWritten + 1, "record");
    yield { kind: "lost", message: `list a lost file of ${size} as ${name}` };
  }
}

function* saveLostBlocks(disc: Disc): Generator<Mend> {
  const area = surveyDisc(disc);
  const groups = groupBy(
    lostBlocks(area),
    (block) => isUniform(disc.read(addressOfBlock(block))) ? "blank" : "filled",
  );
  const [blank = [], filled = []] = [groups.get("blank"), groups.get("filled")];
  const map = new AllocationMap(disc);
  if (blank.length > 0) {
    for (const block of blank) map.release(block);
    map.save();
    const message = `free ${area.describe(blank)}, lost and blank`;
    yield { kind: "lost", message };
  }
  if (filled.length === 0) return;
  const name = ifRoom(disc.medium, () => {
    const index = FileIndex.create(map);
    filled.forEach((block, n) => index.adopt(n, block, map));
    map.save();
    const highestRecord = filled.length * 2 - 1;
    return list(new Directory(disc), { pointer: index.pointer, highestRecord });
  });
  if (!name) return;
  yield { kind: "lost", message: `save ${area.describe(filled)} as ${name}` };
}

function* closeFiles(disc: Disc): Generator<Mend> {
  const directory = new Directory(disc);
  const files = directory.entries().map((entry) => ({
    entry,
    ...new FileIndex(disc, entry.pointer).reach(),
  }));
  const shared = contested(files.map(({ blocks }) => blocks));
  for (const { entry, blocks, invalid, lastWritten } of files) {
    // A damaged index is no better a witness than the count.
    if (invalid.length > 0 || blocks.some((n) => shared.has(n))) continue;
    const impossible = entry.highestRecord >= MAX_RECORDS;
    if (!impossible && lastWritten <= entry.highestRecord) continue;
    directory.save({ ...entry, highestRecord: Math.max(lastWritten, 0) });
    yield {
      kind: impossible ? "bad-size" : "unclosed",
      message: `set the record count of ${entry.name} to ${lastWritten + 1}, ` +
        `from ${entry.highestRecord + 1}`,
    };
  }
}
