import { DiscError } from "../../lib/errors.ts";
import type { DiscVolume } from "../../lib/fs/disc_volume.ts";
import { select } from "../../lib/fs/select.ts";
import type { FileEntry } from "../../lib/fs/volume.ts";
import { defineCommand, toggle } from "../command.ts";
import { editImage } from "../edit_image.ts";
import { imageFlags } from "../flags.ts";

function move(
  volume: DiscVolume,
  entry: FileEntry,
  name: string,
  { force, verbatim }: { force: boolean; verbatim: boolean },
): FileEntry {
  const rival = volume.holderOf(volume.naming.accept(name, verbatim), entry);
  if (rival && (rival.folder || volume.isSystemFile(rival))) {
    throw new DiscError(
      "bad-value",
      `${rival.name} is in the way; remove it first`,
    );
  }
  if (rival && force) volume.remove(rival);
  return volume.rename(entry, name, { verbatim });
}

export default defineCommand({
  brief: "Rename files, or move them to another folder, user or drive",
  usage: "IMAGE NAME... DESTINATION",
  details:
    `DESTINATION is a new name for one file, or a place for several: a folder
(DOCS/), a user (5:), a drive (:2) or a DFS directory (B.).`,
  examples: [
    "mv disc.ssd OLD NEW",
    "mv apricot.img '*.TXT' DOCS/",
    "mv torch.dsd GAME.COM 5:",
  ],
  flags: { force: toggle("Replace files that exist", "f"), ...imageFlags },
  run: ([path, ...names], flags) =>
    editImage(path, flags, ({ volume }) => {
      const { naming } = volume;
      const destination = names.pop() ?? "";
      const entries = select(volume, names, false);
      const toPlace = naming.isPlace(destination) ||
        !!volume.find(destination)?.folder;
      if (!toPlace && entries.length > 1) {
        throw new DiscError(
          "bad-value",
          `${entries.length} files cannot all be ${destination}; give a folder, user or drive`,
        );
      }
      const moved = new Set<string>();
      return entries.map((entry) => {
        const local = entry.name.slice(naming.placeOf(entry.name).length);
        const wanted = toPlace
          ? naming.within(destination, local)
          : destination;
        const key = naming.key(naming.accept(wanted, toPlace));
        if (moved.size === moved.add(key).size) {
          throw new DiscError(
            "bad-value",
            `two files would be ${key}; move one by itself`,
          );
        }
        const { name } = move(volume, entry, wanted, {
          ...flags,
          verbatim: toPlace,
        });
        return `${entry.name} -> ${name}`;
      });
    }, { fragmented: "get the file, then put it with --compact" }),
});
