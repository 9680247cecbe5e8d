// The ways out of 6502 code that no program can trap.

import { MosError } from "../mos_error.ts";

/** The program needs something that is not emulated. */
export class CodeFault extends MosError {
  constructor(message: string) {
    super(0xff, message);
  }
}

/** The language is to start afresh, as after `*BASIC`. */
export class EnterLanguage extends Error {}

/** The user has left, or the script has ended. */
export class Leave extends Error {}
