import { join } from "../../cli/path.ts";
import { columns } from "../../cli/terminal.ts";
import type { Benchmark, Setting } from "./benchmark.ts";
import { execute, median } from "./measure.ts";
import { projectPath } from "./project.ts";

const TARGET = 5;
/** jsbeeb takes seconds over each. */
const MAX_RUNS = 5;

interface Outcome {
  readonly checksum: string;
  /** User and system time, of every thread. */
  readonly seconds: number;
}

function runProgram(script: string, lock: string, rom: string): Outcome {
  const { stdout } = execute([
    Deno.execPath(),
    "run",
    "-A",
    `--lock=${projectPath(lock)}`,
    projectPath(script),
    projectPath("scripts/bench/basic_mix.bas"),
    rom,
  ]);
  const { text, seconds }: { text: string; seconds: number } = JSON.parse(
    stdout,
  );
  const checksum = /^CHECKSUM (.+)/m.exec(text)?.[1].trim();
  if (!checksum) throw new Error(`${script} printed no checksum: ${text}`);
  return { checksum, seconds };
}

function run({ runs, scratch }: Setting): string[] {
  const rom = join(scratch, "basic.rom");
  // In turn, so that other load falls on both alike. jsbeeb supplies the ROM.
  const rounds = Array.from({ length: Math.min(runs, MAX_RUNS) }, () => [
    runProgram(
      "scripts/peers/basic_bench_test_util.ts",
      "scripts/peers/deno.lock",
      rom,
    ),
    runProgram("scripts/bench/basic_torchdisc.ts", "deno.lock", rom),
  ]);
  const { checksum } = rounds[0][0];
  if (rounds.flat().some((outcome) => outcome.checksum !== checksum)) {
    throw new Error("the two machines arrive at different checksums");
  }
  const [theirs, ours] = [0, 1].map((i) =>
    median(rounds.map((round) => round[i].seconds))
  );
  const verdict = theirs / ours >= TARGET ? "met" : "missed";
  return [
    ...columns([
      ["", "CPU s", "this / ours", "target"],
      ["torchdisc", ours.toFixed(2), "", ""],
      ["jsbeeb", theirs.toFixed(2), (theirs / ours).toFixed(1), verdict],
    ], [1, 2]),
    "",
    `Checksum ${checksum}; medians of ${rounds.length} runs. Ours is timed from`,
    "switch-on, and jsbeeb from RUN.",
  ];
}

/** BBC BASIC on our 6502 and MOS beside headless jsbeeb, on `basic_mix.bas`. */
export const basic: Benchmark = {
  about:
    `one BASIC program and ROM; the target is ${TARGET} times jsbeeb's speed`,
  run,
};
