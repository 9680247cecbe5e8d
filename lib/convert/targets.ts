import { pc } from "./pc_target.ts";
import { dsd, img, ssd } from "./raw_targets.ts";
import type { Target } from "./target.ts";
import { apridisk, hfe, imd } from "./track_targets.ts";

/** What a disc can become, by the name that `--to` takes. */
export const TARGETS: Readonly<Record<string, Target>> = {
  ssd,
  dsd,
  img,
  apridisk,
  imd,
  hfe,
  pc,
};
