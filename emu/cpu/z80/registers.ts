// The registers as the interpreter sees them. The busiest are held in local
// variables while it runs, and the rest stay in the shared state.

import {
  add,
  and,
  choose,
  type Code,
  local,
  memory16,
  memory32,
  memory8,
  or,
  type Place,
  shiftLeft,
  shiftRight,
} from "../wasm/code.ts";
import { BYTES, CLOCK, STATE, WORDS } from "./layout.ts";

/** The interpreter's parameter: how many T-states to run for. */
export const budget: Place = local(0);

let allocated = 0;
const variable = (): Place => local(++allocated);

// Scratch, which means nothing from one instruction to the next.
export const operand: Place = variable();
export const result: Place = variable();
export const word: Place = variable();
export const address: Place = variable();
export const opcode: Place = variable();
const indexOffset = variable();

const stateByte = (offset: number): Place => memory8(STATE + offset);
const stateWord = (offset: number): Place => memory16(STATE + offset);

const saves: Code[] = [];
const restores: Code[] = [];

/** Keeps `home` in a local variable, between `restore` and `save`. */
function cached(home: Place, mask?: number): Place {
  const copy = variable();
  saves.push(home.set(copy));
  restores.push(copy.set(home));
  if (mask === undefined) return copy;
  return { get: copy.get, set: (value) => copy.set(and(value, mask)) };
}

export function highByte(pair: Place): Place {
  return {
    get: shiftRight(pair, 8),
    set: (value) => pair.set(or(shiftLeft(value, 8), and(pair, 0xff))),
  };
}

export function lowByte(pair: Place): Place {
  return {
    get: and(pair, 0xff),
    set: (value) => pair.set(or(and(value, 0xff), and(pair, 0xff00))),
  };
}

export const PC: Place = cached(stateWord(WORDS.pc), 0xffff);
export const A: Place = cached(stateByte(BYTES.a), 0xff);
export const F: Place = cached(stateByte(BYTES.f));
export const HL: Place = cached(stateWord(WORDS.hl), 0xffff);
export const BC: Place = cached(stateWord(WORDS.bc), 0xffff);
export const DE: Place = cached(stateWord(WORDS.de), 0xffff);
export const SP: Place = stateWord(WORDS.sp);

export const B: Place = highByte(BC);
export const C: Place = lowByte(BC);
export const D: Place = highByte(DE);
export const E: Place = lowByte(DE);
export const H: Place = highByte(HL);
export const L: Place = lowByte(HL);
export const AF: Place = {
  get: or(shiftLeft(A, 8), F),
  set: (value) => [
    word.set(value),
    A.set(highByte(word)),
    F.set(lowByte(word)),
  ],
};

export const AF_: Place = stateWord(WORDS.af_);
export const BC_: Place = stateWord(WORDS.bc_);
export const DE_: Place = stateWord(WORDS.de_);
export const HL_: Place = stateWord(WORDS.hl_);
export const I: Place = stateByte(BYTES.i);
export const IM: Place = stateByte(BYTES.im);
export const IFF1: Place = stateByte(BYTES.iff1);
export const IFF2: Place = stateByte(BYTES.iff2);

/** The internal address latch, or MEMPTR, which BIT n,(HL) leaks into F. */
export const WZ: Place = stateWord(WORDS.wz);
/** The flags that this instruction has computed, or 0. */
export const Q: Place = cached(stateByte(BYTES.q));
/** Q as the instruction before left it, which SCF and CCF leak into F. */
export const lastQ: Place = variable();

/** IX or IY, whichever `useIndex` chose, so that both share one table. */
export const INDEX: Place = memory16(STATE, indexOffset);

export function useIndex(isIy: Code): Code {
  return indexOffset.set(choose(isIy, WORDS.iy, WORDS.ix));
}

/**
 * T-states in the low 25 bits and R's counter in the top seven, where it
 * wraps by itself. One addition and one host register then serve both.
 */
export const clock: Place = cached(memory32(STATE + CLOCK));
const R_SHIFT = 25;
export const TIME_MASK = (1 << R_SHIFT) - 1;

/** Lets T-states pass. */
export function tick(tStates: Code): Code {
  return clock.set(add(clock, tStates));
}

/** What an opcode fetch adds to the clock, apart from time. */
export const REFRESH = 1 << R_SHIFT;

const storedR = stateByte(BYTES.r);
const countFromR = clock.set(
  or(and(clock, TIME_MASK), shiftLeft(storedR, R_SHIFT)),
);

export const R: Place = {
  get: or(and(storedR, 0x80), shiftRight(clock, R_SHIFT)),
  set: (value) => [storedR.set(value), countFromR],
};

/** Brings the shared state up to date. */
export const save: Code = [saves, storedR.set(R)];
/** Picks up the shared state. */
export const restore: Code = [restores, countFromR];

/** How many local variables all this takes. */
export const LOCALS: number = allocated;
