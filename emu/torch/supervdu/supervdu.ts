import type { Bbc } from "../../bbc/bbc.ts";
import { settle, type Task } from "../../task.ts";
import { Code, isPrintable } from "./codes.ts";
import {
  DEBUG_FUNCTIONS,
  PRINTER_FUNCTIONS,
  STREAM_FUNCTIONS,
} from "./general.ts";
import { GRAPHICS_FUNCTIONS } from "./graphics_stream.ts";
import { POPULAR_FUNCTIONS } from "./popular_stream.ts";
import type { EscapeFunction, EscapeFunctions, Reader } from "./sequence.ts";
import { OutputList, Stream } from "./streams.ts";
import { Terminal } from "./terminal.ts";
import { TERMINAL_FUNCTIONS } from "./terminal_stream.ts";

const [LF, CR, SPACE, CARET] = [0x0a, 0x0d, 0x20, 0x5e];

const FUNCTIONS: Readonly<Record<number, EscapeFunctions>> = {
  [Stream.popular]: POPULAR_FUNCTIONS,
  [Stream.terminal]: TERMINAL_FUNCTIONS,
  [Stream.graphics]: GRAPHICS_FUNCTIONS,
  [Stream.printer]: PRINTER_FUNCTIONS,
};

/**
 * What still counts as part of a terminator, after each byte of one. MBASIC
 * prints a space after a number, before the end of the line.
 */
const TERMINATOR_GOES_ON: Readonly<Record<number, number>> = {
  [SPACE]: CR,
  [CR]: LF,
};

type Call = readonly [called: EscapeFunction, args: number[]];

/** Reads what follows an Escape, as far as a character that names no function. */
function* readCall(functions: EscapeFunctions): Reader<Call | undefined> {
  const called = functions[String.fromCharCode(yield)];
  return called && [called, yield* called.read()];
}

/** The Torch's resident screen driver: a filter in front of the MOS's. */
export class SuperVdu {
  readonly streams = new OutputList();
  readonly terminal: Terminal;
  debugging = false;
  #sequence?: Reader<Call | undefined>;
  /** The byte that would continue the last sequence's terminator. */
  #restOfTerminator?: number;
  /** Whether a function has left the VDU driver waiting for parameters. */
  #spellingOut = false;

  constructor(readonly bbc: Bbc) {
    this.terminal = new Terminal(bbc);
  }

  /** Whether a byte, if it came next, would be part of an escape sequence. */
  claims(byte: number): boolean {
    return this.#sequence !== undefined || byte === Code.escape ||
      byte === this.#restOfTerminator;
  }

  /** Forgets a half-sent escape sequence. */
  abandonSequence(): void {
    this.#sequence = this.#restOfTerminator = undefined;
  }

  *write(byte: number): Task {
    if (byte === this.#restOfTerminator) {
      this.#restOfTerminator = TERMINATOR_GOES_ON[byte];
      return;
    }
    this.#restOfTerminator = undefined;
    if (this.#sequence) return yield* this.#continue(this.#sequence, byte);
    // A 27 among a VDU code's parameters is no Escape, unless it follows ESC e.
    const isParameter = this.bbc.vdu.queued > 0 && !this.#spellingOut;
    if (isParameter || byte !== Code.escape) return yield* this.#output(byte);
    this.#sequence = readCall(
      this.debugging
        ? DEBUG_FUNCTIONS
        : FUNCTIONS[this.streams.newest] ?? STREAM_FUNCTIONS,
    );
    this.#sequence.next();
  }

  *#continue(sequence: Reader<Call | undefined>, byte: number): Task {
    const { done, value: call } = sequence.next(byte);
    if (!done) return;
    this.#sequence = undefined;
    if (!call) {
      if (this.debugging) yield* this.#output(Code.escape);
      return yield* this.write(byte);
    }
    const [called, args] = call;
    if (called.terminated) this.#restOfTerminator = TERMINATOR_GOES_ON[byte];
    for (const code of (yield* settle(called.act(this, args))) ?? []) {
      yield* this.bbc.write(code);
    }
    this.#spellingOut = this.bbc.vdu.queued > 0;
  }

  *#output(byte: number): Task {
    const { bbc, streams } = this;
    if (this.debugging && !isPrintable(byte)) {
      yield* this.#output(CARET);
      return yield* this.#output(byte ^ 0x40);
    }
    if (streams.has(Stream.printer)) bbc.print(byte);
    if (bbc.vdu.queued > 0) yield* bbc.write(byte);
    else if (streams.hasTerminal) yield* this.terminal.write(byte);
    else if (streams.has(Stream.graphics)) yield* this.#label(byte);
    this.#spellingOut &&= bbc.vdu.queued > 0;
  }

  /** Writes text at the graphics cursor. */
  *#label(byte: number): Task {
    const isText = byte >= SPACE || byte >= Code.left && byte <= CR;
    const codes = isText
      ? [Code.textAtGraphicsCursor, byte, Code.textAtTextCursor]
      : [byte];
    for (const code of codes) yield* this.bbc.write(code);
  }
}
