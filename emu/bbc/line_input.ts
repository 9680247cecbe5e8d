import { fromCodes } from "../../lib/bytes.ts";
import type { Task } from "../task.ts";
import type { Bbc } from "./bbc.ts";

const BELL = 0x07;
const RETURN = 0x0d;
const CTRL_U = 0x15;
const DELETE = 0x7f;
const MAX_LENGTH = 238;

/** Reads a line with the MOS's editing; undefined if Escape ends it. */
export function* inputLine(
  bbc: Bbc,
  read = (): Task<number> => bbc.read(),
): Task<string | undefined> {
  const line: number[] = [];
  for (;;) {
    const key = yield* read();
    if (key === RETURN || key === bbc.keyboard.escapeCharacter) {
      yield* bbc.writeText("\n");
      return key === RETURN ? fromCodes(line) : undefined;
    }
    if (key === DELETE || key === CTRL_U) {
      for (const _ of line.splice(key === DELETE ? -1 : 0)) {
        yield* bbc.write(DELETE);
      }
    } else if (line.length === MAX_LENGTH) {
      yield* bbc.write(BELL);
    } else if (key >= 0x20) {
      line.push(key);
      yield* bbc.write(key);
    }
  }
}
