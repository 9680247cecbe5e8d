import { toCodes } from "../../../lib/bytes.ts";
import { DRIVE_COUNT } from "../drives.ts";
import type { FileName } from "../file_name.ts";

const MAX_USER = 31;

/** A command has failed. Its message is shown, unless it has been already. */
export class CommandError extends Error {
  constructor(message: string, readonly shown = false) {
    super(message);
  }
}

export function abandoned(reason: string): CommandError {
  return new CommandError(`${reason} - abandoned`);
}

export function notFound({ text }: FileSpec): CommandError {
  return new CommandError(`File not found - '${text}'`);
}

/** A file name or pattern as it was typed. */
export interface FileSpec extends FileName {
  readonly text: string;
  /** As in an FCB: 0 if no drive was given, and 1 for A. */
  readonly driveCode: number;
  readonly hasName: boolean;
  readonly hasType: boolean;
}

/** What stands in square brackets. */
export interface Options {
  readonly letters: string;
  readonly user?: number;
}

function field(text: string, length: number): string {
  return text.replace(/\*.*/, "?".repeat(length)).slice(0, length).padEnd(
    length,
  );
}

/** Reads as much of a word as makes a file name; anything too long is cut. */
export function parseFileSpec(text: string, currentDrive: number): FileSpec {
  const [, letter, name, type] =
    /^(?:(.):)?([^.<>=;:[\]]*)(?:\.([^.<>=;:[\]]*))?/.exec(text) ?? [];
  const driveCode = letter ? letter.charCodeAt(0) - 0x40 & 0xff : 0;
  return {
    text,
    driveCode,
    drive: letter ? driveCode - 1 : currentDrive,
    characters: toCodes(field(name, 8) + field(type ?? "", 3)),
    hasName: name !== "",
    hasType: type !== undefined,
  };
}

export function checkUser(user: number): number {
  if (user > MAX_USER) throw abandoned(`User number > ${MAX_USER}`);
  return user;
}

/** The rest of a command line, read from the left. */
export class Arguments {
  constructor(public rest: string, readonly currentDrive: number) {}

  get isEmpty(): boolean {
    return this.rest.trim() === "";
  }

  /** Takes what a pattern matches, after any spaces. */
  take(pattern: RegExp): string | undefined {
    const rest = this.rest.trimStart();
    const found = pattern.exec(rest)?.[0];
    if (found !== undefined) this.rest = rest.slice(found.length);
    return found;
  }

  word(): string {
    return this.take(/^[^\s,[]*/) ?? "";
  }

  number(): number {
    const digits = this.take(/^\d+/);
    if (digits === undefined) throw abandoned("Illegal or missing number");
    return Number(digits) % 0x10000;
  }

  drive(): number {
    const letter = this.take(/^[A-P]\b:?/);
    if (!letter) throw abandoned("Illegal drive");
    return letter.charCodeAt(0) - 0x41;
  }

  /** With `wholeDrive`, a drive alone, or nothing, means all of its files. */
  file({ wholeDrive = false } = {}): FileSpec {
    const text = this.word();
    const spec = parseFileSpec(text, this.currentDrive);
    const legal = /^(.:)?[!-~]*$/.test(text) &&
      !/[<>=;:\]]|\..*\./.test(text.replace(/^.:/, "")) &&
      spec.drive >= 0 && spec.drive < DRIVE_COUNT;
    if (legal && spec.hasName) return spec;
    if (legal && wholeDrive && !spec.hasType) {
      return { ...spec, characters: toCodes("?".repeat(11)) };
    }
    throw new CommandError(`Illegal filename${text && ` - '${text}'`}`);
  }

  /** Letters from `allowed`, and a user number. */
  options(allowed: string): Options {
    const inside = this.take(/^\[[^\]]*\]?/)?.replace(/[[\]\s,]/g, " ") ?? "";
    const letters = inside.replace(/[\d ]/g, "");
    if ([...letters].some((letter) => !allowed.includes(letter))) {
      throw abandoned("Illegal option");
    }
    const user = /\d+/.exec(inside)?.[0];
    return {
      letters,
      user: user === undefined ? undefined : checkUser(Number(user)),
    };
  }

  separator(word: string): void {
    if (this.word() !== word) {
      throw new CommandError(`Separator not '${word}'.`);
    }
  }
}
