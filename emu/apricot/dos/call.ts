import type { MaybeTask } from "../../task.ts";
import type { Dos } from "./dos.ts";

export * from "../far_memory.ts";

/**
 * A function of INT 21h: its name for traces, and its code, which works on the
 * caller's registers and flags as they will be after the return. From 38h on, the
 * dispatcher clears the carry first, and turns a DosError into carry and AX.
 */
export type DosCall = readonly [name: string, run: (dos: Dos) => MaybeTask];

export const ErrorCode = {
  invalidFunction: 1,
  fileNotFound: 2,
  pathNotFound: 3,
  tooManyOpenFiles: 4,
  accessDenied: 5,
  invalidHandle: 6,
  arenaTrashed: 7,
  notEnoughMemory: 8,
  invalidBlock: 9,
  badEnvironment: 10,
  badFormat: 11,
  invalidAccess: 12,
  invalidData: 13,
  invalidDrive: 15,
  currentDirectory: 16,
  notSameDevice: 17,
  noMoreFiles: 18,
} as const;

/** A failure that DOS reports to the program. */
export class DosError extends Error {
  constructor(readonly code: number, message = `DOS error ${code}`) {
    super(message);
  }
}
