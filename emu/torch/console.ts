import { toCodes } from "../../lib/bytes.ts";
import {
  BACKSPACE,
  BELL,
  CR,
  ctrl,
  CTRL_C,
  DELETE,
  ESCAPE,
  LF,
  TAB,
} from "../control_codes.ts";
import type { Task } from "../task.ts";
import { callBios } from "./bios.ts";
import type { Cpn } from "./cpn.ts";
import { Break, ColdBoot } from "./exits.ts";
import { CONSOLE_COLUMN } from "./memory_map.ts";

const [CTRL_P, CTRL_Q, CTRL_S] = [..."PQS"].map(ctrl);

/** An escape sequence: how many bytes follow, and the VDU codes that it becomes. */
type Sequence = readonly [
  parameters: number,
  translate: (...parameters: number[]) => number[],
];

const SEQUENCES: Readonly<Record<string, Sequence>> = {
  "+": [0, () => [9]],
  "!": [0, () => [11]],
  ">": [0, () => [30]],
  "*": [0, () => [22, 0]],
  ":": [
    2,
    (text, paper) => [19, 7, text & 15, 0, 0, 0, 19, 0, paper & 15, 0, 0, 0],
  ],
  "=": [2, (row, column) => [31, column - 32 & 0xff, row - 32 & 0xff]],
  "(": [0, () => [17, 0x87, 17, 0]],
  ")": [0, () => [17, 0x80, 17, 7]],
};

/** The BDOS's console: tabs, control codes, escape sequences and flow control. */
export class Console {
  /** What has followed an Escape so far. */
  #sequence?: number[];

  constructor(readonly cpn: Cpn) {}

  get column(): number {
    return this.cpn.memory[CONSOLE_COLUMN];
  }

  set column(column: number) {
    this.cpn.memory[CONSOLE_COLUMN] = column;
  }

  /** A key, with no echo. */
  read(): Task<number> {
    return callBios(this.cpn, "consoleIn");
  }

  /** Function 1. */
  *readEchoed(): Task<number> {
    const key = yield* this.read();
    yield* this.echo(key);
    return key;
  }

  /** Shows a key, which must not ring the bell or start an escape sequence. */
  echo(key: number): Task {
    return key === ESCAPE || key === BELL
      ? this.#caret(key)
      : this.show(key & 0x7f);
  }

  /** Function 2. */
  *write(character: number): Task {
    yield* this.#heedControlKeys();
    yield* this.show(character & 0x7f);
  }

  /** LF is a whole new line. */
  *writeText(text: string): Task {
    for (const code of toCodes(text.replaceAll("\n", "\r\n"))) {
      yield* this.write(code);
    }
  }

  /** Starts a new line unless it is at the start of one. */
  *freshLine(): Task {
    if (this.column !== 0) yield* this.writeText("\n");
  }

  /** Sends bytes straight to the VDU driver. */
  *raw(bytes: Iterable<number>): Task {
    for (const byte of bytes) yield* callBios(this.cpn, "consoleOut", byte);
  }

  /** Like `write`, but deaf to the keyboard. */
  *show(code: number): Task {
    if (this.cpn.base.superVdu?.claims(code)) return yield* this.raw([code]);
    if (this.#sequence) {
      return yield* this.#continueSequence(this.#sequence, code);
    }
    if (code === ESCAPE) return void (this.#sequence = []);
    if (code === TAB) {
      do yield* this.show(0x20); while (this.column % 8 !== 0);
      return;
    }
    if (code === CR) this.column = 0;
    else if (code === BACKSPACE || code === DELETE) this.column--;
    else if (code >= 0x20) this.column++;
    else if (code !== 0 && code !== BELL && code !== LF) {
      return yield* this.#caret(code);
    }
    yield* callBios(this.cpn, "consoleOut", code);
  }

  reset(): void {
    this.#sequence = undefined;
  }

  *#caret(code: number): Task {
    yield* this.show(0x5e);
    yield* this.show(code | 0x40);
  }

  *#continueSequence(sequence: number[], code: number): Task {
    sequence.push(code);
    const [first, ...parameters] = sequence;
    const [needed, translate] = SEQUENCES[String.fromCharCode(first)] ??
      [0, () => [ESCAPE, first]];
    if (parameters.length < needed) return;
    this.#sequence = undefined;
    yield* this.raw(translate(...parameters));
  }

  /** Ctrl-S holds output until Ctrl-Q; Ctrl-P turns the printer's echo on or off. */
  *#heedControlKeys(): Task {
    const { base } = this.cpn;
    const { keyboard } = base.bbc;
    let held = false;
    while (
      held || [CTRL_C, CTRL_P, CTRL_Q, CTRL_S].includes(keyboard.peek() ?? 0)
    ) {
      const key = yield* base.bbc.read();
      if (key === CTRL_P) base.togglePrinter();
      if (key === CTRL_S || key === CTRL_Q) held = key === CTRL_S;
      if (key === CTRL_C) yield* this.interrupt();
    }
  }

  /** Ctrl-C. */
  *interrupt(): Task {
    yield* this.#caret(CTRL_C);
    try {
      yield* callBios(this.cpn, "coldBoot");
    } catch (error) {
      if (!(error instanceof ColdBoot)) throw error;
    }
    throw new Break();
  }
}
