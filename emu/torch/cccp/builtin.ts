import type { DiscErrorCode } from "../../../lib/errors.ts";
import { CTRL_C } from "../../control_codes.ts";
import type { MaybeTask, Task } from "../../task.ts";
import type { Cpn } from "../cpn.ts";
import type { Arguments } from "./arguments.ts";

export const CANNOT_CREATE = " Cannot Create File";

export function writeError(reason: DiscErrorCode): string {
  return `Write error (${reason.replaceAll("-", " ")})`;
}

/** One of the CCCP's own commands. */
export interface Builtin {
  readonly names: readonly string[];
  /** What follows the name, and what it does, for HELP. */
  readonly help: readonly [usage: string, purpose: string];
  run(cpn: Cpn, args: Arguments): MaybeTask;
}

/** Asks until the answer is Y or N. */
export function* confirm({ console }: Cpn, question: string): Task<boolean> {
  yield* console.writeText(`${question} ? `);
  for (;;) {
    const key = yield* console.read();
    if (key === CTRL_C) yield* console.interrupt();
    const answer = String.fromCharCode(key).toUpperCase();
    if (answer !== "Y" && answer !== "N") continue;
    yield* console.writeText(answer === "Y" ? "yes" : "no");
    return answer === "Y";
  }
}
