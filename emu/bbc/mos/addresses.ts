// Where programs expect to find things, as in MOS 1.20.

import { setWordAt, wordAt } from "../../words.ts";

export const LANGUAGE_START = 0x8000;
export const MOS_START = 0xc000;
export const HARDWARE_START = 0xfc00;
export const HARDWARE_END = 0xff00;

/** The MOS's own variables. */
export const Workspace = {
  stringFlags: 0xe4,
  /** A, X and Y of the last OSBYTE or OSWORD. */
  lastCall: 0xef,
  textPointer: 0xf2,
  currentRom: 0xf4,
  romPointer: 0xf6,
  interruptedA: 0xfc,
  errorPointer: 0xfd,
  escapeFlag: 0xff,
  /** One byte for each event, which is not zero while it is enabled. */
  eventFlags: 0x2bf,
} as const;

/** Each vector in order from &200, with the address it holds at first. */
// deno-fmt-ignore
export const ROUTINES = {
  USERV: 0xe310, BRKV: 0xdc54, IRQ1V: 0xdc93, IRQ2V: 0xde89, CLIV: 0xdf89,
  BYTEV: 0xe772, WORDV: 0xe7eb, WRCHV: 0xe0a4, RDCHV: 0xdec5, FILEV: 0xff1b,
  ARGSV: 0xff1e, BGETV: 0xff21, BPUTV: 0xff24, GBPBV: 0xff27, FINDV: 0xff2a,
  FSCV: 0xff2d, EVNTV: 0xffa6, UPTV: 0xffa6, NETV: 0xffa6, VDUV: 0xffa6,
  KEYV: 0xef02, INSV: 0xe4b3, REMV: 0xe464, CNPV: 0xe1d1, IND1V: 0xffa6,
  IND2V: 0xffa6, IND3V: 0xffa6,
} as const;

export type Vector = keyof typeof ROUTINES;

export const VECTORS = Object.keys(ROUTINES) as Vector[];
const FIRST_VECTOR = 0x200;

/** The routines that have no vector. */
export const Entry = {
  OSRDRM: 0xffb9,
  VDUCHR: 0xffbc,
  OSEVEN: 0xffbf,
  GSINIT: 0xffc2,
  GSREAD: 0xffc5,
  reset: 0xd9cd,
  interrupt: 0xdc1c,
  /** Where code that we have called returns to. */
  caller: 0xfb00,
} as const;

/** A page where the MOS leaves text for programs to read. */
export const TEXT_PAGE = 0xfa00;
/** Another, for the number and message of an error. */
export const ERROR_PAGE = 0xf900;

export function addressOf(vector: Vector): number {
  return FIRST_VECTOR + 2 * VECTORS.indexOf(vector);
}

export function targetOf(memory: Uint8Array, vector: Vector): number {
  return wordAt(memory, addressOf(vector));
}

export function isRedirected(memory: Uint8Array, vector: Vector): boolean {
  return targetOf(memory, vector) !== ROUTINES[vector];
}

/** Takes the vectors and events back from whatever program had them. */
export function resetVectors(memory: Uint8Array): void {
  VECTORS.forEach((vector, i) =>
    setWordAt(memory, FIRST_VECTOR + 2 * i, ROUTINES[vector])
  );
  memory.fill(0, Workspace.eventFlags, Workspace.eventFlags + 10);
}
