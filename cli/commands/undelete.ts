import type { DiscVolume } from "../../lib/fs/disc_volume.ts";
import { HostPaths } from "../../lib/fs/host_names.ts";
import type { DeletedFile } from "../../lib/fs/rescue.ts";
import {
  deletedFiles,
  isRecoverable,
  restore,
  selectDeleted,
} from "../../lib/fs/rescue_undelete.ts";
import { hostFileOf } from "../archives.ts";
import { defineCommand, toggle, type Values } from "../command.ts";
import { editImage } from "../edit_image.ts";
import { about, type Advice, Failure, UsageError } from "../failure.ts";
import { entryJson } from "../file_table.ts";
import { inspectFlags, outputFolderFlag } from "../flags.ts";
import { writeOutputs } from "../output_folder.ts";
import { join } from "../path.ts";
import { STDIO } from "../read_file.ts";
import { inspectImages, readImage, type Report } from "../read_image.ts";
import { announce, columns, print, warn, writeOutput } from "../terminal.ts";

const FLAGS = {
  "all": toggle("Recover every file that has a chance", "a"),
  "output": outputFolderFlag,
  "in-place": toggle("Put the files back on the disc instead"),
  "force": toggle("Replace host files that exist", "f"),
  ...inspectFlags,
};

const ADVICE: Advice = {
  "exists": "rename that one first, or use -o",
  "not-found": `"torchdisc undelete IMAGE" lists them`,
};

function listing(files: readonly DeletedFile[]): Report {
  const rows = files.map((
    { entry, chance, reason },
  ) => [entry.name, String(entry.size), chance, reason]);
  return {
    json: {
      files: files.map(({ entry, chance, reason }) => ({
        ...entryJson(entry),
        chance,
        reason,
      })),
    },
    show: () =>
      print(rows.length > 0 ? columns(rows, [1]) : ["no deleted files"]),
  };
}

/** The named files, or all, with a warning for each that may not be as it was. */
function choose(
  path: string,
  volume: DiscVolume,
  names: readonly string[],
): DeletedFile[] {
  const files = names.length > 0
    ? about(path, () => selectDeleted(volume, names), ADVICE)
    : deletedFiles(volume);
  if (!files.some(isRecoverable)) {
    throw new Failure(path, "no deleted file can be recovered");
  }
  for (const { entry, chance, reason } of files) {
    if (chance === "likely") continue;
    const state = chance === "none" ? "is left out" : "may be wrong";
    warn(path, `${entry.name} ${state}: ${reason}`);
  }
  return files.filter(isRecoverable);
}

function recover(
  path: string,
  names: readonly string[],
  flags: Values<typeof FLAGS>,
): Promise<void> {
  return readImage(path, flags, ({ volume }) => {
    const files = choose(path, volume, names);
    const root = flags.output || ".";
    if (root === STDIO) {
      if (!Deno.stdout.isTerminal()) {
        return files.forEach((file) => writeOutput(file.read()));
      }
      throw new Failure(STDIO, "it is a terminal; redirect it to a file");
    }
    const paths = new HostPaths();
    const outputs = files.map(({ entry, read }) => ({
      path: paths.file(volume.naming.toHost(entry.name)),
      content: read,
      modified: entry.modified ? new Date(entry.modified) : undefined,
    }));
    writeOutputs(root, outputs, {
      force: flags.force,
      source: hostFileOf(path),
    });
    announce(outputs.map((output) => join(root, output.path)));
  });
}

export default defineCommand({
  brief: "List or recover deleted CPN and Apricot files",
  usage: "IMAGE [NAME...]",
  details:
    `With no NAME it lists them, each with its chance: likely, doubtful or none.
Deleting loses part of a name, shown as _; give the whole name to get it back.
The image is changed only with --in-place.`,
  examples: [
    "undelete torch.dsd",
    "undelete torch.dsd --all -o found",
    "undelete apricot.img LETTER.TXT --in-place",
  ],
  flags: FLAGS,
  run([path, ...names], flags): Promise<void> {
    const inPlace = flags["in-place"];
    const hasOutput = flags.output !== undefined;
    if (names.length === 0 && !flags.all) {
      if (inPlace || hasOutput) {
        throw new UsageError("name the files to recover, or add --all");
      }
      return inspectImages(
        [path],
        flags,
        ({ volume }) => listing(deletedFiles(volume)),
      );
    }
    if (names.length > 0 && flags.all) {
      throw new UsageError("give names or --all, not both");
    }
    if (flags.json) throw new UsageError("--json is only for the list");
    if (!inPlace) return recover(path, names, flags);
    if (hasOutput) throw new UsageError("give -o or --in-place, not both");
    return editImage(
      path,
      flags,
      ({ volume }) =>
        restore(volume, choose(path, volume, names))
          .map((name) => `restored ${name}`),
      ADVICE,
    );
  },
});
