import { DiscError } from "../lib/errors.ts";
import type { DiscVolume } from "../lib/fs/disc_volume.ts";
import type { FileEntry, Metadata } from "../lib/fs/volume.ts";
import { alternatives } from "../lib/text/format.ts";

/** One idea, which DFS calls by the first name and the others by the second. */
const PROTECTION = ["locked", "read-only"];

/** A file's attributes, with a DFS lock as one of them. */
export function attributesOf(
  { locked, attributes = [] }: FileEntry,
): readonly string[] {
  return locked ? ["locked"] : attributes;
}

/** The metadata that gives a file some attributes and takes others away. */
export function changeAttributes(
  { traits }: DiscVolume,
  entry: FileEntry,
  set: readonly string[],
  clear: readonly string[],
): Metadata {
  const hasLock = traits.keeps.includes("locked");
  const known = hasLock ? ["locked"] : traits.attributes;
  const resolve = (typed: string): string => {
    const word = typed.trim().toLowerCase();
    const name = known.find((name) =>
      name === word || PROTECTION.includes(name) && PROTECTION.includes(word)
    );
    if (name) return name;
    throw new DiscError(
      "bad-value",
      `${typed} is not an attribute on this disc; use ${alternatives(known)}`,
    );
  };
  const cleared = clear.map(resolve);
  const attributes = [...attributesOf(entry), ...set.map(resolve)]
    .filter((name) => !cleared.includes(name));
  return hasLock ? { locked: attributes.length > 0 } : { attributes };
}
