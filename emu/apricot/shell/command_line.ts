import { upperCase } from "../dos/files/names.ts";
import { CommandError } from "./builtin.ts";

/** One command of a pipeline, less its redirections. */
export interface Stage {
  text: string;
  input?: string;
  output?: { readonly path: string; readonly append: boolean };
}

const TOKEN = /"[^"]*"|\||(<|>>?)[ \t]*([^ \t,;=<>|]*)|[^]/g;
const FIRST_WORD = /^[ \t,;=]*([^ \t,;=]*)([^]*)$/;

/** Splits a line at its pipes. Double quotes hide `<`, `>` and `|`. */
export function parsePipeline(line: string): Stage[] {
  let stage: Stage = { text: "" };
  const stages = [stage];
  for (const [token, arrow, path] of line.matchAll(TOKEN)) {
    if (token === "|") stages.push(stage = { text: "" });
    else if (!arrow) stage.text += token;
    else if (!path) throw new CommandError("Syntax error");
    else if (arrow === "<") stage.input = path;
    else stage.output = { path, append: arrow === ">>" };
  }
  if (stages.length > 1 && stages.some(({ text }) => !trim(text))) {
    throw new CommandError("Syntax error");
  }
  return stages;
}

/** Unlike `String.trim`, it leaves the machine's upper codes alone. */
export function trim(text: string): string {
  return text.replace(/^[ \t]+|[ \t]+$/g, "");
}

export function words(text: string): string[] {
  return text.match(/[^ \t,;=]+/g) ?? [];
}

export function firstWord(text: string): [word: string, rest: string] {
  const [, word = "", rest = ""] = FIRST_WORD.exec(text) ?? [];
  return [word, rest];
}

/** A built-in's arguments in upper case, once checked against what it takes. */
export function parseArguments(
  tail: string,
  least: number,
  most: number,
  allowedSwitches: readonly string[] = [],
): { names: string[]; switches: string[] } {
  const all = words(upperCase(tail).replaceAll("/", " /"));
  const switches = all.filter((word) => word.startsWith("/"));
  const names = all.filter((word) => !word.startsWith("/"));
  if (switches.some((word) => !allowedSwitches.includes(word))) {
    throw new CommandError("Invalid parameter");
  }
  if (names.length < least || names.length > most) {
    throw new CommandError("Invalid number of parameters");
  }
  return { names, switches };
}

/** A path's drive and directories, with their last separator, and its name. */
export function splitPath(path: string): [folder: string, name: string] {
  const start = Math.max(path.lastIndexOf("\\"), path.lastIndexOf(":")) + 1;
  return [path.slice(0, start), path.slice(start)];
}

export function joinPath(folder: string, name: string): string {
  return /(^|[:\\])$/.test(folder) ? folder + name : `${folder}\\${name}`;
}

export function hasWildcards(path: string): boolean {
  return /[*?]/.test(path);
}
