import { toCodes } from "../../lib/bytes.ts";
import { BACKSPACE, CR, ctrl, CTRL_C, DELETE, LF } from "../control_codes.ts";
import type { Task } from "../task.ts";
import type { Console } from "./console.ts";

/** A line that is being typed. */
class Line {
  readonly characters: number[] = [];
  /** The column at which each character on the present screen row began. */
  #columns: number[] = [];
  #margin: number;

  constructor(readonly console: Console) {
    this.#margin = console.column;
  }

  *add(character: number): Task {
    this.characters.push(character);
    this.#columns.push(this.console.column);
    yield* this.console.echo(character);
  }

  *rubOut(): Task {
    this.characters.pop();
    const column = this.#columns.pop() ?? this.console.column;
    while (this.console.column !== column) yield* this.console.show(DELETE);
  }

  *erase(): Task {
    while (this.characters.length > 0) yield* this.rubOut();
  }

  /** Goes on at the left of the next row, without ending the line. */
  *fold(): Task {
    this.#margin = 0;
    yield* this.#nextRow("");
  }

  /** Leaves a `#`, and starts again below with the first `kept` characters. */
  *restart(kept: number): Task {
    const characters = this.characters.splice(0).slice(0, kept);
    yield* this.#nextRow("#");
    for (const character of characters) yield* this.add(character);
  }

  *#nextRow(mark: string): Task {
    this.#columns = [];
    for (const code of toCodes(`${mark}\r\n${" ".repeat(this.#margin)}`)) {
      yield* this.console.show(code);
    }
  }
}

const EDITING_KEYS: Readonly<Record<number, (line: Line) => Task | void>> = {
  [BACKSPACE]: (line) => line.rubOut(),
  [DELETE]: (line) => line.rubOut(),
  [ctrl("E")]: (line) => line.fold(),
  [ctrl("P")]: (line) => line.console.cpn.base.togglePrinter(),
  [ctrl("R")]: (line) => line.restart(Infinity),
  [ctrl("U")]: (line) => line.restart(0),
  [ctrl("X")]: (line) => line.erase(),
  // Flow control has nothing to hold here, and NUL is no key.
  [ctrl("Q")]: () => {},
  [ctrl("S")]: () => {},
  0: () => {},
};

/**
 * Function 10: reads a line of up to `limit` characters, with editing. It also
 * ends after a `terminator`, which it keeps.
 */
export function* readLine(
  console: Console,
  limit: number,
  { terminator = -1, read = (): Task<number> => console.read() } = {},
): Task<number[]> {
  const line = new Line(console);
  const { characters } = line;
  while (characters.length < limit && characters.at(-1) !== terminator) {
    const key = (yield* read()) & 0x7f;
    if (key === CR || key === LF) break;
    if (key === CTRL_C && characters.length === 0) {
      yield* console.interrupt();
    }
    yield* (key in EDITING_KEYS ? EDITING_KEYS[key](line) : line.add(key)) ??
      [];
  }
  yield* console.show(CR);
  return characters;
}
