import {
  buildApplication,
  buildRouteMap,
  run,
  type StricliProcess,
  text_en,
} from "@stricli/core";
import manifest from "../deno.json" with { type: "json" };
import type { Command, Commands } from "./command.ts";
import { entryPoint } from "./entry_point.ts";
import { EXIT_USAGE, reportFailure, UsageError } from "./failure.ts";
import { oneLine, writeError, writeOutput } from "./terminal.ts";

/** Each has a file of that name in `commands/`. */
const COMMANDS: readonly string[] =
  "ls get put cat new rm mv cp attr mkdir info map label dump check convert repair undelete compact basic mmb emu transfer completions"
    .split(
      " ",
    );

async function loadCommand(name: string): Promise<[string, Command]> {
  return [name, (await import(entryPoint(`commands/${name}`))).default];
}

async function loadCommands(names: readonly string[]): Promise<Commands> {
  return Object.fromEntries(await Promise.all(names.map(loadCommand)));
}

const ABOUT = `Work with Torch CPN, BBC Micro DFS and ACT Apricot disc images.

Examples:
  torchdisc ls -l disc.ssd
  torchdisc get disc.ssd -o files
  torchdisc put disc.ssd HELLO --load 1900

"torchdisc COMMAND --help" explains each command.`;

/** Runs one command line, and sets the process's exit code. */
export async function runApp(words: readonly string[]): Promise<void> {
  const args = words[0] === "help" ? [...words.slice(1), "--help"] : words;
  const known = COMMANDS.includes(args[0]);
  const routes = await loadCommands(known ? [args[0]] : COMMANDS);
  const route = known ? routes[args[0]] : undefined;
  const isGroup = route !== undefined && "getRoutingTargetForInput" in route;
  const depth = isGroup && route.getRoutingTargetForInput(args[1])
    ? 2
    : Number(known);
  const help = ["torchdisc", ...args.slice(0, depth), "--help"].join(" ");
  const usage = (message: string): string =>
    `torchdisc: ${oneLine(message).replace(/\?$/, "")}; see "${help}"`;

  const app = buildApplication(
    buildRouteMap({ routes, docs: { brief: ABOUT } }),
    {
      name: "torchdisc",
      versionInfo: { currentVersion: manifest.version },
      scanner: { allowArgumentEscapeSequence: true },
      documentation: { onlyRequiredInUsageLine: true },
      localization: {
        text: {
          ...text_en,
          exceptionWhileParsingArguments: (error) =>
            usage(
              String(error instanceof Error ? error.message : error)
                .replace(/^No \w+ registered for/, "there is no flag")
                .replace(
                  /^Failed to parse (.*) for (\S+):/s,
                  "--$2 cannot be $1:",
                ),
            ),
          noCommandRegisteredForInput: ({ input, corrections }) =>
            usage(
              `there is no command ${input}` +
                (corrections.length > 0
                  ? `; try ${corrections.join(" or ")}`
                  : ""),
            ),
        },
      },
    },
  );

  // Stricli writes a line for each fault in the arguments; the first is enough.
  const complaints: string[] = [];
  const process: StricliProcess = {
    stdout: { write: writeOutput },
    stderr: { write: (text) => complaints.push(text) },
  };
  await run(app, args, {
    process,
    commands: () => loadCommands(COMMANDS),
    onError(error: unknown): void {
      if (!(error instanceof UsageError)) return reportFailure(error);
      writeError(`${usage(error.message)}\n`);
      Deno.exitCode = EXIT_USAGE;
    },
  });
  if (complaints.length > 0) writeError(complaints[0]);
  const incomplete = args.length === (isGroup ? 1 : 0);
  if (process.exitCode || incomplete) Deno.exitCode = EXIT_USAGE;
}
