import type { Task } from "../../task.ts";
import { upperCase } from "../dos/files/names.ts";
import { type Builtin, CommandError } from "./builtin.ts";
import {
  firstWord,
  hasWildcards,
  splitPath,
  trim,
  words,
} from "./command_line.ts";
import type { Session } from "./session.ts";

const COMPARISON = /^[ \t]*([^ \t,;=]+)[ \t]*==[ \t]*([^ \t,;=]+)([^]*)$/;
const LOOP = /^[ \t]*(%[^ \t])[ \t]+IN[ \t]*\(([^)]*)\)[ \t]*DO[ \t]+([^]+)$/i;

function* echo(session: Session, tail: string): Task {
  const setting = upperCase(trim(tail));
  if (setting === "ON" || setting === "OFF") session.echo = setting === "ON";
  else if (setting) yield* session.print(`${tail.slice(1)}\n`);
  else yield* session.print(`ECHO is ${session.echo ? "on" : "off"}\n`);
}

/** Whether the condition at the start of the text holds, and what follows it. */
function test(session: Session, text: string): [holds: boolean, rest: string] {
  const comparison = COMPARISON.exec(text);
  if (comparison) return [comparison[1] === comparison[2], comparison[3]];
  const [keyword, afterKeyword] = firstWord(text);
  const [operand, rest] = firstWord(afterKeyword);
  switch (upperCase(keyword)) {
    case "NOT": {
      const [holds, command] = test(session, afterKeyword);
      return [!holds, command];
    }
    case "EXIST":
      return [session.filesMatching(operand).length > 0, rest];
    case "ERRORLEVEL":
      if (/^\d+$/.test(operand)) return [session.errorLevel >= +operand, rest];
  }
  throw new CommandError("Syntax error");
}

function* conditional(session: Session, tail: string): Task {
  const [holds, command] = test(session, tail);
  if (!trim(command)) throw new CommandError("Syntax error");
  if (holds) yield* session.dispatch(command);
}

function loop(session: Session, tail: string): void {
  const [, variable, set, command] = LOOP.exec(tail) ?? [];
  if (!command) throw new CommandError("Syntax error");
  if (session.loop) throw new CommandError("FOR cannot be nested");
  const expand = (item: string): string[] =>
    hasWildcards(item)
      ? session.filesMatching(item).map(({ name }) => splitPath(item)[0] + name)
      : [item];
  session.loop = words(set).flatMap(expand)
    .map((item) => command.split(variable).join(item));
}

function goTo(session: Session, tail: string): void {
  if (!session.batch || session.batch.goTo(tail)) return;
  session.abandonBatch();
  throw new CommandError("Label not found");
}

export const BATCH_COMMANDS: readonly Builtin[] = [
  {
    names: ["ECHO"],
    help: ["[ON|OFF|text]", "show text, or hide a batch file's lines"],
    run: echo,
  },
  {
    names: ["FOR"],
    help: ["%v IN (set) DO command", "repeat a command; %%v in a batch file"],
    run: loop,
  },
  { names: ["GOTO"], help: ["label", "go to the line :label"], run: goTo },
  {
    names: ["IF"],
    help: ["[NOT] test command", "test EXIST file, ERRORLEVEL n or a==b"],
    run: conditional,
  },
  {
    names: ["PAUSE"],
    help: ["", "wait for a key"],
    run: (session) => session.pause(),
  },
  { names: ["REM"], help: ["text", "do nothing"], run(): void {} },
  {
    names: ["SHIFT"],
    help: ["", "move %1 to %0, %2 to %1 and so on"],
    run: ({ batch }) => batch?.shift(),
  },
];
