import { DiscError } from "../errors.ts";
import type { Layout } from "../image/disc.ts";
import type { Medium } from "../image/medium.ts";
import type { CreateOptions } from "../options.ts";
import { alternatives } from "../text/format.ts";
import type { DiscVolume } from "./disc_volume.ts";

/** What is known about an image besides its content. */
export interface Hints {
  /** In lower case, with its dot; empty if there is none. */
  readonly extension: string;
  /** The user's word on the order of the sides, which settles it. */
  readonly layout?: Layout;
}

/** How sure a file system is that an image is its own. */
export const Confidence = { none: 0, weak: 1, likely: 2, certain: 3 } as const;

/** A file system's verdict on an image. */
export interface Recognition {
  /** One of {@link Confidence}. */
  readonly confidence: number;
  /** What was missing, if there is no confidence. */
  readonly reason?: string;
  /** Opens the image; without confidence, as best it can. */
  open(): DiscVolume;
}

/** The shape of a new disc. */
export type FormatOptions = Omit<CreateOptions, "filesystem" | "name">;

/** One file system: how to recognise it, open it and create it. */
export interface FileSystem {
  readonly name: string;
  /** What people call it. */
  readonly title: string;
  recognise(medium: Medium, hints: Hints): Recognition;
  /** Fills an empty medium with a blank disc. */
  format(medium: Medium, options: FormatOptions, extension: string): DiscVolume;
}

/** Returns the option if it is allowed, or the first allowed if it is absent. */
export function chooseOption<T extends string | number>(
  what: string,
  given: string | number | undefined,
  allowed: readonly T[],
): T {
  if (given === undefined) return allowed[0];
  const wanted = String(given).toLowerCase();
  const chosen = allowed.find((option) => String(option) === wanted);
  if (chosen !== undefined) return chosen;
  throw new DiscError(
    "bad-value",
    `${what} must be ${alternatives(allowed)} on this disc, not ${given}`,
  );
}
