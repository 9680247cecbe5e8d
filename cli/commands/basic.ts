import { listBasic } from "../../lib/basic/list.ts";
import { isProgram } from "../../lib/basic/program.ts";
import { createFile, overwriteFile } from "../atomic_file.ts";
import { tokeniseFile } from "../basic_files.ts";
import { defineCommand, defineGroup, option, toggle } from "../command.ts";
import { about, Failure, UsageError } from "../failure.ts";
import { isSameFile, lookAt, readFile, STDIO } from "../read_file.ts";
import { writeOutput } from "../terminal.ts";

// For `loadBasic`.
export * as basicFiles from "../basic_files.ts";

const list = defineCommand({
  brief: "Write a tokenised program as text",
  usage: "FILE",
  details:
    `What plain text would lose is written in braces, such as {&81} for a teletext
code, so that tokenise gives back the same bytes.`,
  examples: ["basic list GAME > game.bas"],
  flags: {},
  run: ([path]) =>
    writeOutput(about(path, () => listBasic(readFile(path)), {
      "unrecognised":
        `for one on a disc, use "torchdisc cat IMAGE NAME --basic"`,
    })),
});

function assertMayWrite(path: string, source: string, force: boolean): void {
  const found = lookAt(path);
  if (found && source !== STDIO && isSameFile(found, lookAt(source))) {
    throw new Failure(path, "it is the source; choose another file with -o");
  }
  if (found?.isDirectory) {
    throw new Failure(path, "it is a folder; name a file instead");
  }
  if (!force && lookAt(path, false)) {
    throw new Failure(path, "it already exists; --force replaces it");
  }
}

const tokenise = defineCommand({
  brief: "Turn text into a program that BASIC can load",
  usage: "FILE",
  details: "Line numbers are optional, and keywords may be abbreviated.",
  examples: ["basic tokenise game.bas -o GAME"],
  flags: {
    output: option("FILE", "where to write (default: a pipe)", String, "o"),
    encoding: option("NAME", "the encoding, if it is not Unicode", String),
    force: toggle("Replace the file, and approximate characters", "f"),
  },
  run([path], flags): void {
    const { output = STDIO, force } = flags;
    if (output === STDIO && Deno.stdout.isTerminal()) {
      throw new UsageError("tokens cannot go to a terminal: add -o FILE");
    }
    const source = about(path, () => readFile(path));
    if (isProgram(source)) {
      throw new Failure(
        path,
        `it is tokenised already; "torchdisc basic list" shows it`,
      );
    }
    const program = about(path, () => tokeniseFile(path, source, flags));
    if (output === STDIO) return writeOutput(program);
    about(output, () => {
      assertMayWrite(output, path, force);
      (force ? overwriteFile : createFile)(output, program);
    });
  },
});

export default defineGroup({
  brief: "List and tokenise BBC BASIC programs",
  details: "For programs on a disc, cat, get and put take --basic.",
  examples: ["basic list GAME", "basic tokenise game.bas -o GAME"],
  commands: { list, tokenise },
});
