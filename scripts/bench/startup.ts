import { gzipSync } from "fflate";
import { join } from "../../cli/path.ts";
import { columns } from "../../cli/terminal.ts";
import type { Benchmark, Setting } from "./benchmark.ts";
import { type CommandLine, measure, works } from "./measure.ts";
import { projectPath } from "./project.ts";

interface Target {
  readonly ratio: number;
  readonly megabytes: number;
}

const LISTING: Target = { ratio: 2, megabytes: 80 };
const PROMPT: Target = { ratio: 3, megabytes: 120 };

interface Case {
  readonly name: string;
  readonly command: CommandLine;
  /** Absent on what is there only for comparison. */
  readonly target?: Target;
}

function casesIn(scratch: string): Case[] {
  const empty = join(scratch, "empty.js");
  Deno.writeTextFileSync(empty, "");
  // Relative, as users type them; a task runs at the top of the checkout.
  const cpn = "testdata/sample-torch.dsd";
  const gzipped = join(scratch, "sample-torch.dsd.gz");
  Deno.writeFileSync(gzipped, gzipSync(Deno.readFileSync(cpn)));

  const images = Object.entries({
    "CPN": cpn,
    "DFS": "testdata/sample-bbc.ssd",
    "Apricot": "testdata/sample-apricot.img",
    "CPN, gzipped": gzipped,
  });
  const listings = (
    how: string,
    program: CommandLine,
  ): Case[] => [
    ...images.map(([kind, image]) => ({
      name: `${how}: ls ${kind}`,
      command: [...program, "ls", image],
      target: LISTING,
    })),
    // With no keys to read, the emulator stops at its first prompt.
    ...images.slice(0, 3).map(([kind, image]) => ({
      name: `${how}: emu ${kind} to the prompt`,
      command: [...program, "emu", image],
      target: PROMPT,
    })),
  ];

  const deno = [Deno.execPath(), "run", "-A"];
  const bare = [...deno, "--no-config"];
  const throughNode: Case[] = [
    { name: "empty Node script", command: ["node", empty] },
    {
      name: "npm launcher: ls CPN",
      command: ["node", projectPath("cli/launcher.cjs"), "ls", cpn],
      target: LISTING,
    },
  ];
  return [
    { name: "empty Deno script", command: [...bare, empty] },
    ...listings("bundle", [...bare, projectPath("dist/cli/main.js")]),
    ...listings("source", [...deno, projectPath("cli/main.ts")]),
    ...works(["node", empty]) ? throughNode : [],
  ];
}

function verdict(
  target: Target | undefined,
  ratio: number,
  megabytes?: number,
): string {
  if (!target) return "";
  if (ratio > target.ratio) return `missed: over ${target.ratio}`;
  if (megabytes === undefined) return "time met; memory needs GNU time";
  return megabytes < target.megabytes
    ? "met"
    : `missed: over ${target.megabytes} MB`;
}

function run({ runs, scratch }: Setting): string[] {
  const cases = casesIn(scratch);
  const results = measure(cases.map(({ command }) => command), runs);
  const rows = results.map(({ milliseconds, megabytes }, i) => {
    const ratio = milliseconds / results[0].milliseconds;
    return [
      cases[i].name,
      milliseconds.toFixed(1),
      ratio.toFixed(2),
      megabytes?.toFixed(0) ?? "?",
      verdict(cases[i].target, ratio, megabytes),
    ];
  });
  return [
    ...columns([["", "ms", "ratio", "MB", "target"], ...rows], [1, 2, 3]),
    "",
    "MB is the largest process. The npm launcher keeps Node waiting beside Deno,",
    "so add the empty Node script's memory to it.",
  ];
}

/** What short commands cost, which is nearly all start-up. */
export const startup: Benchmark = {
  about: "one ls, and the emulator's first prompt, beside an empty Deno script",
  run,
};
