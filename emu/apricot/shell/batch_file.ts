import { upperCase } from "../dos/files/names.ts";
import { firstWord } from "./command_line.ts";
import { linesOf } from "./text.ts";

const LABEL = /^[ \t]*:(.*)/;
const LABEL_LENGTH = 8;

function labelIn(text: string): string {
  return upperCase(firstWord(text)[0]).slice(0, LABEL_LENGTH);
}

/** A batch file that is being obeyed. */
export class BatchFile {
  readonly #lines: string[];
  readonly #parameters: string[];
  #next = 0;

  /** The parameters start with the file's name, as it was typed. */
  constructor(bytes: Uint8Array, parameters: readonly string[]) {
    this.#lines = linesOf(bytes);
    this.#parameters = [...parameters];
  }

  /** The next command with its parameters and variables filled in, if any is left. */
  nextLine(variables: ReadonlyMap<string, string>): string | undefined {
    while (LABEL.test(this.#lines[this.#next] ?? "")) this.#next++;
    return this.#lines.at(this.#next++)?.replace(
      /%(?:(%)|(\d)|([^%]+)%)?/g,
      (_, percent?: string, digit?: string, name = "") =>
        percent ??
          (digit ? this.#parameters[+digit] : variables.get(upperCase(name))) ??
          "",
    );
  }

  shift(): void {
    this.#parameters.shift();
  }

  /** Returns whether there is such a label. */
  goTo(label: string): boolean {
    const wanted = labelIn(label.replace(/^[ \t]*:/, ""));
    const index = this.#lines.findIndex((line) => {
      const found = LABEL.exec(line);
      return found !== null && labelIn(found[1]) === wanted;
    });
    if (index >= 0) this.#next = index;
    return index >= 0;
  }
}
