import { select } from "../../lib/fs/select.ts";
import { changeAttributes } from "../attributes.ts";
import { defineCommand, option, repeated } from "../command.ts";
import { editImage } from "../edit_image.ts";
import { UsageError } from "../failure.ts";
import { entryJson, fileTable } from "../file_table.ts";
import { addressFlags, inspectFlags, recursiveFlag } from "../flags.ts";
import { inspectImages } from "../read_image.ts";
import { print } from "../terminal.ts";

/** Takes `1984-06-01`, with or without `12:30` or `12:30:44` after it. */
function parseTime(text: string): string | undefined {
  const match = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d)?)?$/.exec(
    text.trim(),
  );
  if (!match || match[1] < "1980" || match[1] > "2108") return undefined;
  return `${match[1]}T${match[2] ?? "00:00"}${match[3] ?? ":00"}`;
}

const commaList = (text: string): string[] => text.split(",");

export default defineCommand({
  brief: "Show or change attributes, locks, addresses and times",
  usage: "IMAGE NAME...",
  details:
    `CPN has read-only, system, archived and f1 to f8. DFS has locked. The Apricot
has read-only, hidden, system and archived. Locked and read-only are synonyms.`,
  examples: [
    "attr disc.ssd GAME --set locked --load 1900",
    "attr apricot.img '*.TXT' --clear read-only,hidden",
  ],
  flags: {
    set: repeated(
      option("LIST", "attributes to give, with commas between", commaList),
    ),
    clear: repeated(option("LIST", "attributes to take away", commaList)),
    ...addressFlags,
    modified: option(
      "YYYY-MM-DD[THH:MM:SS] from 1980 to 2107",
      "the Apricot time stamp",
      parseTime,
    ),
    recursive: recursiveFlag,
    ...inspectFlags,
  },
  run([path, ...names], flags): Promise<void> {
    const { load, exec, modified, recursive } = flags;
    const [set, clear] = [flags.set?.flat() ?? [], flags.clear?.flat() ?? []];
    const changes = [load, exec, modified, ...set, ...clear];
    if (changes.every((change) => change === undefined)) {
      return inspectImages([path], flags, ({ volume }) => {
        const entries = select(volume, names, recursive);
        return {
          json: { files: entries.map(entryJson) },
          show: () => print(fileTable(entries)),
        };
      });
    }
    if (flags.json) {
      throw new UsageError(
        "--json shows attributes, and cannot go with a change",
      );
    }
    return editImage(path, flags, ({ volume }) =>
      fileTable(
        select(volume, names, recursive).map((entry) =>
          volume.setMetadata(entry, {
            ...changeAttributes(volume, entry, set, clear),
            load,
            exec,
            modified,
          })
        ),
      ));
  },
});
