// The memory that the Z80 class and its interpreter share: RAM, then the
// processor's state, then the flag tables.

export const RAM_SIZE = 0x10000;
export const STATE = RAM_SIZE;
export const TABLES = STATE + 0x100;

/** Where the 16-bit registers are in the state, low byte first. */
export const WORDS = {
  af: 0,
  bc: 2,
  de: 4,
  hl: 6,
  af_: 8,
  bc_: 10,
  de_: 12,
  hl_: 14,
  ix: 16,
  iy: 18,
  sp: 20,
  pc: 22,
  wz: 28,
} as const;

/** Where the 8-bit registers are. */
export const BYTES = {
  f: 0,
  a: 1,
  c: 2,
  b: 3,
  e: 4,
  d: 5,
  l: 6,
  h: 7,
  i: 24,
  im: 25,
  iff1: 26,
  iff2: 27,
  r: 30,
  q: 31,
} as const;

/** From here on, the state changes even when a program is getting nowhere. */
export const INCIDENTAL = WORDS.wz;

/** A byte that HALT sets. */
export const HALTED = 32;
/** A byte that a port handler sets to end the run. */
export const STOPPED = 33;
/** Four bytes that keep the clock while a port handler runs. */
export const CLOCK = 36;
