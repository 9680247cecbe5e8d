/**
 * Runs programs on an emulated Torch, BBC Micro or Apricot, with no ROMs. It does
 * no I/O and reads no clock, so the same call always gives the same result.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { createImage } from "../lib/mod.ts";
 * import { emulate } from "./mod.ts";
 *
 * const disc = await createImage({ filesystem: "cpn" });
 * const { text, failure } = emulate([disc], { commands: ["SAVE 1 A.COM"] });
 *
 * assertEquals([text, failure], ["NoNet:0A>SAVE 1 A.COM\n", undefined]);
 * assertEquals(disc.volume.find("A.COM")?.size, 256);
 * ```
 *
 * @module
 */

import { DiscError } from "../lib/errors.ts";
import { DiscVolume } from "../lib/fs/disc_volume.ts";
import type { DiscImage } from "../lib/mod.ts";
import { checkLanguageRom } from "./bbc/mos/language_rom.ts";
import { SECOND } from "./clock.ts";
import { memoryDrive } from "./drive.ts";
import { modelFor } from "./models.ts";
import { runUnattended } from "./unattended.ts";

/** Options for {@link emulate}. */
export interface EmulateOptions {
  /** Lines to type at the prompt, in place of the disc's own start-up file. */
  readonly commands?: readonly string[];
  /** What to type whenever the machine waits for a key. LF is Return. */
  readonly keys?: string;
  /** For a BBC Micro: a language ROM such as BBC BASIC, whose prompt takes the commands. */
  readonly rom?: Uint8Array;
  /** How long to allow on the machine's own clock. The default is an hour. */
  readonly seconds?: number;
}

/** What came of {@link emulate}. */
export interface Emulation {
  /** The console's text, with LF line ends. */
  readonly text: string;
  /** Why the run failed, if it did. */
  readonly failure?: string;
  /** What programs asked for that is not emulated. */
  readonly notices: readonly string[];
}

/**
 * Switches on the machine that the first disc belongs to, with the discs in its
 * drives, and runs it until it has no more to do. Their volumes are changed in
 * place.
 *
 * | Disc    | Machine   | Drives  | Programs                       |
 * | ------- | --------- | ------- | ------------------------------ |
 * | CPN     | Torch     | A, B... | Z80, for CPN or CP/M           |
 * | DFS     | BBC Micro | 0, 1    | 6502, or those that `rom` runs |
 * | Apricot | Apricot   | A, B... | 8086, for MS-DOS 2             |
 *
 * Throws a `DiscError` for a tape, for discs of different machines, or for a `rom`
 * that the machine cannot take.
 */
export function emulate(
  discs: readonly DiscImage[],
  options: EmulateOptions = {},
): Emulation {
  const { commands, keys, rom, seconds = 3600 } = options;
  const model = modelFor(discs[0]?.volume.filesystem ?? "missing");
  const drives = discs.map(({ volume }) => {
    if (
      volume instanceof DiscVolume && volume.filesystem === model.filesystem
    ) return memoryDrive(volume);
    throw new DiscError(
      "unsupported",
      `the ${model.name} cannot read ${volume.filesystem} discs`,
    );
  });
  if (rom && model.filesystem !== "dfs") {
    throw new DiscError(
      "unsupported",
      `the ${model.name} takes no ROM; a DFS disc starts the BBC Micro, which does`,
    );
  }
  if (rom) checkLanguageRom(rom);
  return runUnattended(
    model,
    { drives, commands, rom },
    keys,
    seconds * SECOND,
  );
}
