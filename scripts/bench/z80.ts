import type { Benchmark, Setting } from "./benchmark.ts";
import { race, report } from "./cores.ts";
import { prepareCores } from "./z80_cores.ts";

function run({ runs, scratch }: Setting): string[] {
  const cores = prepareCores(scratch);
  return report(cores, race(cores, runs));
}

/** The Z80 beside two written in C, on `z80_mix.asm`. */
export const z80: Benchmark = {
  about: "a broad instruction mix; the target is no more CPU time than " +
    "libz80ex (aim: simh)",
  run,
};
