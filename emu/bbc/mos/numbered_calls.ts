import { CR, ESCAPE } from "../../control_codes.ts";
import { CARRY, OVERFLOW } from "../../cpu/m6502/flags.ts";
import { type MaybeTask, settle, type Task } from "../../task.ts";
import { wordAt } from "../../words.ts";
import { editLine } from "../line_input.ts";
import { isKeyboardPoll, osbyte } from "../osbyte.ts";
import { osword } from "../osword.ts";
import { Workspace } from "./addresses.ts";
import { CodeFault, EnterLanguage } from "./exits.ts";
import type { KeyReader } from "./host.ts";
import type { Processor } from "./processor.ts";
import type { Results } from "./routines.ts";

const READ_KEY = 129;
const DISC_CONTROLLER = 0x7f;
/** OSWORD calls from here up belong to USERV. */
const FIRST_USER_WORD = 0xe0;
/** Room for the parameters of any OSWORD call. */
const BLOCK_SIZE = 64;
/** What a `KeyReader` gives for Escape, which may be any character. */
const ESCAPED = -1;

type ByteCall = (
  processor: Processor,
  x: number,
  y: number,
) => MaybeTask<Results | void>;

/** The OSBYTE calls that mean more, or only mean anything, to machine code. */
const BYTE_CALLS: Readonly<Record<number, ByteCall>> = {
  127: (processor, x) => processor.callVector("FSCV", { a: 1, x }),
  *[READ_KEY](processor, x, y): Task<Results> {
    const { bbc } = processor;
    const escaped = { y: ESCAPE, carry: true };
    if (y < 0x80 && isEscaping(processor)) return escaped;
    const result = yield* osbyte(bbc, READ_KEY, x, y);
    if (y < 0x80 && result.y === ESCAPE) bbc.keyboard.raiseEscape();
    return result;
  },
  136: (processor, x, y) => processor.callVector("USERV", { a: 0, x, y }),
  139: (processor, x, y) => processor.callVector("FSCV", { a: 0, x, y }),
  142({ bbc }): void {
    if (bbc.surroundings.rom) throw new EnterLanguage();
  },
};

/** Whether a request for a key is to be answered with Escape. */
function isEscaping({ bbc, events, loops }: Processor): boolean {
  const escaping = bbc.keyboard.escapePending && !events.takesEscape;
  loops.noteKeyRead(escaping);
  return escaping;
}

function noteCall({ cpu: { a, x, y }, memory }: Processor): void {
  memory.set([a, x, y], Workspace.lastCall);
}

/** OSBYTE. */
export function* byteCall(processor: Processor): Task<Results> {
  const { bbc, polling, cpu: { a, x, y } } = processor;
  noteCall(processor);
  // No key is ever held down, so asking about one is as good as waiting.
  const scans = a === READ_KEY && y === 0xff || a >= 121 && a <= 122;
  if (scans || isKeyboardPoll(a, x, y) && bbc.peekInput() === undefined) {
    yield* polling.keyboard();
  } else {
    polling.noteWork();
    if (a === 128) yield* polling.glance();
  }
  const results = yield* settle<Results | void>(
    BYTE_CALLS[a] ? BYTE_CALLS[a](processor, x, y) : osbyte(bbc, a, x, y),
  );
  processor.setFlag(OVERFLOW, false);
  return { ...results, a };
}

/** OSRDCH. */
export function* readCharacter(processor: Processor): Task<Results> {
  const { bbc, events } = processor;
  while (!isEscaping(processor)) {
    const typed = !bbc.isExecing;
    const a = yield* bbc.read();
    if (!typed || !bbc.keyboard.isEscape(a)) return { a, carry: false };
    bbc.keyboard.raiseEscape();
    yield* events.deliver();
  }
  return { a: ESCAPE, carry: true };
}

/** OSWORD 0. */
function* readLine(processor: Processor, block: Uint8Array): Task<Results> {
  const { bbc, cpu } = processor;
  const buffer = wordAt(block, 0);
  const [, , length, lowest, highest] = block;
  const read: KeyReader = function* (): Task<number> {
    if (!processor.isClaimed("RDCHV")) {
      const { a = 0, carry } = yield* readCharacter(processor);
      return carry ? ESCAPED : a;
    }
    const { a, p } = yield* processor.callVector("RDCHV", {});
    yield;
    return p & CARRY ? ESCAPED : a;
  };
  const rules = { length, lowest, highest, escape: ESCAPED, echoesAll: true };
  const edit = (read: KeyReader): Task<number[] | undefined> =>
    editLine(bbc, read, rules);
  const line = yield* bbc.host?.readLine(buffer, read, edit) ?? edit(read);
  processor.loops.forgetHardware();
  if (!line) return { y: 0, carry: true };
  [...line, CR].forEach((code, i) => cpu.write(buffer + i & 0xffff, code));
  return { y: line.length, carry: false };
}

/** OSWORD. */
export function* wordCall(processor: Processor): Task<Results | void> {
  const { bbc, cpu, memory, polling } = processor;
  const { a, x, y } = cpu;
  const address = y << 8 | x;
  noteCall(processor);
  polling.noteWork();
  // Ignoring it would have a formatter or a verifier report success.
  if (a === DISC_CONTROLLER) {
    throw new CodeFault(
      "Program drives the disc controller at FE80 by OSWORD 7F, which is not emulated",
    );
  }
  if (a >= FIRST_USER_WORD) {
    return void (yield* processor.callVector("USERV", { a, x, y }));
  }
  // A block that is not all in RAM is given as a copy, which cannot change ROM.
  const inRam = address + BLOCK_SIZE <= bbc.memory.length;
  const block = inRam
    ? memory.subarray(address, address + BLOCK_SIZE)
    : Uint8Array.from({ length: BLOCK_SIZE }, (_, i) => memory[address + i]);
  if (a === 0) return yield* readLine(processor, block);
  if (a === 1 || a === 3) yield* polling.glance();
  if (a === 5) block[4] = cpu.read(wordAt(block, 0));
  else if (a === 6) cpu.write(wordAt(block, 0), block[4]);
  else yield* osword(bbc, a, block);
  if (a === 4) processor.events.synchronise();
  const part = bbc.memory.subarray(address);
  if (!inRam) part.set(block.subarray(0, part.length));
}
