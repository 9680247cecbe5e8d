import { DiscError, type DiscErrorCode } from "../lib/errors.ts";
import { oneLine, writeError } from "./terminal.ts";

export const EXIT_FAILURE = 1;
export const EXIT_USAGE = 2;

/** The command line itself is wrong. */
export class UsageError extends Error {}

/** A failure in its final words: the file, the cause and the way out. */
export class Failure extends Error {
  constructor(readonly subject: string, readonly problem: string) {
    super(`${subject}: ${problem}`);
  }
}

/** What to advise for each kind of error, where its message does not. */
export type Advice = Partial<Record<DiscErrorCode, string>>;

const ADVICE: Advice = {
  "damaged": `"torchdisc check" lists the damage`,
  "directory-full": "remove a file first",
  "disc-full": "remove some files, or use another disc",
  "exists": "--force replaces it",
  "fragmented": "add --compact",
  "locked": `"torchdisc attr IMAGE NAME --clear locked" allows changes`,
  "lossy": "--force stores the nearest character",
  "not-empty": "add --recursive",
  "not-found": `"torchdisc ls" lists the names`,
};

const HOST_PROBLEMS: Readonly<Record<string, string>> = {
  EADDRINUSE: "the port is in use; choose another",
  EACCES: "permission denied; check who owns it and its folder",
  EEXIST: "something of that name is in the way; move it first",
  EFBIG: "the file size limit was reached; raise it and try again",
  EISDIR: "it is a folder; name a file instead",
  ENOENT: "no such file or folder; check the path",
  ENOSPC: "the host's disc is full; free some space",
  ENOTDIR: "part of the path is not a folder; check the path",
  EROFS: "it is on a read-only file system; work on a copy",
};

function explain(error: unknown, advice: Advice): string {
  if (error instanceof DiscError) {
    const wayOut = { ...ADVICE, ...advice }[error.code];
    const suggestion = error.suggestion &&
      `try ${[wayOut, shellWord(error.suggestion)].filter(Boolean).join(" ")}`;
    return [error.message, suggestion ?? wayOut].filter(Boolean).join("; ");
  }
  if (!(error instanceof Error)) return String(error);
  const code = "code" in error ? String(error.code) : "";
  return HOST_PROBLEMS[code] ?? error.message.replace(/ \(os error.*/s, "");
}

function shellWord(word: string): string {
  return /^[\w.:/-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** Words an error as a failure of `subject`, unless it is worded already. */
export function failureOf(
  subject: string,
  error: unknown,
  advice: Advice = {},
): Error {
  if (error instanceof Failure || error instanceof UsageError) return error;
  return new Failure(subject, explain(error, advice));
}

/** Runs `action`, blaming `subject` for what goes wrong. */
export function about<T>(subject: string, action: () => T, advice?: Advice): T {
  try {
    return action();
  } catch (error) {
    throw failureOf(subject, error, advice);
  }
}

/** Prints the one line for an error, and makes the process exit with 1. */
export function reportFailure(error: unknown): void {
  const text = error instanceof Failure ? error.message : explain(error, {});
  writeError(`torchdisc: ${oneLine(text)}\n`);
  Deno.exitCode = EXIT_FAILURE;
}
