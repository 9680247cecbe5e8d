import { codesFor, type Keyboard } from "./bbc/keyboard.ts";
import { type Clock, MILLISECOND } from "./clock.ts";
import type { Task } from "./task.ts";

const RETURN = 0x0d;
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
  nextText(): string | undefined {
    return this.#lines.shift();
  }

  /**
   * The keys of the next line, with its Return; none at the end. A line that a
   * program has put in the keyboard buffer goes before the script's own.
   */
  nextLine(keyboard: Keyboard): number[] {
    const keys: number[] = [];
    for (let key; (key = keyboard.readInserted()) !== undefined;) {
      if (keys.push(key) && key === RETURN) return keys;
    }
    const line = this.nextText();
    return line === undefined
      ? []
      : [...keys, ...[...line].flatMap(codesFor), RETURN];
  }
}
