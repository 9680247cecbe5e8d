import { select } from "../../lib/fs/select.ts";
import { defineCommand, toggle } from "../command.ts";
import { Extraction } from "../extract.ts";
import { imageFlags } from "../flags.ts";
import { readImage } from "../read_image.ts";

export default defineCommand({
  brief: "Write files from a disc to standard output",
  usage: "IMAGE NAME...",
  details:
    "A pipe or file gets the exact bytes. A terminal gets control codes as symbols.",
  examples: ["cat disc.ssd '!BOOT' --text"],
  flags: { text: toggle("Convert to UTF-8 with LF line ends"), ...imageFlags },
  run: ([path, ...names], flags) =>
    readImage(path, flags, ({ volume }) => {
      const extraction = new Extraction(path, volume, flags.text);
      for (const name of names) {
        const isPattern = !volume.find(name);
        for (const entry of select(volume, [name], isPattern)) {
          if (!isPattern || !entry.folder) extraction.show(entry);
        }
      }
    }),
});
