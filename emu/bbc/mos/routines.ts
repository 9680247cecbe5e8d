import {
  BREAK,
  CARRY,
  NEGATIVE,
  OVERFLOW,
  ZERO,
} from "../../cpu/m6502/flags.ts";
import { Reset } from "../../reset_button.ts";
import { type MaybeTask, settle, type Task } from "../../task.ts";
import { setWordAt } from "../../words.ts";
import type { FileCalls } from "../dfs/file_calls.ts";
import { badCommand } from "../mos_error.ts";
import { osbyte } from "../osbyte.ts";
import { oscli } from "../oscli.ts";
import {
  Entry,
  LANGUAGE_START,
  MOS_START,
  ROUTINES,
  Workspace,
} from "./addresses.ts";
import { CodeFault } from "./exits.ts";
import { LANGUAGE_SOCKET } from "./language_rom.ts";
import { textAt } from "./memory.ts";
import { byteCall, readCharacter, wordCall } from "./numbered_calls.ts";
import type { Processor } from "./processor.ts";
import { readString, startString } from "./strings.ts";

/** The code behind one of the MOS's addresses. It says where to go next. */
export type Routine = (processor: Processor) => MaybeTask;

/** The registers that a subroutine changes. */
export interface Results {
  readonly a?: number;
  readonly x?: number;
  readonly y?: number;
  readonly carry?: boolean;
  /** Left out, the flag describes A. */
  readonly zero?: boolean;
}

type Subroutine = (processor: Processor) => MaybeTask<Results | void>;

const REMOVE = 145;
const EXAMINE = 152;

/** One that ends with RTS. Polls apart, calling it counts as getting on. */
function subroutine(body: Subroutine, mayBePoll = false): Routine {
  return function* (processor): Task {
    const { cpu, events, polling, loops } = processor;
    const { a = cpu.a, x = cpu.x, y = cpu.y, carry, zero } =
      (yield* events.during(settle(body(processor)))) ?? {};
    [cpu.a, cpu.x, cpu.y] = [a & 0xff, x & 0xff, y & 0xff];
    if (carry !== undefined) processor.setFlag(CARRY, carry);
    processor.setFlag(ZERO, zero ?? cpu.a === 0);
    processor.setFlag(NEGATIVE, cpu.a >= 0x80);
    cpu.pc = cpu.pullWord() + 1 & 0xffff;
    if (mayBePoll) return;
    polling.noteWork();
    loops.noteProgress();
  };
}

function fileCall(
  body: (
    files: FileCalls,
    registers: Record<"a" | "x" | "y" | "xy", number>,
    processor: Processor,
  ) => MaybeTask<Results | number | void>,
): Routine {
  return subroutine(function* (processor): Task<Results | void> {
    const { cpu: { a, x, y }, bbc: { host } } = processor;
    if (!host) {
      throw new CodeFault(
        "6502 code calls the BBC Micro's filing system, which a Torch does not emulate",
      );
    }
    const result = yield* settle(
      body(host.files, { a, x, y, xy: y << 8 | x }, processor),
    );
    return typeof result === "number" ? { a: result } : result;
  });
}

function commandLine({ bbc, cpu, memory }: Processor): Task {
  const line = textAt(memory, cpu.y << 8 | cpu.x);
  return bbc.host?.runStarCommand(line) ?? oscli(bbc, line);
}

/** FSCV, by which the MOS asks the filing system for the rest of its services. */
function filingControl(
  files: FileCalls,
  { a, x, y, xy }: Record<"a" | "x" | "y" | "xy", number>,
  { bbc: { host }, memory }: Processor,
): MaybeTask<Results | void> {
  const text = textAt(memory, xy);
  if (a === 0) return files.opt(x, y);
  if (a === 1) return { x: files.eof(x) };
  if (a === 2 || a === 4) return host?.runFile(text);
  if (a === 3) return host?.runStarCommand(text);
  if (a === 5) return host?.runStarCommand(`CAT ${text}`);
  // The range of the DFS's handles.
  if (a === 7) return { x: 0x11, y: 0x15 };
}

/** No device interrupts, so only BRK comes here. */
function interrupt(processor: Processor): void {
  const { cpu, memory } = processor;
  const status = cpu.pull();
  const next = cpu.pullWord();
  if (!(status & BREAK)) {
    [cpu.p, cpu.pc] = [status, next];
    return;
  }
  cpu.s = cpu.s - 3 & 0xff;
  memory[Workspace.interruptedA] = cpu.a;
  setWordAt(memory, Workspace.errorPointer, next - 1);
  processor.reportError();
}

function readRom({ cpu, memory }: Processor): Results {
  const address = cpu.wordAt(Workspace.romPointer);
  const paged = address >= LANGUAGE_START && address < MOS_START;
  return { a: paged && cpu.y !== LANGUAGE_SOCKET ? 0xff : memory[address] };
}

function* removeFromBuffer({ bbc, cpu }: Processor): Task<Results> {
  const call = cpu.p & OVERFLOW ? EXAMINE : REMOVE;
  const { y, carry } = yield* osbyte(bbc, call, cpu.x, 0);
  return { a: y, y, carry };
}

/** CNPV: V asks to empty the buffer, and otherwise C for its room. */
function* countBuffer({ bbc, cpu, carry }: Processor): Task<Results | void> {
  if (cpu.p & OVERFLOW) return void (yield* osbyte(bbc, 21, cpu.x, 0));
  const buffer = bbc.buffers[cpu.x];
  const count = (carry ? buffer?.room : buffer?.length) ?? 0;
  return { x: count, y: count >> 8 };
}

/** The MOS's routines, by address. */
export function routines(): Map<number, Routine> {
  return new Map(
    Object.entries<Routine>({
      [ROUTINES.WRCHV]: subroutine(({ bbc, cpu }) => bbc.write(cpu.a)),
      [ROUTINES.RDCHV]: subroutine(readCharacter),
      [ROUTINES.BYTEV]: subroutine(byteCall, true),
      [ROUTINES.WORDV]: subroutine(wordCall, true),
      [ROUTINES.CLIV]: subroutine(commandLine),
      [ROUTINES.FILEV]: fileCall((files, { a, xy }) => files.osfile(a, xy)),
      [ROUTINES.FINDV]: fileCall((files, { a, x, y }) => files.osfind(a, x, y)),
      [ROUTINES.ARGSV]: fileCall((files, { a, x, y }) => files.osargs(a, x, y)),
      [ROUTINES.BGETV]: fileCall((files, { y }) => files.osbget(y)),
      [ROUTINES.BPUTV]: fileCall((files, { a, y }) => files.osbput(a, y)),
      [ROUTINES.GBPBV]: fileCall((files, { a, xy }) => files.osgbpb(a, xy)),
      [ROUTINES.FSCV]: fileCall(filingControl),
      [ROUTINES.INSV]: subroutine(function* ({ bbc, cpu }): Task<Results> {
        return { carry: (yield* osbyte(bbc, 138, cpu.x, cpu.a)).carry };
      }),
      [ROUTINES.REMV]: subroutine(removeFromBuffer),
      [ROUTINES.CNPV]: subroutine(countBuffer),
      [ROUTINES.USERV](): never {
        throw badCommand();
      },
      // A handler that passes an error on has not dealt with it.
      [ROUTINES.BRKV](processor: Processor): never {
        throw new CodeFault(processor.lastError().message);
      },
      [Entry.VDUCHR]: subroutine(({ bbc, cpu }) => bbc.vdu.write(cpu.a)),
      [Entry.OSRDRM]: subroutine(readRom),
      [Entry.OSEVEN]: subroutine(function* ({ cpu, events }): Task<Results> {
        return { carry: !(yield* events.signal(cpu.y, cpu.x, cpu.a)) };
      }),
      [Entry.GSINIT]: subroutine(({ cpu, memory, carry }) => {
        const { a, y, ended } = startString(memory, cpu.y, carry);
        return { a, y, zero: ended };
      }),
      [Entry.GSREAD]: subroutine(({ cpu, memory }) => {
        const { a, y, ended } = readString(memory, cpu.y);
        return { a, y, carry: ended };
      }),
      [Entry.interrupt]: interrupt,
      [Entry.reset](): never {
        throw new Reset();
      },
    }).map(([address, routine]) => [Number(address), routine]),
  );
}
