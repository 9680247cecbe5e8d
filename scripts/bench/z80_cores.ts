// Our Z80 and its peers, each as a process that runs the benchmark program.

import { fromFileUrl, join } from "../../cli/path.ts";
import { assembleZ80 } from "../assemble_z80.ts";
import { type CommandLine, works } from "./measure.ts";

export interface Core {
  readonly name: string;
  /** Undefined if the core is not installed. */
  readonly command?: CommandLine;
  /** What to install in that case. */
  readonly needs?: string;
}

export interface Outcome {
  readonly checksum: number;
  /** User and system time, of every thread. */
  readonly seconds: number;
}

function beside(name: string): string {
  return fromFileUrl(new URL(name, import.meta.url));
}

function torchdisc(program: string): Core {
  const deno = [Deno.execPath(), "run", "-A", "--no-config"];
  return {
    name: "torchdisc",
    command: [...deno, beside("z80_torchdisc.ts"), program],
  };
}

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
  return [torchdisc, libz80ex, simh].map((core) => core(program, scratch));
}

export function runCore(command: CommandLine): Outcome {
  // The shell's `times` ends with its children's user and system time.
  const { stdout, stderr } = new Deno.Command("sh", {
    args: ["-c", '"$@" && times', "sh", ...command],
    env: { LC_ALL: "C" },
  }).outputSync();
  const text = new TextDecoder().decode(stdout);
  const checksum = /^HL:\s+([\da-f]+)/im.exec(text);
  const times = [...text.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
  if (!checksum || times.length < 2) {
    const errors = new TextDecoder().decode(stderr);
    throw new Error(`${command.join(" ")}: ${text}${errors}`);
  }
  const [user, system] = times.map(([, m, s]) => 60 * Number(m) + Number(s));
  return { checksum: parseInt(checksum[1], 16), seconds: user + system };
}
