import type { Task } from "../../task.ts";
import { upperCase } from "../dos/files/names.ts";
import { type Builtin, CommandError, Quit } from "./builtin.ts";
import { trim } from "./command_line.ts";
import { VERSION } from "./prompt.ts";
import type { Session } from "./session.ts";

/** The most that DOS passes to a program. */
const ENVIRONMENT_SIZE = 0x7ff0;
const LEADING_SEPARATORS = /^[ \t=]+/;

/** An empty value removes the variable. */
function assign(session: Session, name: string, value: string): void {
  const { variables, environment } = session;
  const growth = `${name}=${value}`.length - (variables.get(name)?.length ?? 0);
  if (value && environment.join().length + growth > ENVIRONMENT_SIZE) {
    throw new CommandError("Out of environment space");
  }
  variables.delete(name);
  if (value) variables.set(name, value);
}

function* set(session: Session, tail: string): Task {
  if (!trim(tail)) {
    for (const line of session.environment) yield* session.print(`${line}\n`);
    return;
  }
  const [, name, value] = /^[ \t]*([^= \t][^=]*)=([^]*)$/.exec(tail) ?? [];
  if (!name) throw new CommandError("Syntax error");
  assign(session, upperCase(name), value);
}

function* path(session: Session, tail: string): Task {
  const value = upperCase(trim(tail.replace(LEADING_SEPARATORS, "")));
  if (value) return assign(session, "PATH", value === ";" ? "" : value);
  const current = session.variables.get("PATH");
  yield* session.print(current ? `PATH=${current}\n` : "No Path\n");
}

function toggle(
  name: string,
  setting: "breakChecking" | "verify",
  purpose: string,
): Builtin {
  function* run(session: Session, tail: string): Task {
    const { dos } = session;
    const word = upperCase(trim(tail.replace(LEADING_SEPARATORS, "")));
    if (word === "ON" || word === "OFF") dos[setting] = word === "ON";
    else if (word) throw new CommandError("Must specify ON or OFF");
    else yield* session.print(`${name} is ${dos[setting] ? "on" : "off"}\n`);
  }
  return { names: [name], help: ["[ON|OFF]", purpose], run };
}

function quit(): never {
  throw new Quit();
}

export const SYSTEM_COMMANDS: readonly Builtin[] = [
  toggle("BREAK", "breakChecking", "look for Ctrl-C at every DOS call"),
  toggle("VERIFY", "verify", "set the flag for verifying writes"),
  {
    names: ["CLS"],
    help: ["", "clear the screen"],
    run: (session) => session.print("\x1b[2J\x1b[H"),
  },
  { names: ["EXIT"], help: ["", "leave the emulator"], run: quit },
  { names: ["QUIT"], help: ["", "the same as EXIT"], isExtra: true, run: quit },
  {
    names: ["PATH"],
    help: ["[path;path]", "show or set where programs are sought"],
    run: path,
  },
  {
    names: ["PROMPT"],
    help: ["[text]", "set the prompt, such as $p$g"],
    run: (session, tail) =>
      assign(session, "PROMPT", tail.replace(LEADING_SEPARATORS, "")),
  },
  { names: ["SET"], help: ["[name=value]", "show or set variables"], run: set },
  {
    names: ["VER"],
    help: ["", "show the version"],
    run: (session) => session.print(`\n${VERSION}, emulated by torchdisc\n`),
  },
];
