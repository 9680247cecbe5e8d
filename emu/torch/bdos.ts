import { hex } from "../../lib/text/format.ts";
import { type MaybeTask, settle, type Task } from "../task.ts";
import * as files from "./bdos_files.ts";
import { callBios } from "./bios.ts";
import type { Cpn } from "./cpn.ts";
import { Fcb } from "./fcb.ts";
import { showName } from "./file_name.ts";
import { readLine } from "./line_editor.ts";
import {
  ALLOCATION_VECTOR,
  type BiosCall,
  DEFAULT_DMA,
  DISC_PARAMETERS,
  IO_BYTE,
  STATION_NAME,
} from "./memory_map.ts";

interface BdosFunction {
  readonly name: string;
  /** Set if DE is an FCB, or the result fills HL. */
  readonly kind?: "file" | "word";
  /** Takes DE. */
  run(cpn: Cpn, argument: number): MaybeTask<number | void>;
}

const DOLLAR = 0x24;
const LAST_CONSOLE_FUNCTION = 11;
const CPM_VERSION = 0x0022;
const NETWORK_FUNCTIONS = { first: 107, last: 127 };

function plain(name: string, run: BdosFunction["run"]): BdosFunction {
  return { name, run };
}

function word(name: string, run: BdosFunction["run"]): BdosFunction {
  return { name, run, kind: "word" };
}

function bios(name: string, call: BiosCall): BdosFunction {
  return plain(name, (cpn, argument) => callBios(cpn, call, argument));
}

function file(name: string, run: files.FileFunction): BdosFunction {
  return {
    name,
    kind: "file",
    run: (cpn, address) => run(cpn, new Fcb(cpn.processor, address)),
  };
}

/** FF polls for a key, FE gives the status, FD waits, and anything else is output. */
function* directConsole(cpn: Cpn, argument: number): Task<number> {
  const request = argument & 0xff;
  if (request < 0xfd) return yield* callBios(cpn, "consoleOut", request);
  const ready = request === 0xfd || (yield* callBios(cpn, "consoleStatus"));
  if (request === 0xfe || !ready) return Number(ready);
  return yield* callBios(cpn, "consoleIn");
}

function* displayString({ console, memory }: Cpn, address: number): Task {
  // With no dollar anywhere the real machine goes round for ever; once will do.
  for (
    let i = 0;
    i < memory.length && memory[address + i & 0xffff] !== DOLLAR;
    i++
  ) {
    yield* console.write(memory[address + i & 0xffff]);
  }
}

function* readBuffer(cpn: Cpn, address: number): Task {
  const line = yield* readLine(cpn.console, cpn.memory[address]);
  cpn.processor.write(address + 1, [line.length, ...line]);
}

/** Section 3 of the Programmers' Guide, as the real firmware has it. */
const FUNCTIONS: Readonly<Record<number, BdosFunction>> = {
  0: bios("system reset", "warmBoot"),
  1: plain("keyboard input", ({ console }) => console.readEchoed()),
  2: plain(
    "screen output",
    ({ console }, character) => console.write(character & 0xff),
  ),
  3: bios("raw keyboard input", "reader"),
  4: bios("raw screen output", "punch"),
  5: bios("printer output", "list"),
  6: plain("direct console I/O", directConsole),
  7: plain("get I/O byte", ({ memory }) => memory[IO_BYTE]),
  8: plain("set I/O byte", ({ memory }, byte) => memory[IO_BYTE] = byte & 0xff),
  9: plain("display string", displayString),
  10: plain("read keyboard buffer", readBuffer),
  11: bios("get keyboard status", "consoleStatus"),
  12: word("return version number", () => CPM_VERSION),
  13: plain("reset disc system", (cpn) => {
    cpn.dma = DEFAULT_DMA;
    cpn.base.drives.protectedSet = 0;
  }),
  14: bios("select disc", "selectDisc"),
  15: file("open file", files.open),
  16: file("close file", files.close),
  17: file("search for first", files.searchFirst),
  18: plain("search for next", files.searchNext),
  19: file("delete file", files.remove),
  20: file("read sequential", files.readSequential),
  21: file("write sequential", files.writeSequential),
  22: file("make file", files.make),
  23: file("rename file", files.rename),
  24: word("return login vector", ({ base }) => base.drives.presentSet),
  25: plain("return current disc", (cpn) => cpn.drive),
  26: bios("set DMA address", "setDma"),
  27: word("get allocation address", ({ base, processor, drive }) => {
    processor.write(ALLOCATION_VECTOR, base.drives.allocationVector(drive));
    return ALLOCATION_VECTOR;
  }),
  28: plain(
    "write protect disc",
    ({ base, drive }) => void (base.drives.protectedSet |= 1 << drive),
  ),
  29: word("get read-only vector", ({ base }) => base.drives.protectedSet),
  30: file("set file attributes", files.setAttributes),
  31: word("get disc parameters address", () => DISC_PARAMETERS),
  32: plain("set or get user", ({ base: { filing } }, argument) => {
    if ((argument & 0xff) === 0xff) return filing.user;
    filing.user = argument & 0xff;
  }),
  33: file("read random", files.readRandom),
  34: file("write random", files.writeRandom),
  35: file("compute file size", files.computeSize),
  36: file("set random record", files.setRandomRecord),
  37: plain(
    "reset drive",
    ({ base }, set) => void (base.drives.protectedSet &= ~set),
  ),
  38: plain("access drive", () => 0),
  39: plain("free drive", () => 0),
  40: file("write random with zero fill", files.writeRandom),
  113: word(
    "get station name",
    (_, station) => station === 0xff ? STATION_NAME : 0,
  ),
  114: word("get station number", () => 0xff00),
};

/** Serves a program that has called 0005, or has used RST 30h if `viaRestart`. */
export function* enterBdos(cpn: Cpn, viaRestart: boolean): Task {
  const { processor, base: { surroundings: { trace, notice }, idleWatch } } =
    cpn;
  const { cpu } = processor;
  const number = viaRestart ? processor.immediate() : cpu.c;
  const argument = cpu.de;
  const known: BdosFunction | undefined = FUNCTIONS[number];
  if (known?.kind === "file") idleWatch.noteWork();
  if (number > LAST_CONSOLE_FUNCTION) idleWatch.noteSystemCall();
  const subject = trace &&
    (known?.kind === "file"
      ? showName(new Fcb(processor, argument).name)
      : `DE=${hex(argument, 4)}`);

  let result: number | undefined;
  try {
    result = known ? (yield* settle(known.run(cpn, argument))) ?? 0 : 0;
  } finally {
    const outcome = result === undefined ? "" : ` -> ${hex(result)}`;
    trace?.(`BDOS ${number} ${known?.name ?? "unknown"} ${subject}${outcome}`);
  }
  // Programs try other systems' functions to see where they are, and carry says "none".
  if (
    !known && number >= NETWORK_FUNCTIONS.first &&
    number <= NETWORK_FUNCTIONS.last
  ) {
    notice(`BDOS function ${number} needs a network, and there is none`);
  }

  // RST 30h leaves alone every register that the result does not need.
  processor.setResult(result & 0xff, !known);
  if (known?.kind === "word" || !viaRestart) cpu.hl = result;
  if (!viaRestart) cpu.b = result >> 8;
  if (!viaRestart && known?.kind === "word") cpu.c = argument & 0xff;
  processor.return();
}
