import type { DiscVolume } from "../../lib/fs/disc_volume.ts";
import type { FileEntry } from "../../lib/fs/volume.ts";
import { counted, hex } from "../../lib/text/format.ts";
import { defineCommand, toggle } from "../command.ts";
import { entryJson, fileTable, listedName } from "../file_table.ts";
import { inspectFlags } from "../flags.ts";
import { inspectImages, printWarnings, warningsOf } from "../read_image.ts";
import { print } from "../terminal.ts";

/** Damage is not reported here, since the warnings have it already. */
async function sha256(volume: DiscVolume, file: FileEntry): Promise<string> {
  const data = new Uint8Array(volume.read(file, () => {}));
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", data));
  return [...digest].map((byte) => hex(byte)).join("").toLowerCase();
}

function summary(volume: DiscVolume, files: readonly FileEntry[]): string {
  const size = files.reduce((sum, file) => sum + file.size, 0);
  const free = volume.freeBytes();
  return `${counted(files.length, "file")}, ${counted(size, "byte")}; ${
    counted(free, "byte")
  } free`;
}

export default defineCommand({
  brief: "List the files on discs",
  usage: "IMAGE...",
  details: "Every side, user and folder is listed, hidden files too.",
  examples: ["ls -l disc.ssd", "ls --json --hash *.dsd"],
  flags: {
    long: toggle("Show sizes, addresses, times and attributes", "l"),
    hash: toggle("Show each file's SHA-256"),
    ...inspectFlags,
  },
  run: (paths, flags) =>
    inspectImages(
      paths,
      flags,
      async ({ container, compression, volume }, path) => {
        const [files, folders, warnings] = [
          volume.list(),
          volume.folders(),
          warningsOf(volume),
        ];
        const hashes: string[] = [];
        for (const file of flags.hash ? files : []) {
          hashes.push(await sha256(volume, file));
        }
        return {
          json: {
            container,
            compression,
            filesystem: volume.filesystem,
            files: files.map((file, i) => ({
              ...entryJson(file),
              sha256: hashes[i],
            })),
            folders: folders.map(({ name }) => name),
            warnings,
          },
          show(): void {
            // A folder that holds anything shows in the names of what it holds.
            const empty = folders.filter((folder) =>
              ![...files, ...folders].some(({ name }) =>
                name.startsWith(listedName(folder))
              )
            );
            const entries = [...files, ...empty];
            const lines = flags.long
              ? fileTable(entries)
              : entries.map(listedName);
            print(
              lines.map((line, i) =>
                flags.hash ? `${(hashes[i] ?? "").padEnd(64)}  ${line}` : line
              ),
            );
            if (flags.long) print([summary(volume, files)]);
            printWarnings(path, warnings);
          },
        };
      },
    ),
});
