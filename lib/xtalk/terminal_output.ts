import { CR, LF } from "./wire.ts";

const FIRST_PAGE = 22;
const NEXT_PAGE = 23;

/** What a host has still to send, held by XOFF and by paging, or dropped by Ctrl-O. */
export class TerminalOutput {
  /** XOFF has been received. */
  held = false;
  /** Ctrl-O has been typed. */
  discarding = false;
  paging = true;
  #queue: number[] = [];
  #position = 0;
  #linesLeft = FIRST_PAGE;
  #column = 0;

  get pending(): number {
    return this.#queue.length - this.#position;
  }

  /** Whether a full page is waiting for the reader. */
  get atPageEnd(): boolean {
    return this.paging && this.#linesLeft <= 0;
  }

  /** One byte for each character. */
  write(text: string): void {
    if (this.discarding) return;
    for (let i = 0; i < text.length; i++) {
      const byte = text.charCodeAt(i);
      this.#queue.push(byte);
      if (byte === CR) this.#column = 0;
      else if (byte >= 0x20) this.#column++;
    }
  }

  writeLine(text = ""): void {
    this.write(`${text}\r\n`);
  }

  /** Ends the line unless nothing has been written on it. */
  freshLine(): void {
    if (this.#column > 0) this.writeLine();
  }

  next(): number | undefined {
    if (this.held || this.atPageEnd || this.pending === 0) return undefined;
    const byte = this.#queue[this.#position++];
    if (this.pending === 0) this.#empty();
    if (byte === LF) this.#linesLeft--;
    return byte;
  }

  drop(): void {
    if (this.pending > 0) this.#column = 1;
    this.#empty();
  }

  /** Input has been asked for, which starts a new page and ends Ctrl-O. */
  restart(): void {
    // Lines that are still to go belong to the page before.
    const unsent = this.#queue.slice(this.#position).filter((byte) =>
      byte === LF
    );
    this.#linesLeft = FIRST_PAGE + unsent.length;
    this.discarding = false;
  }

  /** At the end of a page, Return shows a line, LF a page and XON all the rest. */
  advance(by: "line" | "page" | "rest"): void {
    this.#linesLeft = { line: 1, page: NEXT_PAGE, rest: Infinity }[by];
  }

  #empty(): void {
    this.#queue = [];
    this.#position = 0;
  }
}
