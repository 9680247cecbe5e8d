import { select } from "../../lib/fs/select.ts";
import { defineCommand, option, toggle } from "../command.ts";
import { Extraction } from "../extract.ts";
import { imageFlags } from "../flags.ts";
import { writeOutputs } from "../output_folder.ts";
import { join } from "../path.ts";
import { lookAt, STDIO } from "../read_file.ts";
import { printWarnings, readImage, warningsOf } from "../read_image.ts";
import { announce } from "../terminal.ts";

export default defineCommand({
  brief: "Copy files from a disc",
  usage: "IMAGE [NAME...]",
  details:
    `With no NAME it copies everything. Each DFS file gets a .inf sidecar, from
which put restores its name, addresses and lock.`,
  examples: ["get disc.ssd -o files", "get torch.dsd '*.TXT' --text"],
  flags: {
    "output": option(
      "DIR",
      "where to write (default: here; - for standard output)",
      String,
      "o",
    ),
    "text": toggle("Convert to UTF-8 with LF line ends"),
    "no-inf": toggle("Write no .inf sidecars"),
    "force": toggle("Replace files that exist", "f"),
    ...imageFlags,
  },
  run: ([path, ...names], flags) =>
    readImage(path, flags, ({ volume }) => {
      const root = flags.output || ".";
      const entries = names.length > 0
        ? select(volume, names, true)
        : [...volume.folders(), ...volume.list()];
      const extraction = new Extraction(path, volume, flags.text);
      if (root === STDIO) {
        for (const entry of entries) if (!entry.folder) extraction.show(entry);
      } else {
        const outputs = extraction.outputs(entries, !flags["no-inf"]);
        writeOutputs(root, outputs, {
          force: flags.force,
          source: lookAt(path),
        });
        announce(outputs.map((output) => join(root, output.path)));
      }
      printWarnings(path, warningsOf(volume));
    }),
});
