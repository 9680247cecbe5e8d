import { range, toCodes } from "../../bytes.ts";
import { type Layout, LAYOUTS } from "../../image/disc.ts";
import {
  chooseOption,
  type FileSystem,
  type FormatOptions,
} from "../file_system.ts";
import { Catalogue, SECTOR_SIZE, WATFORD_MARKER } from "./catalogue.ts";
import { dfsDisc, recogniseShape, TWO_SIDED } from "./recognise.ts";
import { DfsVolume } from "./volume.ts";

/** What the disc controller fills a new sector with. */
const FILL = 0xe5;

/** Emulators go by the extension, so a new image must agree with its own. */
function layoutFor(options: FormatOptions, extension: string): Layout {
  const allowed: readonly Layout[] = TWO_SIDED.includes(extension)
    ? ["interleaved"]
    : extension === ".ssd"
    ? ["single", "sequential"]
    : LAYOUTS;
  const sidesOf = (layout: Layout): number => layout === "single" ? 1 : 2;
  const layouts = options.layout
    ? [chooseOption("the layout", options.layout, allowed)]
    : allowed;
  const sides = chooseOption("sides", options.sides, [
    ...new Set(layouts.map(sidesOf)),
  ]);
  return layouts.filter((layout) => sidesOf(layout) === sides)[0];
}

/** Acorn's Disc Filing System and its relatives. */
export const dfs: FileSystem = {
  name: "dfs",
  title: "BBC DFS",

  recognise(medium, hints) {
    const { confidence, reason, disc, doubt } = recogniseShape(
      medium,
      hints,
    );
    return { confidence, reason, open: () => new DfsVolume(disc, doubt) };
  },

  format(medium, options, extension) {
    const tracks = chooseOption("tracks", options.tracks, [80, 40]);
    const variant = chooseOption("the variant", options.variant, [
      "acorn",
      "watford",
    ]);
    const disc = dfsDisc(medium, layoutFor(options, extension), tracks);
    const { sides, sectorsPerTrack } = disc.geometry;
    medium.write(0, new Uint8Array(disc.size).fill(FILL));
    for (const side of range(sides)) {
      const origin = disc.offsetOf({ track: 0, side, sector: 0 });
      const { bytes } = Catalogue.blank(tracks * sectorsPerTrack);
      medium.write(origin, bytes);
      if (variant !== "watford") continue;
      bytes.set(toCodes(WATFORD_MARKER));
      medium.write(origin + 2 * SECTOR_SIZE, bytes);
    }
    return new DfsVolume(disc);
  },
};
