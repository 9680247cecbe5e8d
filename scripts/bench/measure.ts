/** A program and its arguments. */
export type CommandLine = readonly string[];

export interface Measurement {
  readonly milliseconds: number;
  /** The peak resident size of its largest process; undefined without GNU time. */
  readonly megabytes?: number;
}

/** Memory varies little, so a few runs settle it. */
const MEMORY_RUNS = 3;

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** Returns what it wrote. A failure throws, since failing is often quick. */
export function execute(
  [program, ...args]: CommandLine,
): { stdout: string; stderr: string } {
  const result = new Deno.Command(program, { args }).outputSync();
  const [stdout, stderr] = [result.stdout, result.stderr].map((bytes) =>
    new TextDecoder().decode(bytes)
  );
  if (!result.success) {
    throw new Error(`${program} ${args.join(" ")}: ${stderr}`);
  }
  return { stdout, stderr };
}

/** Whether a command can be run here, and succeeds. */
export function works(command: CommandLine): boolean {
  try {
    execute(command);
    return true;
  } catch {
    return false;
  }
}

function wallTime(command: CommandLine): number {
  const start = performance.now();
  execute(command);
  return performance.now() - start;
}

const GNU_TIME: CommandLine = ["time", "--format=%M"];

function peakMemory(command: CommandLine): number {
  const lines = execute([...GNU_TIME, ...command]).stderr.trimEnd().split("\n");
  return Number(lines.at(-1)) * 1024 / 1e6;
}

/** Takes the commands in turn, so that other load falls on them all alike. */
function medians(
  commands: readonly CommandLine[],
  runs: number,
  sample: (command: CommandLine) => number,
): number[] {
  const rounds = Array.from({ length: runs }, () => commands.map(sample));
  return commands.map((_, i) => median(rounds.map((round) => round[i])));
}

/** The median milliseconds of each command, with no warming up. */
export function wallTimes(
  commands: readonly CommandLine[],
  runs: number,
): number[] {
  return medians(commands, runs, wallTime);
}

/** The median cost of each command, once caches are warm. */
export function measure(
  commands: readonly CommandLine[],
  runs: number,
): Measurement[] {
  commands.forEach(execute);
  const times = wallTimes(commands, runs);
  // Apart from the timed runs, to which the extra process would add a constant.
  const sizes = works([...GNU_TIME, "true"])
    ? medians(commands, MEMORY_RUNS, peakMemory)
    : [];
  return times.map((milliseconds, i) => ({
    milliseconds,
    megabytes: sizes[i],
  }));
}

/** The cost of one run, for work so long that GNU time adds nothing to it. */
export function measureOnce(command: CommandLine): Measurement {
  if (!works([...GNU_TIME, "true"])) return { milliseconds: wallTime(command) };
  const start = performance.now();
  const megabytes = peakMemory(command);
  return { milliseconds: performance.now() - start, megabytes };
}
