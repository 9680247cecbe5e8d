import { fromCodes, toCodes } from "../bytes.ts";
import type { DiscVolume } from "../fs/disc_volume.ts";
import { quoted } from "../fs/dfs/inf.ts";
import { BOOT_OPTIONS } from "../fs/dfs/label.ts";
import { unescapeBytes } from "../text/printable.ts";

/** A sidecar that describes a drive, not a file. */
export interface DiscSidecar {
  /** The host folders that hold the drive's files. */
  readonly folders: readonly string[];
  readonly bytes: Uint8Array;
}

/** A `$.inf` for each DFS drive that has a title or a boot option to keep. */
export function discSidecars(volume: DiscVolume): DiscSidecar[] {
  if (volume.filesystem !== "dfs") return [];
  return volume.labelFields().flatMap((field) => {
    if (!field.name.endsWith("title")) return [];
    const place = volume.naming.placeOf(field.name);
    const boot = String(volume.labelField(`${place}boot`).get());
    const option = BOOT_OPTIONS.indexOf(boot);
    const title = fromCodes(unescapeBytes(String(field.get())) ?? []);
    if (!title && !option) return [];
    return {
      folders: volume.naming.toHost(`${place}$.ANY`).slice(0, -1),
      bytes: toCodes(
        `"$." 00000000 00000000 00000000 00 TITLE=${
          quoted(title)
        } OPT=${option}\n`,
      ),
    };
  });
}
