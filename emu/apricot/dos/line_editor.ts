import { toCodes } from "../../../lib/bytes.ts";
import {
  BACKSPACE,
  BELL,
  CR,
  DELETE,
  ESCAPE,
  LF,
  TAB,
} from "../../control_codes.ts";
import type { Task } from "../../task.ts";

const CANCEL = 0x18;
export const END_MARK = 0x1a;

/** Where a line is typed and shown. */
export interface LineTerminal {
  column(): number;
  read(): Task<number>;
  write(byte: number): Task;
}

/** A line that is being typed, over a template: as a rule, the line before. */
class Line {
  readonly characters: number[] = [];
  inserting = false;
  /** How far through the template it has got. */
  position = 0;
  /** How many columns each character took. */
  #widths: number[] = [];
  readonly #margin: number;

  constructor(
    readonly terminal: LineTerminal,
    readonly limit: number,
    public template: readonly number[],
  ) {
    this.#margin = terminal.column();
  }

  *add(character: number): Task {
    const { terminal } = this;
    if (this.characters.length >= this.limit) {
      return yield* terminal.write(BELL);
    }
    this.characters.push(character);
    if (!this.inserting) this.position++;
    const isControl = character < 0x20 && character !== TAB;
    this.#widths.push(
      character === TAB ? 8 - terminal.column() % 8 : isControl ? 2 : 1,
    );
    if (isControl) yield* this.show("^");
    yield* terminal.write(isControl ? character + 0x40 : character);
  }

  *rubOut(): Task {
    if (this.characters.pop() === undefined) return;
    if (!this.inserting && this.position > 0) this.position--;
    yield* this.show("\b \b".repeat(this.#widths.pop() ?? 0));
  }

  *copy(count: number): Task {
    this.inserting = false;
    const room = this.limit - this.characters.length;
    const end = this.position + Math.min(count, room);
    for (const code of this.template.slice(this.position, end)) {
      yield* this.add(code);
    }
  }

  skip(count: number): void {
    this.position += count;
  }

  /** Reads a key, and says how far on it next comes in the template. */
  *distanceToKey(): Task<number> {
    const key = yield* this.terminal.read();
    const found = this.template.indexOf(key, this.position + 1);
    return found < 0 ? 0 : found - this.position;
  }

  /** Leaves a mark, and starts again below. */
  *restart(mark: string): Task {
    this.characters.length = this.#widths.length = this.position = 0;
    this.inserting = false;
    yield* this.show(`${mark}\r\n${" ".repeat(this.#margin)}`);
  }

  *show(text: string): Task {
    for (const code of toCodes(text)) yield* this.terminal.write(code);
  }
}

/** DOS's template keys, and the cursor keys, by the letter that follows Escape. */
function* edit(line: Line, letter: string): Task {
  switch (letter) {
    case "S":
    case "C":
      return yield* line.copy(1);
    case "T":
      return yield* line.copy(yield* line.distanceToKey());
    case "U":
    case "A":
      return yield* line.copy(Infinity);
    case "V":
      return line.skip(1);
    case "W":
      return line.skip(yield* line.distanceToKey());
    case "D":
      return yield* line.rubOut();
    case "E":
      return yield* line.restart("\\");
    case "J":
      line.template = [...line.characters];
      return yield* line.restart("@");
    case "R":
      return yield* line.add(END_MARK);
    case "P":
    case "Q":
      line.inserting = letter === "P";
  }
}

/** Function 0Ah: reads up to `limit` characters and a Return, which is echoed. */
export function* editLine(
  terminal: LineTerminal,
  limit: number,
  template: Iterable<number>,
): Task<Uint8Array> {
  const line = new Line(terminal, limit, [...template]);
  let key = yield* terminal.read();
  // In a file, this is left over from the end of the line before.
  if (key === LF) key = yield* terminal.read();
  for (; key !== CR; key = yield* terminal.read()) {
    if (key === BACKSPACE || key === DELETE) yield* line.rubOut();
    else if (key === CANCEL) yield* line.restart("\\");
    else if (key === LF) yield* line.show("\r\n");
    else if (key !== ESCAPE) yield* line.add(key);
    else yield* edit(line, String.fromCharCode(yield* terminal.read()));
  }
  yield* terminal.write(CR);
  return Uint8Array.from(line.characters);
}
