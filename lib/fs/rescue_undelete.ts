import { DiscError } from "../errors.ts";
import { deletedApricotFiles } from "./apricot/undelete.ts";
import { ApricotVolume } from "./apricot/volume.ts";
import { deletedCpnFiles } from "./cpn/undelete.ts";
import { CpnVolume } from "./cpn/volume.ts";
import type { DiscVolume } from "./disc_volume.ts";
import { preventsEdits } from "./finding.ts";
import type { DeletedFile } from "./rescue.ts";
import { matchesWildcards } from "./select.ts";

export function deletedFiles(volume: DiscVolume): DeletedFile[] {
  volume.assertHasSectors();
  if (volume instanceof CpnVolume) return deletedCpnFiles(volume.disc);
  if (volume instanceof ApricotVolume) {
    return deletedApricotFiles(volume.sectors);
  }
  throw new DiscError(
    "unsupported",
    "DFS keeps no record of a deleted file; " +
      `"torchdisc dump" shows the sectors where it lay`,
  );
}

export function isRecoverable({ chance }: DeletedFile): boolean {
  return chance !== "none";
}

/**
 * The deleted files that names or wildcards pick out, each once. A name that
 * supplies the lost characters becomes the file's name.
 */
export function selectDeleted(
  volume: DiscVolume,
  patterns: readonly string[],
): DeletedFile[] {
  const { naming } = volume;
  const files = deletedFiles(volume);
  const chosen = patterns.flatMap((typed) => {
    const spellings = naming.spellings(typed);
    const listed = files.filter(({ entry }) =>
      spellings.some((spelling) => matchesWildcards(spelling, entry.name))
    );
    const found = listed.length > 0 || /[*?]/.test(typed)
      ? listed
      : files.filter(({ pattern }) => matchesWildcards(pattern, spellings[0]));
    if (found.length === 0) {
      throw new DiscError("not-found", `no deleted file matches ${typed}`);
    }
    const usable = found.filter(isRecoverable);
    if (usable.length === 0) {
      const [{ entry, reason }] = found;
      throw new DiscError(
        "unsupported",
        `${entry.name} cannot be recovered: ${reason}`,
      );
    }
    if (listed.length > 0) return usable;
    if (usable.length > 1) {
      const names = usable.map(({ entry }) => entry.name).join(" or ");
      throw new DiscError("ambiguous", `${typed} may be ${names}; name one`);
    }
    const [file] = usable;
    return { ...file, entry: { ...file.entry, name: naming.accept(typed) } };
  });
  return [...new Map(chosen.map((file) => [file.entry.id, file])).values()];
}

/** Puts deleted files back on their disc, all or none, and returns their names. */
export function restore(
  volume: DiscVolume,
  files: readonly DeletedFile[],
): string[] {
  volume.assertEditable("");
  return volume.disc.medium.transaction(() => {
    const names = files.map((file) => {
      const name = file.restore(file.entry.name);
      const entry = { ...file.entry, name };
      if (!volume.holderOf(name, entry)) return name;
      throw new DiscError("exists", `${name} already exists`);
    });
    volume.noteRawWrite();
    const damage = volume.check().find(preventsEdits);
    if (!damage) return names;
    throw new DiscError(
      "unsupported",
      `that would damage the disc: ${damage.message}; -o recovers to a folder`,
    );
  });
}
