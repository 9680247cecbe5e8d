import { reportFailure } from "../failure.ts";
import { oneLine, warn, writeError } from "../terminal.ts";
import { PlainConsole } from "./plain_console.ts";
import { ScreenConsole } from "./screen_console.ts";

/** Enough to show what is wrong, without burying the output. */
const MAX_NOTICES = 20;

/** Warnings and failures. While the machine has the whole screen, they wait. */
export class Messages implements Disposable {
  readonly #seen = new Set<string>();
  readonly #held: (() => void)[] = [];

  constructor(
    readonly subject: string,
    readonly console: PlainConsole | ScreenConsole,
  ) {}

  readonly notice = (message: string): void => {
    if (this.#seen.has(message) || this.#seen.size === MAX_NOTICES) return;
    this.#seen.add(message);
    this.#say(message, () => warn(this.subject, message));
  };

  readonly fail = (error: Error): void =>
    this.#say(error.message, () => reportFailure(error));

  /** Says at once what the user must know in order to go on. */
  announce(message: string): void {
    if (this.console instanceof ScreenConsole) this.console.tell(message);
    else writeError(`${message}\n`);
  }

  readonly trace = (line: string): void => {
    if (this.console instanceof PlainConsole) this.console.show(false);
    writeError(`${oneLine(line)}\n`);
  };

  [Symbol.dispose](): void {
    for (const print of this.#held) print();
  }

  #say(message: string, print: () => void): void {
    this.#held.push(print);
    if (this.console instanceof ScreenConsole) this.console.tell(message);
  }
}
