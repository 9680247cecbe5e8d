import type { DiscVolume } from "../../lib/fs/disc_volume.ts";
import type { FileEntry } from "../../lib/fs/volume.ts";
import { counted, hex } from "../../lib/text/format.ts";
import { defineCommand, toggle } from "../command.ts";
import { csv } from "../csv.ts";
import { UsageError } from "../failure.ts";
import {
  CATALOGUE_COLUMNS,
  catalogueRow,
  entryJson,
  fileTable,
  listedName,
} from "../file_table.ts";
import { inspectFlags, MANY_IMAGES } from "../flags.ts";
import { inspectImages, printWarnings, warningsOf } from "../read_image.ts";
import { gatherOutput, print, writeOutput } from "../terminal.ts";

/** Damage is not reported here, since the warnings have it already. */
async function sha256(volume: DiscVolume, file: FileEntry): Promise<string> {
  const data = new Uint8Array(volume.read(file, () => {}));
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", data));
  return [...digest].map((byte) => hex(byte)).join("").toLowerCase();
}

function summary(volume: DiscVolume, files: readonly FileEntry[]): string {
  const size = files.reduce((sum, file) => sum + file.size, 0);
  const used = `${counted(files.length, "file")}, ${counted(size, "byte")}`;
  if (!volume.hasSectors) return used;
  return `${used}; ${counted(volume.freeBytes(), "byte")} free`;
}

function showListing(
  volume: DiscVolume,
  hashes: readonly string[] | undefined,
  long: boolean,
): void {
  const [files, folders] = [volume.list(), volume.folders()];
  // A folder that holds anything shows in the names of what it holds.
  const all = [...files, ...folders];
  const empty = folders.filter((folder) => {
    const prefix = listedName(folder);
    return !all.some(({ name }) => name.startsWith(prefix));
  });
  const entries = [...files, ...empty];
  const lines = (long ? fileTable(entries) : entries.map(listedName))
    .map((line, i) =>
      hashes ? `${(hashes[i] ?? "").padEnd(64)}  ${line}` : line
    );
  print(long ? [...lines, summary(volume, files)] : lines);
}

export default defineCommand({
  brief: "List the files on discs",
  usage: "IMAGE...",
  details: `Every side, user and folder is listed, hidden files too.
${MANY_IMAGES}`,
  examples: [
    "ls -l disc.ssd",
    "ls --json --hash *.dsd",
    "ls --csv --hash archive > catalogue.csv",
  ],
  flags: {
    long: toggle("Show sizes, addresses, times and attributes", "l"),
    hash: toggle("Show each file's SHA-256"),
    csv: toggle("Write one CSV table, with a row for each file"),
    ...inspectFlags,
  },
  async run(words, flags): Promise<void> {
    if (flags.csv && flags.json) {
      throw new UsageError("give --csv or --json, not both");
    }
    if (flags.csv) {
      writeOutput(
        csv([[...CATALOGUE_COLUMNS, ...flags.hash ? ["sha256"] : []]]),
      );
    }
    using _ = gatherOutput();
    await inspectImages(
      words,
      flags,
      async ({ container, compression, volume }, path) => {
        const { filesystem } = volume;
        const [files, warnings] = [volume.list(), warningsOf(volume)];
        const hashes: string[] = [];
        for (const file of flags.hash ? files : []) {
          hashes.push(await sha256(volume, file));
        }
        return {
          json: flags.json
            ? {
              container,
              compression,
              filesystem,
              files: files.map((file, i) => ({
                ...entryJson(file),
                sha256: hashes[i],
              })),
              folders: volume.folders().map(({ name }) => name),
              warnings,
            }
            : {},
          show(): void {
            if (flags.csv) {
              writeOutput(csv(files.map((file, i) => [
                ...catalogueRow(path, filesystem, file),
                ...hashes.slice(i, i + 1),
              ])));
            } else {
              showListing(volume, flags.hash ? hashes : undefined, flags.long);
            }
            printWarnings(path, warnings);
          },
        };
      },
      { headings: !flags.csv },
    );
  },
});
