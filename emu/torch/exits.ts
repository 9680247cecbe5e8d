// The ways out of a program. They are thrown, as they unwind every call in progress.

import { hex } from "../../lib/text/format.ts";

/** Back to the prompt. */
export class WarmBoot extends Error {}

/** Back to the prompt, with CPN started afresh. */
export class ColdBoot extends Error {}

/** The cold boot that Ctrl-C causes. */
export class Break extends ColdBoot {}

/** An error that is shown and then causes a cold boot. */
export class FatalError extends Error {}

/** The Guide's "hobnailed boot". */
export function programError(code: number): FatalError {
  return new FatalError(`User Program Error ${hex(code)}`);
}

export const ProgramFault = {
  invalidCommand: 0x01,
  readUnopened: 0x02,
  writeUnopened: 0x03,

  noNetwork: 0x0e,
  invalidHandle: 0x55,
  invalidUserFunction: 0xa8,
} as const;
