import { hasSignature } from "../../bytes.ts";
import { DiscError } from "../../errors.ts";
import { Confidence, type FileSystem } from "../file_system.ts";
import { blankUef, SIGNATURE } from "./uef.ts";
import { TapeVolume } from "./volume.ts";

const DISC_OPTIONS = ["tracks", "sides", "layout", "variant"] as const;

/** Acorn's cassette filing system, in a UEF file. */
export const tape: FileSystem = {
  name: "tape",
  title: "Acorn tape",

  recognise(medium) {
    const isUef = hasSignature(medium.read(0, SIGNATURE.length), SIGNATURE);
    return {
      confidence: isUef ? Confidence.certain : Confidence.none,
      reason: isUef ? undefined : "no UEF signature",
      open: () => new TapeVolume(medium),
    };
  },

  format(medium, options, extension) {
    if (extension !== "" && extension !== ".uef") {
      throw new DiscError(
        "bad-value",
        `a tape cannot be a ${extension} file; name it .uef`,
      );
    }
    const needless = DISC_OPTIONS.find((name) => options[name] !== undefined);
    if (needless) {
      throw new DiscError(
        "bad-value",
        `a tape has no ${needless}; leave it out`,
      );
    }
    medium.write(0, blankUef());
    return new TapeVolume(medium);
  },
};
