import { hex } from "../../lib/text/format.ts";
import { CR, ESCAPE, LF, XOFF, XON } from "../../lib/xtalk/wire.ts";
import { writeError } from "../terminal.ts";

const NAMES: Readonly<Record<number, string>> = {
  [CR]: "CR",
  [LF]: "LF",
  [XON]: "XON",
  [XOFF]: "XOFF",
  [ESCAPE]: "ESC",
};

export type Speaker = "micro" | "host";

/** Shows the wire on standard error: a line for each record or turn. */
export class WireTrace implements Disposable {
  #speaker?: Speaker;
  #line = "";

  add(speaker: Speaker, byte: number): void {
    if (speaker !== this.#speaker) this.#flush();
    this.#speaker = speaker;
    this.#line += byte >= 0x20 && byte < 0x7f
      ? String.fromCharCode(byte)
      : `<${NAMES[byte] ?? hex(byte)}>`;
    if (byte === (speaker === "host" ? LF : CR)) this.#flush();
  }

  [Symbol.dispose](): void {
    this.#flush();
  }

  #flush(): void {
    if (this.#line) writeError(`${this.#speaker?.padEnd(5)} ${this.#line}\n`);
    this.#line = "";
  }
}
