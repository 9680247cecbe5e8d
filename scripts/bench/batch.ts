import { join } from "../../cli/path.ts";
import { columns } from "../../cli/terminal.ts";
import { counted } from "../../lib/text/format.ts";
import { FILES_PER_DISC, generateDiscs, multiplyDiscs } from "./batch_discs.ts";
import type { Benchmark, Setting } from "./benchmark.ts";
import {
  type CommandLine,
  execute,
  type Measurement,
  measureOnce,
  median,
  works,
} from "./measure.ts";
import { BUNDLE } from "./project.ts";

const COUNT = 1000;
const SCALE = 10;
/** `growth` leaves a fifth for noise. */
const TARGET = {
  listing: 5,
  unpacking: 3,
  growth: 12,
  megabytes: 300,
} as const;
/** Each run takes seconds. */
const MAX_RUNS = 5;

function listing(discs: string): CommandLine {
  return [...BUNDLE, "ls", "-l", discs];
}

function unpacking(discs: string, output: string): CommandLine {
  return [...BUNDLE, "convert", discs, "--to", "files", "-o", output];
}

function mdirLoop(discs: string): CommandLine {
  const loop = 'for f in "$1"/*; do mdir -a -/ -i "$f" :: || exit; done';
  return ["sh", "-c", loop, "sh", discs];
}

/** Doing less is quicker, so every file has to show in what `command` prints. */
function assertShowsAll(command: CommandLine): void {
  const found = execute(command).stdout.match(/[. ]DAT\b/g)?.length;
  if (found === COUNT * FILES_PER_DISC) return;
  throw new Error(`${command.join(" ")}: ${found ?? 0} files`);
}

/** Takes the commands in turn. Each starts with no `output` and nothing to flush. */
function compare(
  commands: readonly CommandLine[],
  runs: number,
  output: string,
): Measurement[] {
  const rounds = Array.from({ length: runs }, () =>
    commands.map((command) => {
      execute(["rm", "-rf", output]);
      execute(["sync"]);
      return measureOnce(command);
    }));
  return commands.map((_, i) => ({
    milliseconds: median(rounds.map((round) => round[i].milliseconds)),
    megabytes: rounds[0][i].megabytes,
  }));
}

function row(name: string, cost: Measurement, ...rest: string[]): string[] {
  const seconds = (cost.milliseconds / 1000).toFixed(2);
  return [name, seconds, cost.megabytes?.toFixed(0) ?? "?", ...rest];
}

function growthRow(
  name: string,
  few: Measurement,
  many: Measurement,
): string[] {
  const growth = many.milliseconds / few.milliseconds;
  const verdict = growth > TARGET.growth
    ? `missed: over ${TARGET.growth}`
    : many.megabytes === undefined
    ? "time met; memory needs GNU time"
    : many.megabytes < TARGET.megabytes
    ? "met"
    : `missed: over ${TARGET.megabytes} MB`;
  const label = `${name}, ${SCALE} times as many`;
  return row(label, many, growth.toFixed(1), verdict);
}

interface Folders {
  readonly few: string;
  readonly many: string;
  readonly pc: string;
  readonly unpacked: string;
  readonly output: string;
}

function listingRows(
  { few, many, pc, output }: Folders,
  runs: number,
): string[][] {
  const peers = works(["mdir", "--version"]) ? [mdirLoop(pc)] : [];
  [listing(few), ...peers].forEach(assertShowsAll);
  const [ours, peer] = compare([listing(few), ...peers], runs, output);
  const [scaled] = compare([listing(many)], 1, output);
  const growth = growthRow("ls -l", ours, scaled);
  if (!peer) return [row("ls -l", ours, "", "missing: needs mtools"), growth];
  const speedUp = peer.milliseconds / ours.milliseconds;
  const verdict = speedUp >= TARGET.listing
    ? "met"
    : `missed: under ${TARGET.listing}`;
  return [
    row("ls -l", ours),
    row("a loop of mdir", peer, speedUp.toFixed(1), verdict),
    growth,
  ];
}

function unpackingRows(folders: Folders, runs: number): string[][] {
  const { few, many, unpacked, output } = folders;
  execute(unpacking(few, unpacked));
  assertShowsAll(["find", unpacked, "-type", "f"]);
  const [peer, ours] = compare(
    [["cp", "-r", unpacked, output], unpacking(few, output)],
    runs,
    output,
  );
  const [scaled] = compare([unpacking(many, output)], 1, output);
  const ratio = ours.milliseconds / peer.milliseconds;
  const verdict = ratio <= TARGET.unpacking
    ? "met"
    : `missed: over ${TARGET.unpacking}`;
  return [
    row("cp -r of the files", peer),
    row("convert --to files", ours, ratio.toFixed(1), verdict),
    growthRow("convert", ours, scaled),
  ];
}

async function run(setting: Setting): Promise<string[]> {
  const [few, many, pc, unpacked, output] = "few many pc unpacked output"
    .split(" ").map((name) => join(setting.scratch, name));
  const folders = { few, many, pc, unpacked, output };
  await generateDiscs(COUNT, few, pc);
  multiplyDiscs(few, SCALE, many);
  const runs = Math.min(setting.runs, MAX_RUNS);
  return [
    ...columns([
      [counted(COUNT, "disc"), "s", "MB", "ratio", "target"],
      ...listingRows(folders, runs),
      ...unpackingRows(folders, runs),
    ], [1, 2, 3]),
    "",
    "A ratio is to the first row of its three, or for more discs to our own time.",
    `Wall time, over at most ${MAX_RUNS} runs; the larger archive is run once.`,
  ];
}

/** Whole archives, beside the tools that one would use otherwise. */
export const batch: Benchmark = {
  about: "the bundle listing and unpacking an archive of Apricot discs",
  run,
};
