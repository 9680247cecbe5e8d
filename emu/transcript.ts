/**
 * A console's text as plain lines with LF ends. Rubbing out and overprinting are
 * applied to the part of the line that has not yet been sent.
 */
export class Transcript {
  #line: string[] = [];
  #column = 0;
  /** How much of the line has gone to the sink. */
  #sent = 0;
  #finished = "";

  /** `canRetract` is for a terminal, where a backspace can undo what was sent. */
  constructor(
    readonly sink: (text: string) => void,
    readonly canRetract = false,
  ) {}

  print(character: string): void {
    if (this.#column < this.#sent) this.#retract(this.#column);
    while (this.#line.length < this.#column) this.#line.push(" ");
    this.#line[this.#column++] = character;
  }

  /** Rubs out the character before the cursor. */
  delete(): void {
    if (this.#column === 0) return;
    const atEnd = this.#column-- === this.#line.length;
    if (!atEnd) return;
    if (this.#column >= this.#sent) this.#line.pop();
    else if (this.canRetract) this.#retract(this.#column);
  }

  moveBy(columns: number): void {
    this.moveTo(this.#column + columns);
  }

  moveTo(column: number): void {
    this.#column = Math.max(column, 0);
  }

  newLine(): void {
    this.#finished += `${this.#line.slice(this.#sent).join("")}\n`;
    this.#line = [];
    this.#column = this.#sent = 0;
  }

  /** Ends the line, if there is anything on it. */
  breakLine(): void {
    if (this.#line.length > 0) this.newLine();
    this.#column = 0;
  }

  /** Sends the finished lines, and with `partial`, the one in progress too. */
  flush(partial: boolean): void {
    let text = this.#finished;
    this.#finished = "";
    if (partial) {
      text += this.#line.slice(this.#sent).join("");
      this.#sent = this.#line.length;
    }
    if (text) this.sink(text);
  }

  /** Makes the line from `column` on writable again. */
  #retract(column: number): void {
    if (this.canRetract) {
      this.#finished += "\b \b".repeat(this.#sent - column);
      this.#line.length = this.#sent = column;
    } else {
      const kept = this.#line.slice(0, column);
      this.newLine();
      this.#line = kept;
      this.#column = column;
    }
  }
}
