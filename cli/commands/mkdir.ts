import { discTime } from "../clock.ts";
import { defineCommand, toggle } from "../command.ts";
import { editImage } from "../edit_image.ts";
import { imageFlags } from "../flags.ts";

export default defineCommand({
  brief: "Make folders on an Apricot disc",
  usage: "IMAGE FOLDER...",
  details: "Folders on the way are made too.",
  examples: ["mkdir apricot.img DOCS/LETTERS"],
  flags: {
    parents: toggle("Accept a folder that exists already", "p"),
    ...imageFlags,
  },
  run: ([path, ...names], flags) =>
    editImage(path, flags, ({ volume }) =>
      names.flatMap((name) => {
        if (flags.parents && volume.find(name)?.folder) return [];
        return `made ${
          volume.makeFolder(name, { modified: discTime() }).name
        }/`;
      }), { exists: "choose another name, or add -p if it is a folder" }),
});
