import { settle, type Task } from "../../task.ts";
import { upperCase } from "../dos/files/names.ts";
import { BATCH_COMMANDS } from "./batch_commands.ts";
import { BatchFile } from "./batch_file.ts";
import { type Builtin, CommandError, ProgramFailed } from "./builtin.ts";
import { CLOCK_COMMANDS } from "./clock_commands.ts";
import { hasWildcards, joinPath, splitPath, words } from "./command_line.ts";
import { DIRECTORY_COMMANDS } from "./directory.ts";
import { FILE_COMMANDS } from "./file_commands.ts";
import type { Session } from "./session.ts";
import { SYSTEM_COMMANDS } from "./system_commands.ts";

/** In the order in which they are tried. */
const EXTENSIONS = [".COM", ".EXE", ".BAT"];
/** What fits a PSP, with its Return. */
const MAX_TAIL = 126;

function help(session: Session): Task {
  const lines = BUILTINS.map(({ names, help: [usage, purpose] }) =>
    ` ${`${names.join(", ")} ${usage}`.padEnd(32)} ${purpose}\n`
  );
  return session.print(
    lines.sort().join("") +
      "B: changes drive. Any other word runs a .COM, .EXE or .BAT file.\n",
  );
}

const BUILTINS: readonly Builtin[] = [
  ...BATCH_COMMANDS,
  ...CLOCK_COMMANDS,
  ...DIRECTORY_COMMANDS,
  ...FILE_COMMANDS,
  ...SYSTEM_COMMANDS,
  { names: ["HELP"], help: ["", "show this"], isExtra: true, run: help },
];

/** Looks in the current directory and then along PATH, unless given a directory. */
function findProgram(session: Session, word: string): string | undefined {
  const [folder, name] = splitPath(word);
  if (!name || hasWildcards(word)) return undefined;
  const names = EXTENSIONS.map((extension) => name.split(".")[0] + extension)
    .filter((candidate) => !name.includes(".") || candidate === name);
  const folders = folder
    ? [folder]
    : ["", ...words(session.variables.get("PATH") ?? "")];
  return folders.flatMap((place) => names.map((n) => joinPath(place, n)))
    .find((path) => session.filesMatching(path)[0]?.source);
}

function* runProgram(session: Session, path: string, tail: string): Task {
  if (tail.length > MAX_TAIL) {
    throw new CommandError(`A program takes ${MAX_TAIL} characters at most`);
  }
  const code = yield* session.dos.execute(path, tail, session.environment);
  session.errorLevel = code;
  if (code !== 0 && !session.dos.processes.codeIsStray) {
    throw new ProgramFailed(code);
  }
}

/** Runs a built-in or a program, changes drive, or starts a batch file. */
export function* dispatch(session: Session, command: string): Task {
  const text = command.replace(/^[ \t,;=]+/, "");
  if (!text) return;
  // A built-in's name needs no space after it, as in CD.. and DIR/W.
  const [keyword = ""] = /^[A-Z]+(?![^ \t,;=/\\.+])/.exec(upperCase(text)) ??
    [];
  const builtin = BUILTINS.find(({ names }) => names.includes(keyword));
  const [word] = text.split(/[ \t,;=/+]/, 1);
  const tail = text.slice(word.length);
  const path = builtin && !builtin.isExtra
    ? undefined
    : findProgram(session, upperCase(word));
  if (path?.endsWith(".BAT")) {
    const parameters = [word, ...words(tail)];
    session.batch = new BatchFile(session.files.contents(path), parameters);
  } else if (path) {
    yield* runProgram(session, path, tail);
  } else if (builtin) {
    yield* settle(builtin.run(session, text.slice(keyword.length)));
  } else if (keyword === "CTTY") {
    throw new CommandError("CTTY is not emulated");
  } else {
    const drive = word[1] === ":" ? session.driveOf(word) : undefined;
    if (drive === undefined || !/^.:\\?$/.test(word)) {
      throw new CommandError("Bad command or file name");
    }
    session.files.currentDrive = drive;
  }
}
