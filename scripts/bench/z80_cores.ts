// Our Z80 and its peers, each as a process that runs the benchmark program.

import { join } from "../../cli/path.ts";
import { assembleZ80 } from "../assemble_z80.ts";
import { beside, type Core, torchdisc } from "./cores.ts";
import { type CommandLine, works } from "./measure.ts";

function libz80ex(program: string, scratch: string): Core {
  const harness = join(scratch, "libz80ex");
  const build = ["cc", "-O2", "-o", harness, beside("z80_libz80ex.c")];
  // The static library is the faster, so it is the one to beat.
  const built = works([...build, "-l:libz80ex.a"]) ||
    works([...build, "-lz80ex"]);
  return {
    name: "libz80ex",
    command: built ? [harness, program] : undefined,
    needs: "libz80ex-dev and a C compiler",
  };
}

function simh(program: string, scratch: string): Core {
  const script = (name: string, ...lines: string[]): CommandLine => {
    const path = join(scratch, name);
    Deno.writeTextFileSync(path, [...lines, "exit", ""].join("\n"));
    return ["altairz80", path];
  };
  const command = script(
    "run.simh",
    "set cpu z80",
    "set cpu noaltairrom",
    `load ${program} 100`,
    "go 100",
    "examine HL",
  );
  return {
    name: "simh",
    command: works(script("probe.simh")) ? command : undefined,
    needs: "simh",
  };
}

/** Builds what each core needs in `scratch`. Ours comes first. */
export function prepareCores(scratch: string): Core[] {
  const program = join(scratch, "mix.bin");
  const source = Deno.readTextFileSync(beside("z80_mix.asm"));
  Deno.writeFileSync(program, assembleZ80(source));
  return [
    torchdisc("z80_torchdisc.ts", program),
    libz80ex(program, scratch),
    simh(program, scratch),
  ];
}
