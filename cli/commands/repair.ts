import type { DiscImage } from "../../lib/disc_image.ts";
import { type Repair, repair } from "../../lib/fs/rescue_repair.ts";
import { CONTAINERS } from "../../lib/image/containers.ts";
import { counted } from "../../lib/text/format.ts";
import { locate } from "../archives.ts";
import { createFile, LockedFile } from "../atomic_file.ts";
import { defineCommand, option, toggle, type Values } from "../command.ts";
import { writeImageToOutput } from "../edit_image.ts";
import { about, EXIT_FAILURE, Failure, UsageError } from "../failure.ts";
import { inspectFlags } from "../flags.ts";
import { openImageFile } from "../image_file.ts";
import { IMAGE_NAME } from "../inputs.ts";
import { writeOutputFile } from "../output_file.ts";
import { lookAt, readFile, STDIO } from "../read_file.ts";
import { reportImageFailure } from "../read_image.ts";
import { oneLine, print, printJson, writeError } from "../terminal.ts";

const FLAGS = {
  "dry-run": toggle("Show the plan, and change nothing", "n"),
  "output": option(
    "FILE",
    "where to write (default: in place; - for standard output)",
    String,
    "o",
  ),
  "no-backup": toggle("Keep no copy of the original"),
  "force": toggle("Replace the file that -o names", "f"),
  ...inspectFlags,
};

type Flags = Values<typeof FLAGS>;

interface Outcome extends Repair {
  /** Where the repaired image went. */
  readonly output?: string;
  readonly backup?: string;
}

/** Writes `IMAGE.bak`, or `IMAGE.bak2` and so on if that is taken. */
function backUp(path: string, bytes: Uint8Array): string {
  let backup = `${path}.bak`;
  for (let n = 2; lookAt(backup, false); n++) backup = `${path}.bak${n}`;
  about(backup, () => createFile(backup, bytes, true));
  return backup;
}

/** The copy has the original's form, so its name must not promise another. */
function assertFittingName(
  output: string,
  original: string,
  image: DiscImage,
): void {
  const name = output.toLowerCase();
  const [ending, extension, gz] = /(\.\w+?)??(\.gz)?$/.exec(name)!;
  const promises = gz || IMAGE_NAME.test(name);
  // A name like the original's is no worse than that: raw .dsk files exist.
  if (!promises || extension && original.toLowerCase().endsWith(ending)) return;
  const promised = /\.(zip|mmb|uef)/.test(ending)
    ? extension
    : CONTAINERS.find((known) => known.extension === extension)?.name ?? "raw";
  const fits = !IMAGE_NAME.test(name) || promised === image.container;
  if (fits && Boolean(gz) === Boolean(image.compression)) return;
  const form = `${image.compression ? "gzipped " : ""}${image.container}`;
  throw new Failure(
    output,
    `the copy is ${form} like the original, not ${ending}; ` +
      `name it to match, then use "torchdisc convert"`,
  );
}

async function repairImage(
  address: string,
  output: string | undefined,
  flags: Flags,
): Promise<Outcome> {
  const inPlace = output === undefined && !flags["dry-run"];
  const location = locate(address);
  const { path } = location;
  using lock = inPlace ? new LockedFile(path) : undefined;
  const bytes = lock?.read() ?? readFile(path);
  const { file, image } = await openImageFile(location, bytes.slice(), flags);
  const { mends } = repair(image.volume);
  const after = mends.length > 0 ? image.toBytes() : file.extract(bytes);
  // The verdict is on the bytes that will be written, read afresh.
  const remaining = image.reopen(after.slice()).volume.check();
  if (flags["dry-run"]) return { mends, remaining };
  if (output !== undefined) {
    assertFittingName(output, file.member?.name ?? path, image);
    if (output === STDIO) writeImageToOutput(after);
    else writeOutputFile(output, after, { source: path, force: flags.force });
    return { mends, remaining, output };
  }
  if (mends.length === 0) return { mends, remaining };
  if (file.readOnly) {
    throw new Failure(address, `${file.readOnly}; -o writes a repaired copy`);
  }
  const backup = flags["no-backup"] ? undefined : backUp(path, bytes);
  lock?.replace(file.embed(bytes, after));
  return { mends, remaining, output: address, backup };
}

function countFaults({ remaining }: Repair): number {
  return remaining.filter(({ severity }) => severity === "damage").length;
}

function describe(outcome: Outcome, dryRun: boolean): string[] {
  const { mends, remaining, output, backup } = outcome;
  const faults = countFaults(outcome);
  const done = mends.length === 0
    ? `nothing ${faults > 0 ? "could be mended" : "to mend"}`
    : `${counted(mends.length, "step")} ${dryRun ? "planned" : "done"}`;
  const state = faults > 0
    ? `still damaged (${counted(faults, "fault")}); ` +
      `"torchdisc get" copies off what can be read`
    : "sound";
  return [
    ...mends.map(({ kind, message }) => `mend (${kind}): ${message}`),
    ...remaining.map(({ severity, kind, message }) =>
      `${severity === "damage" ? "not mended" : severity} (${kind}): ${message}`
    ),
    ...backup ? [`the original is kept as ${backup}`] : [],
    ...output && output !== STDIO ? [`wrote ${output}`] : [],
    `${done}; the disc ${dryRun && mends.length ? "would be" : "is"} ${state}`,
  ];
}

export default defineCommand({
  brief: "Mend a CPN or Apricot disc",
  usage: "IMAGE...",
  details:
    `It rebuilds a CPN allocation map, closes unclosed files, reconciles FAT copies,
ends broken chains and saves lost data as FILE0001.CHK and so on. The original
is kept as IMAGE.bak. It exits with 1 if damage is left.`,
  examples: ["repair torch.dsd --dry-run", "repair apricot.img -o mended.img"],
  flags: FLAGS,
  async run(paths, flags): Promise<void> {
    if (
      paths.length > 1 && (flags.output !== undefined || paths.includes(STDIO))
    ) {
      throw new UsageError("-o and - take one image at a time");
    }
    const output = flags.output ?? (paths[0] === STDIO ? STDIO : undefined);
    const piped = output === STDIO && !flags["dry-run"];
    if (piped && flags.json) {
      throw new UsageError("--json and the image cannot share standard output");
    }
    for (const path of paths) {
      try {
        const outcome = await repairImage(path, output, flags);
        const damaged = countFaults(outcome) > 0;
        if (damaged) Deno.exitCode = EXIT_FAILURE;
        const lines = describe(outcome, flags["dry-run"])
          .map((line) => `${path}: ${line}`);
        if (flags.json) printJson({ image: path, damaged, ...outcome });
        else if (piped) writeError(`${lines.map(oneLine).join("\n")}\n`);
        else print(lines);
      } catch (error) {
        reportImageFailure(path, error, flags.json);
      }
    }
  },
});
