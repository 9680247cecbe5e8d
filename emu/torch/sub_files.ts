import { fromCodes } from "../../lib/bytes.ts";
import { CTRL_Z } from "../../lib/text/disc_text.ts";
import { FatalError } from "./exits.ts";

const MAX_DEPTH = 64;

/** The command files in progress, which stand in for the keyboard. */
export class SubFiles {
  /** Innermost last, and none that has been read to its end. */
  #files: { readonly text: string; position: number }[] = [];

  get active(): boolean {
    return this.#files.length > 0;
  }

  /** `words` are the file's name and then its arguments, for `$0` to `$9`. */
  start(content: Uint8Array, words: readonly string[]): void {
    const end = content.indexOf(CTRL_Z);
    const text = fromCodes(end < 0 ? content : content.subarray(0, end))
      .replace(
        /\$([\d$])/g,
        (_, what) => what === "$" ? "$" : words[Number(what)] ?? "",
      );
    // A file that ends by running another has only blank lines left to give.
    this.#files = this.#files.filter(({ text, position }) =>
      /\S/.test(text.slice(position))
    );
    if (this.#files.length === MAX_DEPTH) {
      throw new FatalError("Command files are nested too deeply");
    }
    if (text) this.#files.push({ text, position: 0 });
  }

  next(): number | undefined {
    const file = this.#files.at(-1);
    if (!file) return undefined;
    const code = file.text.charCodeAt(file.position++);
    if (file.position === file.text.length) this.#files.pop();
    return code;
  }

  abandon(): void {
    this.#files = [];
  }
}
