import { concat, equalBytes } from "../bytes.ts";
import { DiscError } from "../errors.ts";
import { repairApricot } from "./apricot/repair.ts";
import { ApricotVolume } from "./apricot/volume.ts";
import { repairCpn } from "./cpn/repair.ts";
import { CpnVolume } from "./cpn/volume.ts";
import type { DiscVolume } from "./disc_volume.ts";
import type { Finding } from "./finding.ts";
import type { Mend } from "./rescue.ts";
import type { FileEntry } from "./volume.ts";

export interface Repair {
  readonly mends: Mend[];
  /** What `check` finds afterwards. */
  readonly remaining: Finding[];
}

/** Faults that make the rest of a survey unfit to act on. */
const BEYOND_REPAIR: readonly string[] = ["truncated", "unreadable"];

/** Mends what can be mended, all or nothing, and checks the result. */
export function repair(volume: DiscVolume): Repair {
  const steps = stepsFor(volume);
  const areas = volume.survey();
  const obstacle = areas.find(({ readOnly }) => readOnly)?.readOnly ??
    volume.check().find(({ kind }) => BEYOND_REPAIR.includes(kind))?.message;
  if (obstacle) throw refusal(obstacle);

  const before = readableFiles(volume);
  const flawed = flawedSectors(volume);
  return volume.disc.medium.transaction(() => {
    const mends = [...steps];
    if (mends.length === 0) return { mends, remaining: volume.check() };
    const unwritable = volume.disc.medium.marks.readOnly ??
      (!equalBytes(flawed, flawedSectors(volume)) &&
        "the repair would write to a bad or missing sector");
    if (unwritable) {
      throw new DiscError(
        "unsupported",
        `it cannot be changed: ${unwritable}; convert it to a raw image, and repair that`,
      );
    }
    volume.noteRawWrite();
    const after = new Map(volume.list().map((file) => [file.id, file]));
    for (const [{ id, name }, data] of before) {
      const file = after.get(id);
      const now = file?.name === name && readWhole(volume, file);
      if (now && equalBytes(now.subarray(0, data.length), data)) continue;
      throw refusal(`that would change ${name}, which can be read now`);
    }
    return { mends, remaining: volume.check() };
  });
}

/** Whether a repair would do anything. The disc is left as it is. */
export function repairWouldHelp(volume: DiscVolume): boolean {
  try {
    return volume.disc.medium.rehearse(() => repair(volume).mends.length > 0);
  } catch (error) {
    if (error instanceof DiscError) return false;
    throw error;
  }
}

function stepsFor(volume: DiscVolume): Iterable<Mend> {
  volume.assertHasSectors();
  if (volume instanceof CpnVolume) return repairCpn(volume.disc);
  if (volume instanceof ApricotVolume) return repairApricot(volume.sectors);
  throw new DiscError(
    "unsupported",
    "a DFS disc has no map or second catalogue to repair it from; " +
      `"torchdisc get" copies off what can be read`,
  );
}

function refusal(reason: string): DiscError {
  return new DiscError(
    "unsupported",
    `it cannot be repaired: ${reason}; "torchdisc get" copies off what can be read`,
  );
}

function flawedSectors({ disc: { medium, geometry } }: DiscVolume): Uint8Array {
  const offsets = [...medium.marks.flaws?.keys() ?? []];
  return concat(offsets.map((n) => medium.read(n, geometry.sectorSize)));
}

function readWhole(
  volume: DiscVolume,
  file: FileEntry,
): Uint8Array | undefined {
  let whole = true;
  const data = volume.read(file, () => whole = false);
  return whole ? data : undefined;
}

/** The files that read without complaint, and whose size and space are not in doubt. */
function readableFiles(volume: DiscVolume): [FileEntry, Uint8Array][] {
  const doubts = volume.check().filter(({ kind }) =>
    kind === "bad-size" || kind === "cross-linked"
  );
  return volume.list().flatMap((file): [FileEntry, Uint8Array][] => {
    const doubted = doubts.some(({ message }) =>
      message.startsWith(`${file.name} `) || message.endsWith(` ${file.name}`)
    );
    const data = !doubted && readWhole(volume, file);
    return data ? [[file, data]] : [];
  });
}
