import { range } from "../../bytes.ts";
import type { Disc } from "../../image/disc.ts";
import { counted } from "../../text/format.ts";
import {
  contested,
  type DeletedFile,
  spaceTaken,
  standInName,
  type Verdict,
} from "../rescue.ts";
import { RECORD_SIZE } from "../volume.ts";
import { AllocationMap } from "./allocation_map.ts";
import { addressOfBlock } from "./blocks.ts";
import { Directory, type DirectoryEntry } from "./directory.ts";
import { FileIndex, L2_FLAG, MAX_RECORDS, type Reach } from "./file_index.ts";
import { userOf } from "./names.ts";
import { surveyDisc } from "./survey.ts";

/** Deleting spares a file's indexes, so where its records lay is known exactly. */
export function deletedCpnFiles(disc: Disc): DeletedFile[] {
  const directory = new Directory(disc);
  if (directory.reservedFor() !== undefined) return [];
  const area = surveyDisc(disc);
  const isTaken = (block: number): boolean => !!area.ownerOf(block);
  const isBad = (block: number): boolean =>
    !disc.holds(addressOfBlock(block)) || !!disc.flawAt(addressOfBlock(block));
  const remains = directory.deletedEntries().map((entry) => {
    const reach = new FileIndex(disc, entry.pointer).reach();
    const gone = isTaken(entry.pointer & ~L2_FLAG) ||
      reach.invalid.length > 0 || contested([reach.blocks]).size > 0;
    return { entry, reach, gone };
  });
  const shared = contested(
    remains.map(({ reach, gone }) => gone ? [] : reach.blocks),
  );

  const judge = (entry: DirectoryEntry, reach: Reach): Verdict => {
    const { blocks, lastWritten } = reach;
    const spoilt = blocks.filter((n) => isTaken(n) || isBad(n)).length;
    const doubt = spoilt > 0
      ? `it has lost ${spoilt} of its ${counted(blocks.length, "block")}`
      : blocks.some((block) => shared.has(block))
      ? "another deleted file lay in the same blocks"
      : Math.max(lastWritten, 0) !== entry.highestRecord
      ? "its index and its record count disagree"
      : undefined;
    return doubt ? { chance: "doubtful", reason: doubt } : {
      chance: "likely",
      reason: "its index is whole and all its blocks are free",
    };
  };

  const names = new Set(directory.entries().map(({ name }) => name));
  return remains.map(({ entry, reach, gone }): DeletedFile => {
    const index = new FileIndex(disc, entry.pointer);
    const hasType = entry.name.includes(".");
    const name = standInName(
      names,
      (standIn) => hasType ? `${entry.name}_${standIn}` : entry.name,
    );
    const records = gone
      ? Math.min(entry.highestRecord + 1, MAX_RECORDS)
      : reach.lastWritten + 1;
    return {
      entry: {
        name,
        size: records * RECORD_SIZE,
        user: userOf(name),
        attributes: entry.attributes,
        id: entry.slot,
      },
      pattern: hasType ? `${entry.name}*` : entry.name,
      ...gone
        ? { chance: "none", reason: "its index has been written over" }
        : judge(entry, reach),
      read(): Uint8Array {
        const data = index.readRecords(records);
        for (const n of range(records)) {
          if (!isTaken(index.blockOf(n))) continue;
          data.fill(0, n * RECORD_SIZE, (n + 1) * RECORD_SIZE);
        }
        return data;
      },
      restore(name: string): string {
        const map = new AllocationMap(disc);
        if (reach.blocks.some((n) => map.isUsed(n))) throw spaceTaken(name);
        for (const block of reach.blocks) map.take(block);
        map.save();
        const highestRecord = Math.max(records - 1, 0);
        directory.save({ ...entry, name, highestRecord });
        return name;
      },
    };
  });
}
