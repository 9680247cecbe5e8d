import { type Far, far, linear } from "./far_memory.ts";

/** Where a PSP's CALL 5 arrives, by wrapping round the top of memory. */
export const CALL_5_GATE: Far = far(0, 0xc0);
/** The control device's far entry, as the manual gives it. */
export const CONTROL_GATE: Far = far(0, 0x600);

/** Words in the BIOS's pointer area that describe the keyboard table. */
export const KEY_TABLE_POINTERS = {
  offset: 0x712,
  segment: 0x714,
  length: 0x716,
} as const;

export const KEY_TABLE: Far = far(0x4c0, 0);

/** DOS's own variables. */
const DOS_DATA = 0xd00;
export const IN_DOS_FLAG: Far = far(DOS_DATA, 0);
/** What function 52h points to. The word before it locates the arena. */
export const DOS_LISTS: Far = far(DOS_DATA, 0x12);
/** Room for what the file calls hand out pointers to: 100h bytes. */
export const DISC_PARAMETERS: Far = far(DOS_DATA, 0x100);

/** The first memory control block. */
export const ARENA_START = 0xe00;
/** 512K. Early tools compare sizes as signed, and fail with more. */
export const ARENA_END = 0x8000;

/** Our entry points are HLT instructions here, where the boot ROM would be. */
const FIRMWARE = 0xfc00;
/** Each entry is a HLT and an IRET, so that a debugger shows something sensible. */
const ENTRY_SIZE = 2;
export const VECTORS = 256;

/** Entries 0 to 255 serve the interrupts; these follow. */
export const Entry = {
  call5: 256,
  control: 257,
  /** Where a program's Ctrl-C handler returns to. */
  afterBreak: 258,
  /** Where a program that the shell ran goes when it ends. */
  ended: 259,
  reset: 260,
} as const;

export const RESET_GATE: Far = far(0xffff, 0);

export function entryPoint(entry: number): Far {
  return far(FIRMWARE, entry * ENTRY_SIZE);
}

/** The entry at an address, if one is there. */
export function entryAt(address: number): number | undefined {
  const entry = (address - linear(entryPoint(0))) / ENTRY_SIZE;
  return Number.isInteger(entry) && entry >= 0 && entry <= Entry.reset
    ? entry
    : undefined;
}

export function vector(interrupt: number): Far {
  return far(0, interrupt * 4);
}
