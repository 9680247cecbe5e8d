import { setWord } from "../../lib/bytes.ts";
import { type MaybeTask, settle, type Task } from "../task.ts";
import { wordAt } from "../words.ts";
import type { Cpn } from "./cpn.ts";
import { ColdBoot, WarmBoot } from "./exits.ts";
import { Fcb } from "./fcb.ts";
import { JP } from "./firmware.ts";
import { loadProgram } from "./loader.ts";
import {
  Bios,
  type BiosCall,
  CURRENT_DRIVE,
  DMA_POINTER,
  routineOf,
} from "./memory_map.ts";

const USER_FUNCTION = 15;

/** Takes BC. A result goes to A, with the flags of `AND A`. */
type Routine = (cpn: Cpn, argument: number) => MaybeTask<number | void>;

function output(device: "console" | "punch" | "list"): Routine {
  return function* ({ devices }, argument) {
    yield* devices.write(device, argument & 0xff);
    return argument & 0xff;
  };
}

function* send({ base }: Cpn, ...bytes: number[]): Task<number> {
  yield* base.link.send(...bytes);
  return bytes[bytes.length - 1];
}

const coldBoot: Routine = () => {
  throw new ColdBoot();
};

/** CPN has no sectors at this level, so these do nothing on the real machine too. */
const sectorCall: Routine = ({ base }) => {
  base.surroundings.notice(
    "the BIOS's sector calls do nothing, as on a real Torch",
  );
  return 0;
};

const ROUTINES: Readonly<Record<BiosCall, Routine>> = {
  reserved: () => 0,
  restartCccp: coldBoot,
  linkStatus({ base, processor }): void {
    processor.setResult(base.link.hasReply ? 0b101 : 0b001, true);
    if (!base.link.hasReply) processor.cpu.f |= 0x40;
  },
  installSubFile: ({ base }) =>
    base.surroundings.notice("the BIOS's CInstall is for the CCCP alone"),
  loadFile(cpn, address): number | void {
    const { name } = new Fcb(cpn.processor, address);
    const [entry] = cpn.base.filing.visible(name);
    if (!entry) return 0xff;
    loadProgram(cpn, name.drive, entry);
    cpn.processor.push(cpn.processor.cpu.pc);
  },
  userImmediate: (cpn) => send(cpn, USER_FUNCTION, cpn.processor.immediate()),
  putImmediate: (cpn) => send(cpn, cpn.processor.immediate()),
  getByte: ({ base }) => base.link.take(),
  putByte: (cpn, argument) => send(cpn, argument & 0xff),
  coldBoot,
  warmBoot(): never {
    throw new WarmBoot();
  },
  *consoleStatus({ devices }): Task<number> {
    return (yield* devices.isReady()) ? 0xff : 0;
  },
  consoleIn: ({ devices }) => devices.read("console"),
  consoleOut: output("console"),
  list: output("list"),
  punch: (cpn, argument) =>
    cpn.devices.isRouted
      ? output("punch")(cpn, argument)
      : callBios(cpn, "consoleOut", argument),
  reader: (cpn) =>
    cpn.devices.isRouted
      ? cpn.devices.read("reader")
      : callBios(cpn, "consoleIn"),
  home: () => 0,
  selectDisc: ({ memory }, drive) => memory[CURRENT_DRIVE] = drive & 15,
  setTrack: () => 0,
  setSector: () => 0,
  setDma: ({ memory }, address) => setWord(memory, DMA_POINTER, address),
  readSector: sectorCall,
  writeSector: sectorCall,
  listStatus: () => 0xff,
  translateSector: () => 0,
};

/** The link's routines are left out of traces, which show what they carry. */
const CARRIERS: readonly BiosCall[] = [
  "userImmediate",
  "putImmediate",
  "getByte",
  "putByte",
  "linkStatus",
];

/** Serves a program that has arrived at one of the BIOS's routines. */
export function* enterBios(cpn: Cpn, call: BiosCall): Task {
  const { processor, base: { surroundings: { trace } } } = cpn;
  if (trace && !CARRIERS.includes(call)) {
    trace(`BIOS ${call.replace(/[A-Z]/g, " $&").toLowerCase()}`);
  }
  const result = yield* settle(ROUTINES[call](cpn, processor.cpu.bc));
  if (typeof result === "number") processor.setResult(result);
  processor.return();
}

/** Calls the BIOS for the BDOS, through the vector, which a program may have patched. */
export function* callBios(
  cpn: Cpn,
  call: BiosCall,
  argument = 0,
): Task<number> {
  const { memory } = cpn;
  const jump = Bios[call];
  const patched = memory[jump] !== JP ||
    wordAt(memory, jump + 1) !== routineOf(call);
  if (patched) return yield* cpn.processor.call(jump, argument);
  return (yield* settle(ROUTINES[call](cpn, argument))) ?? 0;
}
