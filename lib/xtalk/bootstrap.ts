// Types our micro side into a real BBC Micro that is taking its input from RS423.

import { toCodes } from "../bytes.ts";
import { alternatives } from "../text/format.ts";
import { microProgram } from "./micro_program.ts";

/** In the order that `*FX 7` and `*FX 8` number them, from 1. */
const BAUD_RATES = [75, 150, 300, 1200, 2400, 4800, 9600, 19200];
const POWER_ON_BAUD = 9600;

/** Ctrl-U rubs out any noise that came when the cable was plugged in. */
const RUB_OUT_LINE = "\x15";

/** Milliseconds for a command, and for BASIC to tokenise and store a line. */
const COMMAND_PAUSE = 300;
const LINE_PAUSE = 30;
const CHARACTER_PAUSE = 0.5;

/** What to send, and how many milliseconds to wait once it has left. */
export interface BootstrapStep {
  bytes: Uint8Array;
  pause: number;
}

function rateNumber(baud: number): number {
  if (BAUD_RATES.includes(baud)) return BAUD_RATES.indexOf(baud) + 1;
  throw new RangeError(`a BBC Micro runs at ${alternatives(BAUD_RATES)} baud`);
}

function step(line: string, pause: number): BootstrapStep {
  return { bytes: toCodes(`${line}\r`), pause };
}

/** Paced so that the machine keeps up with no handshake. */
export function bootstrapSteps(baud: number): BootstrapStep[] {
  const rate = rateNumber(baud);
  return [
    ...[RUB_OUT_LINE, "NEW", "MODE 7", `*FX 8,${rate}`]
      .map((command) => step(command, COMMAND_PAUSE)),
    ...microProgram(rate).map((line) =>
      step(line, Math.ceil(LINE_PAUSE + line.length * CHARACTER_PAUSE))
    ),
    step("*FX 2,0", COMMAND_PAUSE),
  ];
}

/** What to tell the user, before the steps and after them. */
export const BOOTSTRAP_INSTRUCTIONS: {
  before(baud: number): string[];
  after: string[];
} = {
  before: (baud) => [
    "If the cable has three wires, link RTS to CTS at the BBC Micro's end.",
    "This replaces any program in its memory. At its BASIC prompt, type:",
    ...baud === POWER_ON_BAUD ? [] : [`  *FX 7,${rateNumber(baud)}`],
    "  *FX 2,1",
  ],
  after: [
    "The BBC Micro has its keyboard back. With the host running, type:",
    '  SAVE "XTALK"',
    "  RUN",
    'f0 gets files and f1 puts them. Next time, CHAIN "XTALK".',
  ],
};
