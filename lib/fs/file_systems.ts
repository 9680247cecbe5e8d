import { isUniform } from "../bytes.ts";
import { DiscError } from "../errors.ts";
import type { Medium } from "../image/medium.ts";
import { alternatives } from "../text/format.ts";
import { apricot } from "./apricot/mod.ts";
import { cpn } from "./cpn/mod.ts";
import { dfs } from "./dfs/mod.ts";
import type { DiscVolume } from "./disc_volume.ts";
import {
  Confidence,
  type FileSystem,
  type Hints,
  type Recognition,
} from "./file_system.ts";
import { identifyForeign } from "./foreign.ts";
import { tape } from "./tape/mod.ts";

/** The most confident one opens an image; of equals, the first. */
export const FILE_SYSTEMS: readonly FileSystem[] = [cpn, apricot, dfs, tape];

export function fileSystemNamed(name: string): FileSystem {
  const found = FILE_SYSTEMS.find((known) => known.name === name);
  if (found) return found;
  const names = alternatives(FILE_SYSTEMS.map((known) => known.name));
  throw new DiscError("bad-value", `${name} is no file system; use ${names}`);
}

/** Opens a medium as the file system that it looks most like. */
export function mount(medium: Medium, hints: Hints): DiscVolume {
  const verdicts: (Recognition & { title: string })[] = [];
  for (const { title, recognise } of FILE_SYSTEMS) {
    const verdict = recognise(medium, hints);
    if (verdict.confidence === Confidence.certain) return verdict.open();
    verdicts.push({ title, ...verdict });
  }
  const best = verdicts.reduce((a, b) => b.confidence > a.confidence ? b : a);
  const foreign = identifyForeign(medium);
  if (best.confidence > Confidence.none && !foreign) return best.open();

  if (isUniform(medium.read(0, medium.length))) {
    throw new DiscError(
      "unrecognised",
      `it is ${medium.length ? "blank" : "empty"}, like an unformatted disc; ` +
        `"torchdisc new --force" formats it`,
    );
  }
  const tried = verdicts.filter(({ reason }) => reason)
    .map(({ title, reason }) => `${title} (${reason})`).join(", ");
  throw new DiscError(
    "unrecognised",
    foreign
      ? `it is ${foreign}`
      : `not a disc of a known kind. Tried ${tried}; --fs reads it as one anyway`,
  );
}

/** Opens a medium as the file system that is named, whatever it looks like. */
export function mountAs(
  name: string,
  medium: Medium,
  hints: Hints,
): DiscVolume {
  const system = fileSystemNamed(name);
  const { confidence, reason, open } = system.recognise(medium, hints);
  const volume = open();
  if (confidence === Confidence.none) {
    volume.distrust(`it does not look like ${system.title} (${reason})`);
  }
  return volume;
}
