import { toCodes } from "../../../lib/bytes.ts";
import { CENTISECOND } from "../../clock.ts";
import type { Task } from "../../task.ts";
import { DOS_LISTS, IN_DOS_FLAG, vector } from "../memory_map.ts";
import {
  type DosCall,
  DosError,
  ErrorCode,
  type Far,
  far,
  readFar,
  writeBytes,
  writeFar,
} from "./call.ts";
import type { Dos } from "./dos.ts";

/** 2.00, with the major number in the low byte. */
const VERSION = 0x0002;
/** Day before month, the pound sign of the Apricot's font, and the separators. */
const COUNTRY = "\x01\0\x9c\0,\0.\0";
/** So many readings of one moment mean that the program is waiting for the next. */
const READINGS_BEFORE_REST = 16;

function* getTime(dos: Dos): Task {
  const { cpu, calendar, hardware: { clock } } = dos;
  if (calendar.noteReading() > READINGS_BEFORE_REST) {
    yield { until: clock.now + CENTISECOND };
  }
  const { now } = calendar;
  [cpu.ch, cpu.cl] = [now.getUTCHours(), now.getUTCMinutes()];
  [cpu.dh, cpu.dl] = [now.getUTCSeconds(), now.getUTCMilliseconds() / 10];
  cpu.al = 0;
}

function breakChecking(dos: Dos): void {
  const { cpu } = dos;
  if (cpu.al === 0) cpu.dl = Number(dos.breakChecking);
  else if (cpu.al === 1) dos.breakChecking = (cpu.dl & 1) !== 0;
  else cpu.al = 0xff;
}

/** Subfunctions 2 and 3 are about \DEV\, which is never needed here. */
function switchCharacter(dos: Dos): void {
  const { cpu } = dos;
  if (cpu.al === 0) cpu.dl = dos.switchCharacter.charCodeAt(0);
  else if (cpu.al === 1) dos.switchCharacter = String.fromCharCode(cpu.dl);
  else if (cpu.al === 2) cpu.dl = 0xff;
  else if (cpu.al !== 3 || cpu.dl === 0) cpu.al = 0xff;
}

function pointTo({ cpu }: Dos, { segment, offset }: Far): void {
  [cpu.es, cpu.bx] = [segment, offset];
}

/** Numbers that DOS keeps only to match CP/M's. */
const UNUSED: DosCall = ["unused", ({ cpu }) => void (cpu.al = 0)];

export const SYSTEM_CALLS: Readonly<Record<number, DosCall>> = {
  0x18: UNUSED,
  0x1d: UNUSED,
  0x1e: UNUSED,
  0x20: UNUSED,
  0x25: [
    "set vector",
    ({ cpu, memory }) => writeFar(memory, vector(cpu.al), far(cpu.ds, cpu.dx)),
  ],
  0x2a: ["get date", ({ cpu, calendar: { now } }) => {
    cpu.cx = now.getUTCFullYear();
    [cpu.dh, cpu.dl] = [now.getUTCMonth() + 1, now.getUTCDate()];
    cpu.al = now.getUTCDay();
  }],
  0x2b: ["set date", ({ cpu, calendar }) => {
    cpu.al = calendar.setDate(cpu.cx, cpu.dh, cpu.dl) ? 0 : 0xff;
  }],
  0x2c: ["get time", getTime],
  0x2d: ["set time", ({ cpu, calendar }) => {
    cpu.al = calendar.setTime(cpu.ch, cpu.cl, cpu.dh, cpu.dl) ? 0 : 0xff;
  }],
  0x2e: ["set verify", (dos) => void (dos.verify = (dos.cpu.al & 1) !== 0)],
  0x30: ["get version", ({ cpu }) => {
    cpu.ax = VERSION;
    cpu.bx = cpu.cx = 0;
  }],
  0x33: ["Ctrl-C checking", breakChecking],
  0x34: ["get busy flag", (dos) => pointTo(dos, IN_DOS_FLAG)],
  0x35: [
    "get vector",
    (dos) => pointTo(dos, readFar(dos.memory, vector(dos.cpu.al))),
  ],
  0x37: ["switch character", switchCharacter],
  0x38: ["get country", ({ cpu, memory }) => {
    if (cpu.al !== 0) throw new DosError(ErrorCode.invalidFunction);
    writeBytes(memory, far(cpu.ds, cpu.dx), toCodes(COUNTRY));
  }],
  0x52: ["get lists", (dos) => {
    dos.hardware.surroundings.notice(
      "of the lists that DOS function 52h leads to, only the memory arena is emulated",
    );
    pointTo(dos, DOS_LISTS);
  }],
  0x54: ["get verify", ({ cpu, verify }) => void (cpu.al = Number(verify))],
};
