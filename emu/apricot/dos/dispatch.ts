import { hex } from "../../../lib/text/format.ts";
import { printable } from "../../../lib/text/printable.ts";
import { settle, type Task } from "../../task.ts";
import { type DosCall, DosError, far, readString } from "./call.ts";
import { CONSOLE_CALLS } from "./console_calls.ts";
import type { Dos } from "./dos.ts";
import { FILE_CALLS } from "./files/calls.ts";
import { PROCESS_CALLS } from "./process_calls.ts";
import { Handle } from "./standard_io.ts";
import { SYSTEM_CALLS } from "./system_calls.ts";

const LAST_CONSOLE_CALL = 0x0c;
/** From here on, the carry reports errors. */
const FIRST_XENIX_CALL = 0x38;
/** Those among them that leave the flags alone. */
const INFALLIBLE: readonly number[] = [0x50, 0x51, 0x52, 0x54, 0x55];
/** Those that take a path at DS:DX, which a trace shows. */
// deno-fmt-ignore
const PATH_CALLS: readonly number[] = [
  0x39, 0x3a, 0x3b, 0x3c, 0x3d, 0x41, 0x43, 0x4b, 0x4e, 0x56,
];
const WRITE = 0x40;
const GET_RETURN_CODE = 0x4d;
const LONGEST_PATH = 80;

function callNumbered(number: number): DosCall | undefined {
  return CONSOLE_CALLS[number] ?? FILE_CALLS[number] ??
    PROCESS_CALLS[number] ?? SYSTEM_CALLS[number];
}

function argumentsOf({ cpu, memory }: Dos): string {
  if (PATH_CALLS.includes(cpu.ah)) {
    const path = readString(memory, far(cpu.ds, cpu.dx));
    return printable(path.slice(0, LONGEST_PATH));
  }
  const [bx, cx, dx] = [cpu.bx, cpu.cx, cpu.dx].map((word) => hex(word, 4));
  return `AL=${hex(cpu.al)} BX=${bx} CX=${cx} DX=${dx}`;
}

/** Does the function in AH. The return to the caller has already been made. */
export function* dispatch(dos: Dos): Task {
  const { cpu, hardware } = dos;
  const { idleWatch, processor, surroundings: { trace, notice } } = hardware;
  const number = cpu.ah;
  const call = callNumbered(number);
  const title = `DOS ${hex(number)}h ${call?.[0] ?? "unknown"}`;
  const polls = number === 0x0b || number === 0x06 && cpu.dl === 0xff;
  if (!polls) {
    trace?.(`${title} ${argumentsOf(dos)}`);
    idleWatch.noteWork();
  }
  if (number > LAST_CONSOLE_CALL) {
    idleWatch.noteSystemCall();
    if (dos.breakChecking) yield* dos.io.console.check();
  }
  if (!call) {
    notice(`DOS function ${hex(number)}h is not emulated; this is MS-DOS 2`);
    cpu.al = 0;
    return;
  }

  const usesCarry = number >= FIRST_XENIX_CALL && !INFALLIBLE.includes(number);
  if (usesCarry) cpu.carry = false;
  // After these, what is left in AL may stand for an error.
  const isTelling = number === GET_RETURN_CODE ||
    number === WRITE && cpu.bx === Handle.error;
  try {
    yield* settle(call[1](dos));
    const isQuiet = !isTelling && (usesCarry || cpu.al !== 0xff);
    dos.processes.afterLastCall = isQuiet ? processor.registers : undefined;
  } catch (error) {
    if (!(error instanceof DosError)) throw error;
    dos.processes.afterLastCall = undefined;
    trace?.(`${title} fails with error ${error.code}`);
    if (usesCarry) [cpu.ax, cpu.carry] = [error.code, true];
    else cpu.al = 0xff;
  }
}
