import { listBasic } from "../../lib/basic/list.ts";
import { isProgram } from "../../lib/basic/program.ts";
import { tokeniseFile } from "../basic_files.ts";
import { defineCommand, defineGroup, option, toggle } from "../command.ts";
import { about, Failure, UsageError } from "../failure.ts";
import { writeOutputFile } from "../output_file.ts";
import { readFile, STDIO } from "../read_file.ts";
import { writeOutput } from "../terminal.ts";

// For `loadBasic`.
export * as basicFiles from "../basic_files.ts";

const outputFlag = option(
  "FILE",
  "where to write (default: standard output)",
  String,
  "o",
);

const list = defineCommand({
  brief: "Write a tokenised program as text",
  usage: "FILE",
  details:
    `What plain text would lose is written in braces, such as {&81} for a teletext
code, so that tokenise gives back the same bytes.`,
  examples: ["basic list GAME", "basic list GAME -o game.bas"],
  flags: {
    output: outputFlag,
    force: toggle("Replace the file that -o names", "f"),
  },
  run([path], { output = STDIO, force }): void {
    const listing = about(path, () => listBasic(readFile(path)), {
      "unrecognised":
        `for one on a disc, use "torchdisc cat IMAGE NAME --basic"`,
    });
    if (output === STDIO) return writeOutput(listing);
    const bytes = new TextEncoder().encode(listing);
    writeOutputFile(output, bytes, { source: path, force });
  },
});

const tokenise = defineCommand({
  brief: "Turn text into a program that BASIC can load",
  usage: "FILE",
  details: "Line numbers are optional, and keywords may be abbreviated.",
  examples: ["basic tokenise game.bas -o GAME"],
  flags: {
    output: outputFlag,
    encoding: option(
      "NAME",
      "the encoding of host text, if it is not Unicode",
      String,
    ),
    force: toggle(
      "Replace the file that -o names, and approximate characters",
      "f",
    ),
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
    writeOutputFile(output, program, { source: path, force });
  },
});

export default defineGroup({
  brief: "List and tokenise BBC BASIC programs",
  details: "For programs on a disc, cat, get and put take --basic.",
  examples: ["basic list GAME", "basic tokenise game.bas -o GAME"],
  commands: { list, tokenise },
});
