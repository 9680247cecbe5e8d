import { select } from "../../lib/fs/select.ts";
import { assertApplies } from "../../lib/fs/traits.ts";
import { LAYOUTS } from "../../lib/image/disc.ts";
import { choice, defineCommand, option, toggle } from "../command.ts";
import { Copying } from "../copy.ts";
import { editImage } from "../edit_image.ts";
import { UsageError } from "../failure.ts";
import { FILE_SYSTEM_NAMES } from "../flags.ts";
import { STDIO } from "../read_file.ts";
import { readImage } from "../read_image.ts";
import { warn } from "../terminal.ts";

export default defineCommand({
  brief: "Copy files from one disc to another",
  usage: "SOURCE-IMAGE DEST-IMAGE [NAME...]",
  details:
    `With no NAME, everything is copied. Either every file arrives or DEST-IMAGE is
left as it was. The discs may be of different kinds: a warning gives each name
that had to change, and any metadata that cannot carry over.`,
  examples: [
    "cp games.ssd best.ssd 'ELITE*'",
    "cp torch.dsd apricot.img '*.TXT' --text --into DOCS",
    "cp apricot.img bbc.ssd DOCS/LETTER.TXT --text --as T.LETTER",
  ],
  flags: {
    "as": option("NAME", "the name of the copy, for one file", String),
    "into": option("PLACE", "a folder (DOCS), user (5:) or drive (:2)", String),
    "text": toggle("Convert line ends and characters between the machines"),
    "force": toggle(
      "Replace files that exist, and approximate characters",
      "f",
    ),
    "compact": toggle("DFS: move other files down if no gap is big enough"),
    "fs": choice(FILE_SYSTEM_NAMES, "read DEST-IMAGE as this file system"),
    "layout": choice(LAYOUTS, "the order of its sides"),
    "source-fs": choice(FILE_SYSTEM_NAMES, "--fs for SOURCE-IMAGE"),
    "source-layout": choice(LAYOUTS, "--layout for SOURCE-IMAGE"),
  },
  async run([from, to, ...names], flags): Promise<void> {
    if (from === STDIO && to === STDIO) {
      throw new UsageError("standard input can be read only once");
    }
    const { source, entries } = await readImage(
      from,
      { fs: flags["source-fs"], layout: flags["source-layout"] },
      ({ volume }) => ({
        source: { path: from, volume },
        entries: names.length > 0
          ? select(volume, names, true)
          : [...volume.folders(), ...volume.list()],
      }),
    );
    if (entries.length === 0) warn(from, "it has no files to copy");

    let warnings: string[] = [];
    await editImage(to, flags, ({ volume }) => {
      assertApplies(volume.traits, flags);
      const asPlace = flags.as !== undefined && volume.naming.isPlace(flags.as);
      const name = asPlace ? undefined : flags.as;
      if (name !== undefined && (entries.length > 1 || entries[0]?.folder)) {
        throw new UsageError("--as names one file; --into takes several");
      }
      const copying = new Copying(source, { path: to, volume }, {
        ...flags,
        name,
        place: asPlace ? flags.as : flags.into,
      });
      const done = copying.copyAll(entries);
      warnings = copying.warnings;
      return done;
    }, { "bad-name": "--as" });
    for (const warning of warnings) warn(to, warning);
  },
});
