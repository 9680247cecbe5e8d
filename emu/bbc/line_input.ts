import { fromCodes } from "../../lib/bytes.ts";
import { BELL, CR, ctrl, DELETE } from "../control_codes.ts";
import type { Task } from "../task.ts";
import type { Bbc } from "./bbc.ts";

const CTRL_U = ctrl("U");
const MAX_LENGTH = 238;

/** What a line may hold. */
interface Rules {
  readonly length: number;
  readonly lowest: number;
  readonly highest: number;
  /** The key that abandons it. */
  readonly escape: number;
  /** Whether keys that are not kept are still shown, so that control codes act. */
  readonly echoesAll?: boolean;
}

/** The MOS's line editor. Returns the codes, or undefined if Escape ends it. */
export function* editLine(
  bbc: Bbc,
  read: () => Task<number>,
  { length, lowest, highest, escape, echoesAll }: Rules,
): Task<number[] | undefined> {
  const line: number[] = [];
  for (;;) {
    const key = yield* read();
    if (key === escape) return undefined;
    if (key === CR) break;
    if (key === DELETE || key === CTRL_U) {
      for (const _ of line.splice(key === DELETE ? -1 : 0)) {
        yield* bbc.writeVectored(DELETE);
      }
    } else if (line.length === length) {
      yield* bbc.writeVectored(BELL);
    } else {
      const kept = key >= lowest && key <= highest;
      if (kept) line.push(key);
      if (kept || echoesAll) yield* bbc.writeVectored(key);
    }
  }
  yield* bbc.writeText("\n");
  return line;
}

/** Reads a line of text; undefined if Escape ends it. */
export function* inputLine(
  bbc: Bbc,
  read = (): Task<number> => bbc.read(),
): Task<string | undefined> {
  const line = yield* editLine(bbc, read, {
    length: MAX_LENGTH,
    lowest: 0x20,
    highest: 0xff,
    escape: bbc.keyboard.escapeCharacter,
  });
  if (line) return fromCodes(line);
  yield* bbc.writeText("\n");
}
