import { CR, SPACE } from "../../control_codes.ts";
import { wordAt } from "../../words.ts";
import { MosError } from "../mos_error.ts";
import { Workspace } from "./addresses.ts";

const QUOTE = 0x22;
const BAR = 0x7c;
const TOP_BIT_MARK = 0x21;
const DELETE_MARK = 0x3f;
const QUOTED = 0x80;
const KEEPS_SPACES = 0x40;

/** A character, the offset to go on from, and whether the string has ended. */
interface Step {
  readonly a: number;
  readonly y: number;
  readonly ended: boolean;
}

function badString(): MosError {
  return new MosError(0xfd, "Bad string");
}

function characterAt(memory: Uint8Array, y: number): number {
  if (y > 0xff) throw badString();
  return memory[wordAt(memory, Workspace.textPointer) + y & 0xffff];
}

function skipSpaces(memory: Uint8Array, y: number): number {
  while (characterAt(memory, y) === SPACE) y++;
  return y;
}

/** GSINIT: finds the start of the string at offset Y from the text pointer. */
export function startString(
  memory: Uint8Array,
  from: number,
  keepsSpaces: boolean,
): Step {
  const y = skipSpaces(memory, from);
  const a = characterAt(memory, y);
  memory[Workspace.stringFlags] = (a === QUOTE ? QUOTED : 0) |
    (keepsSpaces ? KEEPS_SPACES : 0);
  return { a, y: a === QUOTE ? y + 1 : y, ended: a === CR };
}

/** GSREAD: takes one character, with `|` sequences translated. */
export function readString(memory: Uint8Array, y: number): Step {
  const flags = memory[Workspace.stringFlags];
  const end = (): Step => {
    y = skipSpaces(memory, y);
    return { a: characterAt(memory, y), y, ended: true };
  };
  for (let top = 0;; top = 0x80) {
    let a = characterAt(memory, y);
    if (a === CR && !(flags & QUOTED) || a === SPACE && !flags) {
      return end();
    }
    if (a < SPACE) throw badString();
    y++;
    if (a === QUOTE && flags & QUOTED) {
      if (characterAt(memory, y) !== QUOTE) return end();
      y++;
    } else if (a === BAR) {
      a = characterAt(memory, y++);
      if (a === TOP_BIT_MARK) continue;
      if (a < SPACE) throw badString();
      if (a === DELETE_MARK) a = 0x7f;
      else if (a >= 0x40 && a < 0x7f && a !== BAR) a &= 0x1f;
    }
    return { a: a | top, y, ended: false };
  }
}
