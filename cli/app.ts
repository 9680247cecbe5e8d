import {
  buildApplication,
  buildRouteMap,
  run,
  type StricliProcess,
  text_en,
} from "@stricli/core";
import manifest from "../deno.json" with { type: "json" };
import type { Command } from "./command.ts";
import { EXIT_USAGE, reportFailure, UsageError } from "./failure.ts";
import { oneLine, writeError, writeOutput } from "./terminal.ts";

const COMMANDS: Readonly<Record<string, () => Promise<{ default: Command }>>> =
  {
    ls: () => import("./commands/ls.ts"),
    get: () => import("./commands/get.ts"),
    put: () => import("./commands/put.ts"),
    cat: () => import("./commands/cat.ts"),
    new: () => import("./commands/new.ts"),
    rm: () => import("./commands/rm.ts"),
    mv: () => import("./commands/mv.ts"),
    attr: () => import("./commands/attr.ts"),
    mkdir: () => import("./commands/mkdir.ts"),
    info: () => import("./commands/info.ts"),
    map: () => import("./commands/map.ts"),
    label: () => import("./commands/label.ts"),
    dump: () => import("./commands/dump.ts"),
    check: () => import("./commands/check.ts"),
  };

const ABOUT = `Work with Torch CPN, BBC Micro DFS and ACT Apricot disc images.

Examples:
  torchdisc ls -l disc.ssd
  torchdisc get disc.ssd -o files
  torchdisc put disc.ssd HELLO --load 1900

"torchdisc COMMAND --help" explains each command.`;

/** Runs one command line, and sets the process's exit code. */
export async function runApp(words: readonly string[]): Promise<void> {
  const args = words[0] === "help" ? [...words.slice(1), "--help"] : words;
  // Loading only the command that was named keeps start-up short.
  const known = Object.hasOwn(COMMANDS, args[0]);
  const names = known ? [args[0]] : Object.keys(COMMANDS);
  const routes = Object.fromEntries(
    await Promise.all(
      names.map(async (name) =>
        [name, (await COMMANDS[name]()).default] as const
      ),
    ),
  );
  const help = `torchdisc${known ? ` ${args[0]}` : ""} --help`;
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
    onError(error: unknown): void {
      if (!(error instanceof UsageError)) return reportFailure(error);
      writeError(`${usage(error.message)}\n`);
      Deno.exitCode = EXIT_USAGE;
    },
  });
  if (complaints.length > 0) writeError(complaints[0]);
  if (process.exitCode || args.length === 0) Deno.exitCode = EXIT_USAGE;
}
