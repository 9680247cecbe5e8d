import { createDisc } from "../../lib/disc_image.ts";
import { DiscError } from "../../lib/errors.ts";
import { LAYOUTS } from "../../lib/image/disc.ts";
import { alternatives, parseNumber } from "../../lib/text/format.ts";
import { choice, defineCommand, option, toggle } from "../command.ts";
import { saveNewImage } from "../edit_image.ts";
import { UsageError } from "../failure.ts";
import { FILE_SYSTEM_NAMES } from "../flags.ts";

export default defineCommand({
  brief: "Make a blank disc",
  usage: "IMAGE",
  details:
    `--fs is required. A DFS disc has 80 tracks, and two sides if it is named .dsd.
An Apricot disc is a 720K data disc. A name that ends in .dsk (ApriDisk), .imd
or .hfe makes that container, and one that ends in .gz is compressed.`,
  examples: [
    "new torch.dsd --fs cpn",
    "new games.ssd --fs dfs --tracks 40 --title GAMES --boot exec",
    "new data.img --fs apricot --variant 315k",
    "new games.uef --fs tape",
  ],
  flags: {
    fs: choice(FILE_SYSTEM_NAMES, "the file system"),
    tracks: option("N", "DFS tracks, 40 or 80", parseNumber),
    sides: choice([1, 2], "the number of sides"),
    layout: choice(LAYOUTS, "the order of the sides"),
    variant: option(
      "NAME",
      "acorn or watford (62 files); 315k or 720k",
      String,
    ),
    title: option("TEXT", "the DFS title or Apricot volume name", String),
    boot: option(
      "OPTION",
      "the DFS boot option: off, load, run or exec",
      String,
    ),
    force: toggle("Replace the image if it exists", "f"),
  },
  async run([path], flags): Promise<void> {
    const { fs: filesystem, title, boot } = flags;
    if (!filesystem) {
      throw new UsageError(`add --fs with ${alternatives(FILE_SYSTEM_NAMES)}`);
    }
    let bytes: Uint8Array;
    try {
      const image = await createDisc({ ...flags, filesystem, name: path });
      for (const [name, value] of Object.entries({ title, boot })) {
        if (value !== undefined) image.volume.labelField(name).set(value);
      }
      bytes = image.toBytes();
    } catch (error) {
      throw error instanceof DiscError
        ? new UsageError(`${path}: ${error.message}`)
        : error;
    }
    saveNewImage(path, bytes, flags.force);
  },
});
