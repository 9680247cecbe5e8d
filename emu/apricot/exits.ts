/** The program cannot go on; the message says why. It reaches the shell. */
export class ProgramFault extends Error {}

/** Ctrl-C was typed, and no program's handler chose to carry on. */
export class Break extends Error {}
