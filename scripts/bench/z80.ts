import { columns } from "../../cli/terminal.ts";
import type { Benchmark, Setting } from "./benchmark.ts";
import { type Outcome, prepareCores, runCore } from "./z80_cores.ts";

function medianSeconds(outcomes: readonly Outcome[]): number {
  const sorted = outcomes.map(({ seconds }) => seconds).sort((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

function run({ runs, scratch }: Setting): string[] {
  const cores = prepareCores(scratch);
  // In turn, so that other load falls on them all alike.
  const rounds = Array.from(
    { length: runs },
    () => cores.map(({ command }) => command && runCore(command)),
  );
  const outcomes = cores.map((_, i) => rounds.flatMap((row) => row[i] ?? []));

  const ours = medianSeconds(outcomes[0]);
  const { checksum } = outcomes[0][0];
  const rows = cores.map(({ name, command, needs }, i) => {
    if (!command) return [name, "", "", `missing: needs ${needs}`];
    if (outcomes[i].some((outcome) => outcome.checksum !== checksum)) {
      throw new Error(`${name} arrives at a different checksum`);
    }
    const seconds = medianSeconds(outcomes[i]);
    const verdict = i === 0 ? "" : ours <= seconds ? "met" : "missed";
    return [name, seconds.toFixed(2), (ours / seconds).toFixed(2), verdict];
  });
  return [
    ...columns([["", "CPU s", "ours / this", "target"], ...rows], [1, 2]),
    "",
    `Checksum ${checksum.toString(16)}. Each time is a whole process, so ours`,
    "includes starting Deno and compiling the interpreter.",
  ];
}

/** The Z80 beside two written in C, on `z80_mix.asm`. */
export const z80: Benchmark = {
  about: "a broad instruction mix; the target is no more CPU time than " +
    "libz80ex (aim: simh)",
  run,
};
