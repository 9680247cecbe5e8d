import { equalBytes, range } from "../../lib/bytes.ts";
import { DiscError } from "../../lib/errors.ts";
import { type DiscVolume, isLocked } from "../../lib/fs/disc_volume.ts";
import { type FileEntry, RECORD_SIZE } from "../../lib/fs/volume.ts";
import { changeAttributes } from "../attributes.ts";

interface Version {
  readonly volume: DiscVolume;
  readonly entry: FileEntry;
}

function versionsIn(volume: DiscVolume): Map<string, Version> {
  return new Map(volume.list().map((entry) => [entry.name, { volume, entry }]));
}

function detailsOf(entry: FileEntry): string {
  return JSON.stringify({ ...entry, id: 0 });
}

function isSame(a?: Version, b?: Version): boolean {
  if (!a || !b) return a === b;
  return detailsOf(a.entry) === detailsOf(b.entry) &&
    equalBytes(a.volume.read(a.entry), b.volume.read(b.entry));
}

function copy({ volume, entry }: Version, to: DiscVolume): void {
  const length = volume.traits.hasHoles ? entry.size : 0;
  const records = range(Math.ceil(length / RECORD_SIZE)).map((n) =>
    volume.readRecord(entry, n)
  );
  const options = { ...entry, verbatim: true, compact: true };
  if (records.every(Boolean)) {
    return void to.write(entry.name, volume.read(entry), options);
  }
  const sparse = to.write(entry.name, new Uint8Array(), { verbatim: true });
  records.forEach((record, n) => record && to.writeRecord(sparse, n, record));
  to.setMetadata(sparse, entry);
}

function remove(volume: DiscVolume, entry: FileEntry): void {
  if (isLocked(entry)) {
    volume.setMetadata(entry, changeAttributes(volume, entry, [], ["locked"]));
  }
  volume.remove(entry);
}

/** A folder that we removed stays if they have put something in it. */
function mergeFolders(
  base: DiscVolume,
  ours: DiscVolume,
  theirs: DiscVolume,
): void {
  for (const { name } of base.folders().reverse()) {
    const folder = theirs.find(name);
    if (!folder?.folder || ours.find(name)?.folder) continue;
    const isInUse = [...theirs.list(), ...theirs.folders()].some((entry) =>
      entry.name.startsWith(`${name}/`)
    );
    if (!isInUse) remove(theirs, folder);
  }
  for (const folder of ours.folders()) {
    const [old, other] = [base, theirs].map((it) => it.find(folder.name));
    if (old?.folder && detailsOf(old) === detailsOf(folder)) continue;
    if (other?.folder) theirs.setMetadata(other, folder);
    else theirs.makeFolder(folder.name, folder);
  }
}

function mergeLabels(
  base: DiscVolume,
  ours: DiscVolume,
  theirs: DiscVolume,
): void {
  for (const { name } of ours.labelFields()) {
    const [before, mine, other] = [base, ours, theirs].map((volume) =>
      String(volume.labelField(name).get())
    );
    if (mine === before || mine === other) continue;
    if (other !== before) {
      throw new DiscError("exists", `both changed the disc's ${name}`);
    }
    theirs.labelField(name).set(mine);
  }
}

/**
 * Carries the files, folders and labels that changed between `base` and `ours`
 * over to `theirs`. Throws if both sides changed one, or if there is no room.
 */
export function mergeChanges(
  base: DiscVolume,
  ours: DiscVolume,
  theirs: DiscVolume,
): void {
  if (ours.wasWrittenRaw) {
    throw new DiscError("exists", "its sectors were written directly");
  }
  const [before, mine, other] = [base, ours, theirs].map(versionsIn);
  const changed = [...new Set([...before.keys(), ...mine.keys()])].filter((
    name,
  ) =>
    !isSame(before.get(name), mine.get(name)) &&
    !isSame(mine.get(name), other.get(name))
  );
  for (const name of changed) {
    if (!isSame(before.get(name), other.get(name))) {
      throw new DiscError("exists", `both changed ${name}`);
    }
    const old = other.get(name)?.entry;
    if (old) remove(theirs, old);
  }
  mergeFolders(base, ours, theirs);
  mergeLabels(base, ours, theirs);
  for (const [name, version] of mine) {
    if (changed.includes(name)) copy(version, theirs);
  }
}
