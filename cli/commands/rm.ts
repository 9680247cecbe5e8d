import { DiscError } from "../../lib/errors.ts";
import { isLocked } from "../../lib/fs/disc_volume.ts";
import { select } from "../../lib/fs/select.ts";
import { changeAttributes } from "../attributes.ts";
import { defineCommand, toggle } from "../command.ts";
import { editImage } from "../edit_image.ts";
import { imageFlags, recursiveFlag } from "../flags.ts";

export default defineCommand({
  brief: "Delete files and folders from a disc",
  usage: "IMAGE NAME...",
  examples: ["rm torch.dsd '*.BAK'", "rm apricot.img -r DOCS"],
  flags: {
    recursive: recursiveFlag,
    force: toggle("Delete locked, read-only and system files too", "f"),
    ...imageFlags,
  },
  run: ([path, ...names], flags) =>
    editImage(
      path,
      flags,
      ({ volume }) =>
        select(volume, names, flags.recursive)
          // What a folder holds has a longer name, and must go first.
          .sort((a, b) => b.name.length - a.name.length)
          .map((entry) => {
            if (flags.force && isLocked(entry)) {
              volume.setMetadata(
                entry,
                changeAttributes(volume, entry, [], ["locked"]),
              );
            } else if (!flags.force && volume.isSystemFile(entry)) {
              throw new DiscError("locked", `${entry.name} is a system file`);
            }
            volume.remove(entry);
            return `deleted ${entry.name}`;
          }),
      { locked: "--force deletes it anyway" },
    ),
});
