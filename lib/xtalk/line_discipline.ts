// Terminal input as on the Edinburgh APM, after its note "APM Character handling".

import { TerminalOutput } from "./terminal_output.ts";
import { CR, ESCAPE, LF, XOFF, XON } from "./wire.ts";

/** The cyclic buffer has 100 bytes, and one stays empty to tell full from empty. */
const TYPE_AHEAD = 99;
/** With its terminator. */
const LINE_BUFFER = 96;

const ETX = 0x03;
const BS = 0x08;
const HT = 0x09;
const SI = 0x0f;
const DLE = 0x10;
const DC4 = 0x14;
const NAK = 0x15;
const CAN = 0x18;
const EM = 0x19;
const SUB = 0x1a;
const DEL = 0x7f;

/** The controls that reach the line editor. Any other draws a bell. */
const EDITING_CONTROLS: readonly number[] = [
  ETX,
  BS,
  HT,
  LF,
  CR,
  NAK,
  CAN,
  SUB,
  ESCAPE,
];
/** Marks a buffered character as exempt from any special meaning. */
const LITERAL = 0x100;

/** The bits of the terminal mode. */
export const TerminalMode = {
  noEcho: 1,
  noTerminatorEcho: 2,
  noLineBuffer: 4,
  noPaging: 8,
} as const;

/** A routine that yields until there is more input, or room for output. */
export type Reading<Result = void> = Generator<void, Result, void>;

/** Ctrl-Y or Ctrl-C has stopped what was running. */
export class Interrupt extends Error {}

/** Ctrl-Z has ended the input. */
export class EndOfInput extends Error {}

export interface TypedLine {
  readonly text: string;
  /** LF for Return, since the two are exchanged; CR for LF; or an escape sequence. */
  readonly terminator: string;
}

export class LineDiscipline {
  readonly output = new TerminalOutput();
  /** A bit for each control code that is to be an ordinary character. */
  exemptMask = 0;
  #mode = 0;
  #typeAhead: number[] = [];
  #afterDle = false;
  #afterReturn = false;
  #interrupted = false;

  get mode(): number {
    return this.#mode;
  }

  set mode(mode: number) {
    this.#mode = mode;
    this.output.paging = !(mode & TerminalMode.noPaging);
  }

  /** What the interrupt routine does with a byte from the terminal. */
  receive(byte: number): void {
    const { output } = this;
    const exempt = this.#afterDle ||
      byte < 0x20 && (this.exemptMask >>> byte & 1) === 1;
    this.#afterDle = false;
    if (exempt || byte >= 0x20) {
      return this.#buffer(exempt ? byte | LITERAL : byte);
    }
    if (byte === DLE) {
      this.#afterDle = true;
    } else if (byte === XON || byte === XOFF) {
      output.held = byte === XOFF;
      if (byte === XON && output.atPageEnd) output.advance("rest");
    } else if (byte === SI) {
      output.discarding = !output.discarding;
      if (output.discarding) this.#dropOutput();
    } else if (byte === EM) {
      this.#interrupt();
    } else if (byte === DC4) {
      output.freshLine();
      output.writeLine("There is no front panel.");
    } else if (byte !== CR && byte !== LF) {
      if (EDITING_CONTROLS.includes(byte)) this.#buffer(byte);
      else this.#bell();
    } else if (output.atPageEnd) {
      output.advance(byte === CR ? "line" : "page");
    } else {
      this.#buffer(byte === CR ? LF : CR);
    }
  }

  /** Throws if Ctrl-Y has been typed. */
  checkInterrupt(): void {
    if (!this.#interrupted) return;
    this.#interrupted = false;
    throw new Interrupt();
  }

  /** Waits until all that was written has gone. */
  *drain(): Reading {
    for (
      this.checkInterrupt();
      this.output.pending > 0;
      this.checkInterrupt()
    ) yield;
  }

  /** Prompts, and reads a line. Without line buffering, nothing can be rubbed out. */
  *readLine(prompt: string): Reading<TypedLine> {
    this.output.restart();
    this.output.write(prompt);
    let text = "";
    for (;;) {
      const code = yield* this.#symbol();
      if (code === ETX) throw new Interrupt();
      if (code === SUB) throw new EndOfInput();
      if (code === ESCAPE) {
        return { text, terminator: yield* this.#escapeSequence() };
      }
      // A terminal that ends its lines with CR LF has not typed a second line.
      if (code === CR && text === "" && this.#afterReturn) {
        this.#afterReturn = false;
        continue;
      }
      this.#afterReturn = code === LF;
      if (code === LF || code === CR) {
        if (!(this.#mode & TerminalMode.noTerminatorEcho)) this.#echo("\r\n");
        this.output.restart();
        return { text, terminator: String.fromCharCode(code) };
      }
      text = this.#mode & TerminalMode.noLineBuffer
        ? this.#append(text, code)
        : this.#edit(text, code);
    }
  }

  #edit(text: string, code: number): string {
    if (code === HT) return this.#append(this.#append(text, 0x20), 0x20);
    if (![DEL, CAN, BS, NAK].includes(code)) return this.#append(text, code);
    const kept = code === DEL ? text.slice(0, -1) : "";
    this.#echo("\b \b".repeat(text.length - kept.length));
    return kept;
  }

  #append(text: string, code: number): string {
    if (text.length === LINE_BUFFER - 1) {
      this.#bell();
      return text;
    }
    const character = String.fromCharCode(code & 0xff);
    this.#echo(character);
    return text + character;
  }

  /** Escape and one character, or two if the first is `?`. It is never echoed. */
  *#escapeSequence(): Reading<string> {
    let sequence = "\x1b";
    do sequence += String.fromCharCode((yield* this.#symbol()) & 0xff); while (
      sequence === "\x1b?"
    );
    return sequence;
  }

  *#symbol(): Reading<number> {
    for (;; yield) {
      this.checkInterrupt();
      // Input is still wanted, so a stray Ctrl-O does not silence the echo.
      this.output.discarding = false;
      const code = this.output.pending < TYPE_AHEAD * 16
        ? this.#typeAhead.shift()
        : undefined;
      if (code !== undefined) return code;
    }
  }

  #buffer(code: number): void {
    if (this.#typeAhead.length < TYPE_AHEAD) this.#typeAhead.push(code);
    else this.#bell();
  }

  #interrupt(): void {
    this.#interrupted = true;
    this.#typeAhead = [];
    this.output.held = false;
    this.#dropOutput();
  }

  #dropOutput(): void {
    this.output.drop();
    this.output.advance("page");
  }

  #echo(text: string): void {
    if (!(this.#mode & TerminalMode.noEcho)) this.output.write(text);
  }

  /** A flood of input must not build a backlog of bells without end. */
  #bell(): void {
    if (this.output.pending < TYPE_AHEAD * 32) this.output.write("\x07");
  }
}
