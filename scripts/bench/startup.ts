import { gzipSync } from "fflate";
import { fromFileUrl, join } from "../../cli/path.ts";
import { columns } from "../../cli/terminal.ts";
import type { Benchmark, Setting } from "./benchmark.ts";
import { type CommandLine, measure, works } from "./measure.ts";

const MAX_RATIO = 2;
const AIM_RATIO = 1.5;
const MAX_MEGABYTES = 80;

interface Case {
  readonly name: string;
  readonly command: CommandLine;
  /** Set on what is there only for comparison. */
  readonly baseline?: true;
}

function projectPath(path: string): string {
  return fromFileUrl(new URL(`../../${path}`, import.meta.url));
}

function casesIn(scratch: string): Case[] {
  const empty = join(scratch, "empty.js");
  Deno.writeTextFileSync(empty, "");
  const cpn = projectPath("testdata/sample-torch.dsd");
  const gzipped = join(scratch, "sample-torch.dsd.gz");
  Deno.writeFileSync(gzipped, gzipSync(Deno.readFileSync(cpn)));

  const images = Object.entries({
    "CPN": cpn,
    "DFS": projectPath("testdata/sample-bbc.ssd"),
    "Apricot": projectPath("testdata/sample-apricot.img"),
    "CPN, gzipped": gzipped,
  });
  const listings = (how: string, program: CommandLine): Case[] =>
    images.map(([kind, image]) => ({
      name: `${how}: ${kind}`,
      command: [...program, "ls", image],
    }));

  const deno = [Deno.execPath(), "run", "-A"];
  const bare = [...deno, "--no-config"];
  const throughNode: Case[] = [
    { name: "empty Node script", command: ["node", empty], baseline: true },
    {
      name: "npm launcher: CPN",
      command: ["node", projectPath("cli/launcher.cjs"), "ls", cpn],
    },
  ];
  return [
    { name: "empty Deno script", command: [...bare, empty], baseline: true },
    ...listings("bundle", [...bare, projectPath("dist/cli/main.js")]),
    ...listings("source", [...deno, projectPath("cli/main.ts")]),
    ...works(["node", empty]) ? throughNode : [],
  ];
}

function verdict(ratio: number, megabytes: number | undefined): string {
  if (ratio > MAX_RATIO) return "missed: too slow";
  if (megabytes === undefined) return "time met; memory needs GNU time";
  if (megabytes >= MAX_MEGABYTES) return "missed: too large";
  return ratio > AIM_RATIO ? "met" : "met, and the aim";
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
      cases[i].baseline ? "" : verdict(ratio, megabytes),
    ];
  });
  return [
    ...columns([["", "ms", "ratio", "MB", "target"], ...rows], [1, 2, 3]),
    "",
    "MB is the largest process. The npm launcher keeps Node waiting beside Deno,",
    "so add the empty Node script's memory to it.",
  ];
}

/** What one `ls` costs, which is nearly all start-up. */
export const startup: Benchmark = {
  about: `one ls; the target is at most ${MAX_RATIO}x an empty Deno script ` +
    `(aim ${AIM_RATIO}x) and under ${MAX_MEGABYTES} MB`,
  run,
};
