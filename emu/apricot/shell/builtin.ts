import type { MaybeTask } from "../../task.ts";
import { DosError } from "../dos/call.ts";
import type { Session } from "./session.ts";

/** A command that the shell carries out itself. */
export interface Builtin {
  readonly names: readonly string[];
  readonly help: readonly [usage: string, purpose: string];
  /** DOS has no such command, so a program of that name comes first. */
  readonly isExtra?: boolean;
  /** The tail is all that follows the name, as it was typed. */
  run(session: Session, tail: string): MaybeTask;
}

/** Ends a command; the message goes to the screen, whatever is redirected. */
export class CommandError extends Error {}

/** A program has ended with a return code other than zero, and said why itself. */
export class ProgramFailed extends Error {
  constructor(code: number) {
    super(`return code ${code}`);
  }
}

/** The user is leaving the emulator. */
export class Quit extends Error {}

/** Does something with files, and words DOS's refusal as the command does. */
export function attempt<Result>(message: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof DosError ? new CommandError(message) : error;
  }
}
