import { select } from "../../lib/fs/select.ts";
import { defineCommand, toggle } from "../command.ts";
import { Extraction } from "../extract.ts";
import { imageFlags } from "../flags.ts";
import { readImage } from "../read_image.ts";
import { warn } from "../terminal.ts";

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
      const files = names.flatMap((name) => {
        const found = select(volume, [name], /[*?]/.test(name));
        // The machine itself would find only the first of two with one name.
        if (
          found.length === 1 || /[*?]/.test(name) && !volume.find(name)
        ) return found;
        warn(
          path,
          `${found.length} files are called ${name}; this is the first, and get copies all`,
        );
        return found[0];
      });
      const isOnlyMatch = files.length === 1;
      for (const file of files) {
        if (!file.folder || isOnlyMatch) extraction.show(file);
      }
    }),
});
