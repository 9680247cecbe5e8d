import { compact } from "../../lib/fs/rescue_compact.ts";
import { counted } from "../../lib/text/format.ts";
import { defineCommand } from "../command.ts";
import { editImage } from "../edit_image.ts";
import { imageFlags } from "../flags.ts";

export default defineCommand({
  brief: "Close the gaps between the files on a DFS disc",
  usage: "IMAGE",
  details: "It packs both sides, and writes over what deleted files have left.",
  examples: ["compact disc.dsd"],
  flags: imageFlags,
  run: ([path], flags) =>
    editImage(
      path,
      flags,
      ({ volume }) =>
        compact(volume).map(({ drive, moved }) =>
          `drive ${drive}: moved ${counted(moved, "file")}`
        ),
    ),
});
