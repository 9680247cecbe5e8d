// Compares processor cores, each as a process that runs the same program.

import { fromFileUrl } from "../../cli/path.ts";
import { columns } from "../../cli/terminal.ts";
import { type CommandLine, median } from "./measure.ts";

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
  /** Undefined if the core does not say. */
  readonly instructions?: number;
}

export function beside(name: string): string {
  return fromFileUrl(new URL(name, import.meta.url));
}

/** Our core, as the script beside this one that runs `program` on it. */
export function torchdisc(script: string, program: string): Core {
  const deno = [Deno.execPath(), "run", "-A", "--no-config"];
  return { name: "torchdisc", command: [...deno, beside(script), program] };
}

export function runCore(command: CommandLine): Outcome {
  // The shell's `times` ends with its children's user and system time.
  const { stdout, stderr } = new Deno.Command("sh", {
    args: ["-c", '"$@" && times', "sh", ...command],
    env: { LC_ALL: "C" },
  }).outputSync();
  const text = new TextDecoder().decode(stdout);
  const checksum = /^(?:HL|AX):\s+([\da-f]+)/im.exec(text);
  const times = [...text.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
  if (!checksum || times.length < 2) {
    const errors = new TextDecoder().decode(stderr);
    throw new Error(`${command.join(" ")}: ${text}${errors}`);
  }
  const [user, system] = times.map(([, m, s]) => 60 * Number(m) + Number(s));
  const count = /(\d+) instructions/.exec(text);
  return {
    checksum: parseInt(checksum[1], 16),
    seconds: user + system,
    instructions: count ? Number(count[1]) : undefined,
  };
}

export function medianSeconds(outcomes: readonly Outcome[]): number {
  return median(outcomes.map(({ seconds }) => seconds));
}

/** The outcomes of each core; none if it is not installed. */
export function race(cores: readonly Core[], runs: number): Outcome[][] {
  // In turn, so that other load falls on them all alike.
  const rounds = Array.from(
    { length: runs },
    () => cores.map(({ command }) => command && runCore(command)),
  );
  return cores.map((_, i) => rounds.flatMap((row) => row[i] ?? []));
}

/** The lines of a table of what `race` found. Ours must be the first core. */
export function report(
  cores: readonly Core[],
  outcomes: Outcome[][],
): string[] {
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
