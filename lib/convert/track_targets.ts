import { packDisc } from "../disc_image.ts";
import { differences } from "../image/recording_differences.ts";
import { changedTracks, compareFiles, reopen, surplus } from "./read_back.ts";
import type { Target } from "./target.ts";

function trackTarget(
  container: string,
  extension: string,
  filesystem?: string,
): Target {
  return {
    extension,
    filesystem,
    async convert({ volume, recording, leftOut }, options) {
      const { disc } = volume;
      const bytes = await packDisc({ disc, recording }, container, options);
      const product = { ending: extension, bytes };
      const copy = await reopen(product, volume);
      const dropped = recording && copy.recording
        ? differences(recording, copy.recording)
        : [...leftOut, ...surplus(disc)];
      return {
        products: [product],
        comment: copy.recording?.comment,
        losses: [
          ...dropped,
          ...changedTracks(disc, copy.volume.disc),
          ...compareFiles([volume], [copy.volume]),
        ],
      };
    },
  };
}

export const apridisk: Target = trackTarget("apridisk", ".dsk", "apricot");
export const imd: Target = trackTarget("imd", ".imd");
export const hfe: Target = trackTarget("hfe", ".hfe");
