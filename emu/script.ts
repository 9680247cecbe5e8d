import { type Clock, MILLISECOND } from "./clock.ts";
import type { Task } from "./task.ts";

const COMMAND_TIME = 10 * MILLISECOND;

/** The command lines of a scripted run. */
export class Script {
  readonly #lines: string[];

  constructor(commands: readonly string[]) {
    this.#lines = commands.flatMap((text) => text.split(/\r\n?|\n/));
  }

  /** Lets time pass, so that even a command file that only runs itself times out. */
  static *betweenCommands(clock: Clock): Task {
    clock.spend(COMMAND_TIME);
    yield;
  }

  /** The next line as it was given; undefined at the end. */
  nextLine(): string | undefined {
    return this.#lines.shift();
  }
}
