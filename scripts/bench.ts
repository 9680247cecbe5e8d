// Runs the benchmarks: `deno task bench [NAME...] [--runs N]`.

import { parseArgs } from "@std/cli/parse-args";
import { basic } from "./bench/basic.ts";
import { batch } from "./bench/batch.ts";
import type { Benchmark } from "./bench/benchmark.ts";
import { i8086 } from "./bench/i8086.ts";
import { screen } from "./bench/screen.ts";
import { startup } from "./bench/startup.ts";
import { transfer } from "./bench/transfer.ts";
import { z80 } from "./bench/z80.ts";

const BENCHMARKS: Readonly<Record<string, Benchmark>> = {
  basic,
  batch,
  i8086,
  screen,
  startup,
  transfer,
  z80,
};
const DEFAULT_RUNS = 31;

function failUsage(): never {
  const names = Object.keys(BENCHMARKS).join("|");
  console.error(`usage: deno task bench [${names}]... [--runs N]`);
  Deno.exit(2);
}

const args: { _: string[]; runs?: string } = parseArgs(Deno.args, {
  string: ["_", "runs"],
  unknown: (word: string): boolean => !word.startsWith("-") || failUsage(),
});
const runs = Number(args.runs ?? DEFAULT_RUNS);
const names = args._.length > 0 ? args._ : Object.keys(BENCHMARKS);
if (!Number.isInteger(runs) || runs < 1) failUsage();
if (!names.every((name) => Object.hasOwn(BENCHMARKS, name))) failUsage();

console.log(
  `Deno ${Deno.version.deno}, ${Deno.build.target}, ` +
    `${navigator.hardwareConcurrency} cores; medians of ${runs} runs`,
);
for (const name of names) {
  const { about, run } = BENCHMARKS[name];
  console.log(`\n${name}: ${about}\n`);
  const scratch = Deno.makeTempDirSync({ prefix: "torchdisc-bench-" });
  try {
    console.log((await run({ runs, scratch })).join("\n"));
  } finally {
    Deno.removeSync(scratch, { recursive: true });
  }
}
