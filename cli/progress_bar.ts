import { oneLine, writeError } from "./terminal.ts";

const WIDTH = 30;
const ERASE_LINE = "\r\x1b[K";

/** A bar on standard error, if that is a terminal. */
export class ProgressBar implements Disposable {
  readonly #enabled: boolean;
  #shown = -1;

  constructor(readonly label: string, readonly total: number, wanted = true) {
    this.#enabled = wanted && Deno.stderr.isTerminal() && !Deno.noColor;
  }

  update(done: number): void {
    const percent = Math.min(Math.floor(100 * done / (this.total || 1)), 100);
    if (!this.#enabled || percent === this.#shown) return;
    this.#shown = percent;
    const bar = ">".repeat(percent * WIDTH / 100).padEnd(WIDTH);
    writeError(
      `${ERASE_LINE}${oneLine(this.label).slice(-40)} [${bar}] ${percent}%`,
    );
  }

  /** Makes way for other output, until the next update. */
  clear(): void {
    if (this.#shown >= 0) writeError(ERASE_LINE);
    this.#shown = -1;
  }

  [Symbol.dispose](): void {
    this.clear();
  }
}
