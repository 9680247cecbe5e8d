import { toCodes } from "../../../lib/bytes.ts";
import { driveLetter } from "../../drive.ts";
import type { Task } from "../../task.ts";
import { DosError } from "../dos/call.ts";
import { LONGEST_LINE } from "../dos/console.ts";
import type { Dos } from "../dos/dos.ts";
import type { DirectoryEntry } from "../dos/files/entry.ts";
import type { Files } from "../dos/files/files.ts";
import { upperCase } from "../dos/files/names.ts";
import { Handle } from "../dos/standard_io.ts";
import type { BatchFile } from "./batch_file.ts";
import { CommandError } from "./builtin.ts";

/** How much is sent to a device before the host gets a turn. */
const BURST = 512;

/** What the shell remembers between commands, and what commands do through it. */
export class Session {
  readonly files: Files;
  readonly variables: Map<string, string> = new Map([["PATH", ""]]);
  echo = true;
  errorLevel = 0;
  batch?: BatchFile;
  /** While a FOR runs, the commands that it has yet to give. */
  loop?: string[];

  constructor(
    readonly dos: Dos,
    /** Runs one command, whose redirections have been dealt with. */
    readonly dispatch: (command: string) => Task,
  ) {
    this.files = dos.files;
    // Programs that start a shell, COMMAND.COM among them, look for it here.
    const drive = driveLetter(this.files.currentDrive);
    this.variables.set("COMSPEC", `${drive}:\\COMMAND.COM`);
  }

  get environment(): string[] {
    return Array.from(this.variables, ([name, value]) => `${name}=${value}`);
  }

  abandonBatch(): void {
    if (this.batch) this.echo = true;
    this.batch = this.loop = undefined;
  }

  /** To standard output, with CR LF for each LF. */
  print(text: string): Task {
    return this.write(toCodes(text.replaceAll("\n", "\r\n")));
  }

  *write(bytes: Uint8Array, handle: number = Handle.output): Task {
    const isDevice = this.files.deviceAt(handle) !== undefined;
    for (let start = 0; start < bytes.length; start += BURST) {
      if (start > 0 && isDevice) yield;
      const part = bytes.subarray(start, start + BURST);
      if ((yield* this.files.write(handle, part)) === part.length) continue;
      // A device stops at Ctrl-Z.
      if (isDevice) return;
      throw new CommandError("Insufficient disk space");
    }
  }

  *ask(question: string, template?: string): Task<string> {
    yield* this.print(question);
    const answer = yield* this.dos.readLine(LONGEST_LINE, template);
    yield* this.write(toCodes("\n"));
    return answer;
  }

  *confirm(question: string): Task<boolean> {
    for (;;) {
      const [answer] = upperCase(yield* this.ask(`${question} (Y/N)? `)).trim();
      if (answer === "Y" || answer === "N") return answer === "Y";
    }
  }

  *pause(): Task {
    yield* this.print("Strike a key when ready . . . ");
    yield* this.dos.readKey();
    yield* this.print("\n");
  }

  /** The drive that a path names, or else the current one. It must have a disc. */
  driveOf(path: string): number {
    const drive = path[1] === ":"
      ? upperCase(path).charCodeAt(0) - 0x41
      : this.files.currentDrive;
    if (this.files.hasDrive(drive)) return drive;
    throw new CommandError("Invalid drive specification");
  }

  /** Such as `A:\DOCS`. */
  currentPath(drive: number = this.files.currentDrive): string {
    return `${driveLetter(drive)}:\\${this.files.currentDirectory(drive)}`;
  }

  /** A path that leads nowhere matches nothing. */
  filesMatching(path: string, attributes = 0): DirectoryEntry[] {
    try {
      return this.files.find(path, attributes);
    } catch (error) {
      if (error instanceof DosError) return [];
      throw error;
    }
  }

  /** There is at least one. */
  requireFiles(path: string, attributes = 0): DirectoryEntry[] {
    this.driveOf(path);
    const entries = this.filesMatching(path, attributes);
    if (entries.length === 0) throw new CommandError("File not found");
    return entries;
  }

  /** Whether two paths lead to one file, even by different drive letters. */
  isSameFile(...paths: [string, string]): boolean {
    if (paths.some((path) => !this.filesMatching(path)[0]?.source)) {
      return false;
    }
    const [a, b] = paths.map((path) => this.files.place(path));
    return a.drive.drive === b.drive.drive && a.folder === b.folder &&
      a.field === b.field;
  }
}
