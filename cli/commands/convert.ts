import { TARGETS } from "../../lib/convert/targets.ts";
import { alternatives, parseNumber } from "../../lib/text/format.ts";
import {
  choice,
  defineCommand,
  option,
  toggle,
  type Values,
} from "../command.ts";
import { FILES, makesFolders, PNG, type Settings } from "../convert/job.ts";
import { originalsOf, planJobs } from "../convert/plan.ts";
import { runJobs } from "../convert/pool.ts";
import { Tally } from "../convert/tally.ts";
import { openWorkshop, workshopIn } from "../convert/workshop.ts";
import { cleanUpStack, onStopSignal } from "../ending.ts";
import { entryPoint } from "../entry_point.ts";
import { about, UsageError } from "../failure.ts";
import { FILE_SYSTEM_NAMES, imageFlags, outputFolderFlag } from "../flags.ts";
import { IMAGE_NAME } from "../inputs.ts";
import { lookAt, STDIO } from "../read_file.ts";

const FORMATS: readonly string[] = [...Object.keys(TARGETS), FILES, PNG];
/** Each worker has a heap of its own. */
const MAX_DEFAULT_JOBS = 4;

const FLAGS = {
  "to": choice(FORMATS, "what to make"),
  "output": outputFolderFlag,
  "from": choice([FILES], "build a disc of each folder"),
  "join": toggle("Make each pair of one-sided DFS images one disc"),
  "gzip": toggle("Compress the results"),
  "rpm": choice(
    [300, 600],
    "HFE: the drive's speed; an Apricot's is 600 (default: 300)",
  ),
  "mode": choice([0, 1, 2, 3, 4, 5, 6, 7], "PNG: the BBC Micro screen mode"),
  "text": toggle("Files: convert line ends and characters"),
  "basic": toggle("Files: list or tokenise BBC BASIC programs"),
  "no-inf": toggle("Files: neither write nor read .inf sidecars"),
  "tracks": option("N", "with --from, DFS tracks: 40 or 80", parseNumber),
  "variant": option("NAME", "with --from, watford, 315k and so on", String),
  "force": toggle("Accept a loss, and replace results that exist", "f"),
  "skip-existing": toggle("Leave results that exist, and go on"),
  "dry-run": toggle("Convert and check, but write nothing", "n"),
  "jobs": option(
    "N",
    "how many images to convert at once",
    (text) => parseNumber(text) || undefined,
    "j",
  ),
  "json": toggle("Write one JSON object for each image"),
  ...imageFlags,
};

type Flags = Values<typeof FLAGS>;

/** Throws if a flag would have no effect, or two contradict each other. */
function checkFlags(to: string, flags: Flags): void {
  const unpacks = to === FILES;
  const piped = flags.output === STDIO;
  const faults: [unknown, string][] = [
    [
      makesFolders(to) && flags.from,
      "--from files needs a kind of image for --to",
    ],
    [
      makesFolders(to) && flags.gzip,
      `--gzip is for images, not for --to ${to}`,
    ],
    [flags.mode !== undefined && to !== PNG, "--mode needs --to png"],
    [flags.rpm && to !== "hfe", "--rpm needs --to hfe"],
    [
      (flags.text || flags.basic || flags["no-inf"]) && !unpacks && !flags.from,
      "--text, --basic and --no-inf need --to files or --from files",
    ],
    [
      (flags.tracks || flags.variant) && !flags.from,
      "--tracks and --variant need --from files",
    ],
    [
      flags.from && !flags.fs && !TARGETS[to]?.filesystem,
      `add --fs with ${alternatives(FILE_SYSTEM_NAMES)}`,
    ],
    [
      IMAGE_NAME.test(flags.output?.replace(/:\d+$/, "") ?? "") &&
      !lookAt(flags.output ?? "")?.isDirectory,
      "-o names a folder, not an image; end it with / if that is meant, or use -o - and redirect",
    ],
    [flags.join && flags.from, "--join takes images, not --from files"],
    [flags.join && to === "ssd", "--join makes two sides; use --to dsd"],
    [
      piped && (unpacks || flags.json || flags["dry-run"]),
      "-o - does not go with --to files, --json or --dry-run",
    ],
  ];
  const fault = faults.find(([found]) => found);
  if (fault) throw new UsageError(fault[1]);
}

async function run(words: string[], flags: Flags): Promise<void> {
  const { to } = flags;
  if (!to) throw new UsageError(`add --to with ${alternatives(FORMATS)}`);
  checkFlags(to, flags);
  const output = flags.output || ".";
  const wishes = { ...flags, to, output, build: flags.from !== undefined };
  const jobs = planJobs(words, wishes, flags.join);
  if (jobs.length === 0) return;
  if (output === STDIO && jobs.length > 1) {
    throw new UsageError("-o - takes one image; name a folder for more");
  }
  if (output === STDIO && Deno.stdout.isTerminal()) {
    throw new UsageError("-o - would write an image to the terminal; pipe it");
  }
  const settings: Settings = {
    ...wishes,
    sidecars: !flags["no-inf"],
    skipExisting: flags["skip-existing"],
    dryRun: flags["dry-run"],
    workshop: workshopIn(output),
    originals: originalsOf(jobs),
  };

  using cleanUp = cleanUpStack();
  const stop = new AbortController();
  onStopSignal((_, exitCode) => {
    // The second time, the user will not wait for the images in hand.
    if (stop.signal.aborted) Deno.exit(exitCode);
    stop.abort(exitCode);
  });
  if (!settings.dryRun && output !== STDIO) {
    cleanUp.use(about(output, () => openWorkshop(output, settings.workshop)));
  }
  const tally = cleanUp.use(new Tally(jobs.length, flags.json));

  await runJobs(jobs, settings, {
    threads: flags.jobs ??
      Math.min(navigator.hardwareConcurrency, MAX_DEFAULT_JOBS),
    workerUrl: new URL(entryPoint("convert/worker")),
    signal: stop.signal,
  }, (outcomes) => tally.add(outcomes));
  tally.summarise(stop.signal.aborted);
  if (stop.signal.aborted) Deno.exitCode = stop.signal.reason;
}

export default defineCommand({
  brief: "Convert or unpack images, one or a whole archive",
  usage: "INPUT...",
  details:
    `An input is an image, a zip or MMB, a folder or a glob; its tree is mirrored
under -o. Each result is read back, and one that would lose something is
refused. --to ssd splits a two-sided DFS disc; --to pc suits mtools and mount.`,
  examples: [
    "convert archive --to files -o unpacked",
    "convert 'discs/**/*.td0' --to hfe -o gotek --skip-existing",
    "convert front.ssd back.ssd --join --to dsd",
    "convert slides.ssd --to png -o pictures",
    "convert game --from files --to ssd -o build",
  ],
  flags: FLAGS,
  run,
});
