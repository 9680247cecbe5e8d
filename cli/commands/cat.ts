import { select } from "../../lib/fs/select.ts";
import { defineCommand, toggle } from "../command.ts";
import { Extraction } from "../extract.ts";
import { imageFlags } from "../flags.ts";
import { loadBasic } from "../load_basic.ts";
import { readImage } from "../read_image.ts";

export default defineCommand({
  brief: "Write files from a disc to standard output",
  usage: "IMAGE NAME...",
  details:
    "A pipe or file gets the exact bytes. A terminal gets control codes as symbols.",
  examples: ["cat disc.ssd '!BOOT' --text", "cat disc.ssd GAME --basic"],
  flags: {
    text: toggle("Convert to UTF-8 with LF line ends"),
    basic: toggle("List BBC BASIC programs as text"),
    ...imageFlags,
  },
  run: ([path, ...names], flags) =>
    readImage(path, flags, async ({ volume }) => {
      const basic = await loadBasic(flags.basic);
      const extraction = new Extraction(
        path,
        volume,
        flags.text,
        undefined,
        basic,
      );
      for (const name of names) {
        const isPattern = !volume.find(name);
        for (const entry of select(volume, [name], isPattern)) {
          if (!isPattern || !entry.folder) extraction.show(entry);
        }
      }
    }),
});
