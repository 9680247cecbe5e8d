import { select } from "../lib/fs/select.ts";
import { hostFileOf } from "./archives.ts";
import type { Carrier } from "./cargo.ts";
import { toggle, type Values } from "./command.ts";
import { Extraction } from "./extract.ts";
import { imageFlags, outputFolderFlag } from "./flags.ts";
import { loadBasic } from "./load_basic.ts";
import { writeOutputs } from "./output_folder.ts";
import { join } from "./path.ts";
import { STDIO } from "./read_file.ts";
import { printWarnings, readImage, warningsOf } from "./read_image.ts";
import { announce } from "./terminal.ts";

export const getFlags = {
  "basic": toggle("List BBC BASIC programs as text"),
  "output": outputFolderFlag,
  "text": toggle("Convert to UTF-8 with LF line ends"),
  "no-inf": toggle("Write no .inf sidecars"),
  "force": toggle("Replace files that exist", "f"),
  ...imageFlags,
};

/** Copies the named files, or all, from an image to the host. */
export function getFiles(
  path: string,
  names: readonly string[],
  flags: Values<typeof getFlags>,
  carry?: Carrier,
): Promise<void> {
  return readImage(path, flags, async ({ volume }) => {
    const root = flags.output || ".";
    const entries = names.length > 0
      ? select(volume, names, true)
      : [...volume.folders(), ...volume.list()];
    const basic = await loadBasic(flags.basic);
    const extraction = new Extraction(path, volume, flags.text, carry, basic);
    if (root === STDIO) {
      for (const entry of entries) if (!entry.folder) extraction.show(entry);
    } else {
      const outputs = extraction.outputs(entries, !flags["no-inf"]);
      writeOutputs(root, outputs, {
        force: flags.force,
        source: hostFileOf(path),
      });
      announce(outputs.map((output) => join(root, output.path)));
    }
    printWarnings(path, warningsOf(volume));
  });
}
