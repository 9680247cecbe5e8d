import { range } from "../../bytes.ts";
import { DiscError } from "../../errors.ts";
import { chooseOption, type FileSystem } from "../file_system.ts";
import { LABEL_DEFAULTS } from "./label.ts";
import {
  BPB_OFFSET,
  dataStart,
  encodeParameters,
  fatStart,
  FLOPPIES,
} from "./parameters.ts";
import { recogniseSectors, sectorsFor } from "./recognise.ts";
import { ApricotVolume } from "./volume.ts";

/** MS-DOS 2 discs of the ACT Apricot. */
export const apricot: FileSystem = {
  name: "apricot",
  title: "Apricot",

  recognise(medium) {
    const { sectors, confidence, reason } = recogniseSectors(medium);
    return { confidence, reason, open: () => new ApricotVolume(sectors) };
  },

  format(medium, options, extension) {
    if (extension === ".ssd" || extension === ".dsd") {
      throw new DiscError(
        "bad-value",
        `a ${extension} file is a BBC or Torch disc; name an Apricot disc .img`,
      );
    }
    const single = options.sides === 1 || options.tracks === 70;
    const variant = chooseOption(
      "the variant",
      options.variant ?? (single ? "315k" : "720k"),
      ["315k", "720k"],
    );
    const { code, tracks, sides, parameters } = FLOPPIES[variant];
    chooseOption("sides", options.sides, [sides]);
    chooseOption("tracks", options.tracks, [tracks]);
    const sectors = sectorsFor(medium, parameters);
    chooseOption("the layout", options.layout, [sectors.disc.geometry.layout]);

    medium.write(0, new Uint8Array(sectors.disc.size));
    sectors.patch(0, BPB_OFFSET, encodeParameters(parameters));
    for (const copy of range(parameters.fatCopies)) {
      const opening = Uint8Array.of(parameters.mediaByte, 0xff, 0xff);
      sectors.patch(fatStart(parameters, copy), 0, opening);
    }
    const label: Record<string, string | number> = {
      ...LABEL_DEFAULTS,
      "cylinders": tracks,
      "sides": sides,
      "data-sector": dataStart(parameters),
      "disc-type": `code ${code}`,
    };
    const volume = new ApricotVolume(sectors);
    for (const field of volume.labelFields()) {
      if (field.name in label) field.set(String(label[field.name]));
    }
    return volume;
  },
};
