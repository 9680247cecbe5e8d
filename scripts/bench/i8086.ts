import { join } from "../../cli/path.ts";
import type { Benchmark, Setting } from "./benchmark.ts";
import {
  beside,
  type Core,
  medianSeconds,
  race,
  report,
  torchdisc,
} from "./cores.ts";
import { works } from "./measure.ts";

/** Each run takes seconds, so a few are enough. */
const MOST_RUNS = 7;

function libx86emu(program: string, scratch: string): Core {
  const harness = join(scratch, "libx86emu");
  const source = beside("i8086_libx86emu.c");
  const built = works(["cc", "-O2", "-o", harness, source, "-lx86emu"]);
  return {
    name: "libx86emu",
    command: built ? [harness, program] : undefined,
    needs: "libx86emu-dev and a C compiler",
  };
}

function run({ runs, scratch }: Setting): string[] {
  const program = join(scratch, "mix.bin");
  if (!works(["nasm", "-o", program, beside("i8086_mix.asm")])) {
    return ["missing: needs nasm"];
  }
  const cores = [
    torchdisc("i8086_torchdisc.ts", program),
    libx86emu(program, scratch),
  ];
  const outcomes = race(cores, Math.min(runs, MOST_RUNS));
  const [ours] = outcomes;
  const millions = (ours[0].instructions ?? 0) / 1e6;
  const rate = millions / medianSeconds(ours);
  return [
    ...report(cores, outcomes),
    `${millions.toFixed(0)} million instructions, at ${rate.toFixed(0)} ` +
    `million a second; the median of ${ours.length} runs.`,
  ];
}

/** The 8086 beside one written in C, on `i8086_mix.asm`. */
export const i8086: Benchmark = {
  about: "a broad instruction mix; the target is no more CPU time than " +
    "libx86emu (aim: 50 million instructions a second)",
  run,
};
