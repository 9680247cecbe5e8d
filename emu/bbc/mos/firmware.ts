import { setWordAt } from "../../words.ts";
import { glyph } from "../video/font.ts";
import {
  addressOf,
  Entry,
  LANGUAGE_START,
  MOS_START,
  ROUTINES,
  type Vector,
  VECTORS,
} from "./addresses.ts";

/** No instruction, so the processor stops on it. It fills all that is not code. */
const TRAP = 0x02;

const JMP = 0x4c;
const JMP_INDIRECT = 0x6c;
const JSR = 0x20;
const RTS = 0x60;
const LDA = 0xa9;
const CMP = 0xc9;
const BNE = 0xd0;

const NVRDCH = 0xffc8;
const OSWRCH = 0xffee;
/** Holds the length and address of the vectors' defaults, for programs that restore them. */
const DEFAULTS_POINTER = 0xffb6;
const DEFAULTS = 0xd940;
const RESET_VECTOR = 0xfffc;
const INTERRUPT_VECTOR = 0xfffe;

function to(opcode: number, address: number): number[] {
  return [opcode, address & 0xff, address >> 8];
}

function through(...vectors: Vector[]): number[] {
  return vectors.flatMap((vector) => to(JMP_INDIRECT, addressOf(vector)));
}

/** Fills the upper half of memory: the language, if any, and the MOS's public face. */
export function installFirmware(memory: Uint8Array, rom?: Uint8Array): void {
  memory.fill(TRAP, LANGUAGE_START);
  // A small chip appears again and again in its socket.
  for (let at = LANGUAGE_START; rom && at < MOS_START; at += rom.length) {
    memory.set(rom, at);
  }
  for (let code = 0x20; code < 0x7f; code++) {
    memory.set(glyph(code), MOS_START + 8 * (code - 0x20));
  }
  VECTORS.forEach((vector, i) =>
    setWordAt(memory, DEFAULTS + 2 * i, ROUTINES[vector])
  );
  memory.set(to(2 * VECTORS.length, DEFAULTS), DEFAULTS_POINTER);
  memory[ROUTINES.EVNTV] = RTS;
  // deno-fmt-ignore
  memory.set([
    ...to(JMP, ROUTINES.RDCHV), ...to(JMP, ROUTINES.WRCHV),
    ...through("FINDV", "GBPBV", "BPUTV", "BGETV", "ARGSV", "FILEV", "RDCHV"),
    CMP, 0x0d, BNE, 7, // OSASCI
    LDA, 0x0a, ...to(JSR, OSWRCH), LDA, 0x0d, // OSNEWL
    ...through("WRCHV", "WORDV", "BYTEV", "CLIV"),
  ], NVRDCH);
  setWordAt(memory, RESET_VECTOR, Entry.reset);
  setWordAt(memory, INTERRUPT_VECTOR, Entry.interrupt);
}
