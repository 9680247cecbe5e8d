import type { Task } from "../../task.ts";
import { READ_ONLY } from "../dos/files/entry.ts";
import { fillIn, fromField, toField } from "../dos/files/names.ts";
import { attempt, type Builtin, CommandError } from "./builtin.ts";
import { joinPath, parseArguments, splitPath } from "./command_line.ts";
import { copy, readSource } from "./copy.ts";
import type { Session } from "./session.ts";

const CANNOT_RENAME = "Duplicate file name or File not found";

function* type(session: Session, tail: string): Task {
  const [path] = parseArguments(tail, 1, 1).names;
  const [folder] = splitPath(path);
  for (const { name } of session.requireFiles(path)) {
    yield* session.write(yield* readSource(session, folder + name, true));
  }
}

function* erase(session: Session, tail: string): Task {
  const { files } = session;
  const [path] = parseArguments(tail, 1, 1).names;
  const pattern = files.isDirectory(path) ? joinPath(path, "*.*") : path;
  const [folder, name] = splitPath(pattern);
  const entries = session.requireFiles(pattern);
  const isEverything = toField(name) === toField("*.*");
  if (isEverything && !(yield* session.confirm("Are you sure"))) return;
  const unlocked = entries.filter(({ attributes }) =>
    !(attributes & READ_ONLY)
  );
  for (const { name } of unlocked) {
    attempt("Access denied", () => files.delete(folder + name));
  }
  if (unlocked.length < entries.length) throw new CommandError("Access denied");
}

function rename(session: Session, tail: string): void {
  const [from, to] = parseArguments(tail, 2, 2).names;
  const [folder] = splitPath(from);
  const [newFolder, newName] = splitPath(to);
  const pattern = toField(newName);
  const drive = session.driveOf(from);
  const staysPut = newFolder === "" || newFolder === folder ||
    /^.:$/.test(newFolder) && session.driveOf(newFolder) === drive;
  if (!pattern || !staysPut) throw new CommandError("Invalid parameter");
  const entries = session.filesMatching(from);
  if (entries.length === 0) throw new CommandError(CANNOT_RENAME);
  for (const { name, field } of entries) {
    const target = folder + fromField(fillIn(pattern, field));
    attempt(CANNOT_RENAME, () => session.files.rename(folder + name, target));
  }
}

export const FILE_COMMANDS: readonly Builtin[] = [
  {
    names: ["COPY"],
    help: ["from[+more] [to] [/A] [/B]", "copy or join, as text or binary"],
    run: copy,
  },
  { names: ["DEL", "ERASE"], help: ["files", "delete files"], run: erase },
  { names: ["REN", "RENAME"], help: ["old new", "rename files"], run: rename },
  { names: ["TYPE"], help: ["file", "show a text file"], run: type },
];
