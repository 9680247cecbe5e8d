import { decodeTimestamp } from "../../../lib/fs/apricot/timestamps.ts";
import { driveLetter } from "../../drive.ts";
import type { Task } from "../../task.ts";
import { type DirectoryEntry, FOLDER } from "../dos/files/entry.ts";
import { attempt, type Builtin, CommandError } from "./builtin.ts";
import { joinPath, parseArguments, splitPath } from "./command_line.ts";
import type { Session } from "./session.ts";

const PAGE_LINES = 23;
const WIDE_COLUMNS = 5;

function showName({ field }: DirectoryEntry): string {
  return `${field.slice(0, 8)} ${field.slice(8)}`;
}

function showStamp(stamp: number): string {
  const [year, month, day, hour, minute] =
    decodeTimestamp(stamp)?.split(/\D/) ?? [];
  if (!year) return "";
  const date = `${+month}-${day}-${year.slice(2)}`;
  const time = `${+hour % 12 || 12}:${minute}${+hour < 12 ? "a" : "p"}`;
  return date.padStart(10) + time.padStart(8);
}

function longLine(entry: DirectoryEntry): string {
  const size = entry.attributes & FOLDER ? "<DIR>   " : `${entry.size}`;
  return showName(entry) + size.padStart(9) + showStamp(entry.stamp);
}

function wideLines(entries: readonly DirectoryEntry[]): string[] {
  const lines: string[] = [];
  for (let i = 0; i < entries.length; i += WIDE_COLUMNS) {
    lines.push(entries.slice(i, i + WIDE_COLUMNS).map(showName).join("\t"));
  }
  return lines;
}

function showVolume(session: Session, drive: number): Task {
  const label = session.files.volumeLabel(drive);
  const ending = label ? `is ${label}` : "has no label";
  return session.print(`\n Volume in drive ${driveLetter(drive)} ${ending}\n`);
}

/** For DIR alone, a missing name or extension matches anything. */
function patternFor({ files }: Session, path: string): string {
  if (files.isDirectory(path)) return joinPath(path, "*.*");
  const [folder, name] = splitPath(path);
  return folder + name.replace(/^(?=\.)/, "*").replace(/^[^.]*$/, "$&.*");
}

function* list(session: Session, tail: string): Task {
  const { files } = session;
  const { names: [path = ""], switches } = parseArguments(tail, 0, 1, [
    "/P",
    "/W",
  ]);
  const drive = session.driveOf(path);
  const pattern = patternFor(session, path);
  yield* showVolume(session, drive);
  const [folder] = splitPath(attempt(
    "Invalid directory",
    () => files.fullPath(`${splitPath(pattern)[0]}*`),
  ));
  yield* session.print(` Directory of  ${folder.replace(/(?<!:)\\$/, "")}\n\n`);
  if (files.deviceNamed(pattern)) throw new CommandError("File not found");
  const entries = session.requireFiles(pattern, FOLDER);
  const lines = switches.includes("/W")
    ? wideLines(entries)
    : entries.map(longLine);
  for (const [i, line] of lines.entries()) {
    if (i > 0 && i % PAGE_LINES === 0 && switches.includes("/P")) {
      yield* session.pause();
    }
    yield* session.print(`${line}\n`);
  }
  const [count, free] = [entries.length, files.freeBytes(drive)]
    .map((number) => `${number}`.padStart(9));
  yield* session.print(`${count} File(s) ${free} bytes free\n`);
}

function* changeDirectory(session: Session, tail: string): Task {
  const [path = ""] = parseArguments(tail, 0, 1).names;
  const drive = session.driveOf(path);
  if (/^(.:)?$/.test(path)) {
    return yield* session.print(`${session.currentPath(drive)}\n`);
  }
  attempt("Invalid directory", () => session.files.changeDirectory(path));
}

function onlyPath(session: Session, tail: string): string {
  const [path] = parseArguments(tail, 1, 1).names;
  session.driveOf(path);
  return path;
}

export const DIRECTORY_COMMANDS: readonly Builtin[] = [
  {
    names: ["DIR"],
    help: ["[files] [/W] [/P]", "list files: wide, or a page at a time"],
    run: list,
  },
  {
    names: ["VOL"],
    help: ["[drive]", "show a disc's label"],
    run(session, tail): Task {
      const [path = ""] = parseArguments(tail, 0, 1).names;
      return showVolume(session, session.driveOf(path));
    },
  },
  {
    names: ["CD", "CHDIR"],
    help: ["[path]", "show or change the current directory"],
    run: changeDirectory,
  },
  {
    names: ["MD", "MKDIR"],
    help: ["path", "make a directory"],
    run: (session, tail) =>
      attempt(
        "Unable to create directory",
        () => session.files.makeDirectory(onlyPath(session, tail)),
      ),
  },
  {
    names: ["RD", "RMDIR"],
    help: ["path", "remove an empty directory"],
    run: (session, tail) =>
      attempt(
        "Invalid path, not directory,\nor directory not empty",
        () => session.files.removeDirectory(onlyPath(session, tail)),
      ),
  },
];
