import { fromCodes, range } from "../../lib/bytes.ts";
import {
  addressOfBlock,
  BLOCK_SIZE,
  blockExists,
  FORMAT_FILL,
  FORMATTER_VERSION,
} from "../../lib/fs/cpn/blocks.ts";
import { formatDisc } from "../../lib/fs/cpn/mod.ts";
import type { DiscVolume } from "../../lib/fs/disc_volume.ts";
import { hex } from "../../lib/text/format.ts";
import { RAM_SIZE } from "../bbc/bbc.ts";
import { isKeyboardPoll, isSerialPoll, osbyte } from "../bbc/osbyte.ts";
import { oscli } from "../bbc/oscli.ts";
import { osword } from "../bbc/osword.ts";
import { driveLetter } from "../drive.ts";
import type { Task } from "../task.ts";
import type { BaseProcessor, BaseRoutine } from "./base_processor.ts";
import { FatalError, ProgramFault } from "./exits.ts";

/** The disc controller's result for a drive that is not ready. */
const NOT_READY = 0x10;
const SCRATCHPAD_MASK = 0x3f;
const TELETEXT_ROW = 40;

function discFault(
  { selectedDrive }: BaseProcessor,
  block: number,
  what: string,
): FatalError {
  return new FatalError(
    `Logical Disc ${driveLetter(selectedDrive)} sector ${
      hex(block, 4)
    } ${what}`,
  );
}

/** The selected disc, which must have the block. */
function volumeWith(base: BaseProcessor, block: number): DiscVolume {
  const drive = base.drives.at(base.selectedDrive);
  if (!drive?.volume) {
    throw discFault(
      base,
      block,
      drive ? "A host folder has no sectors" : "No disc",
    );
  }
  if (!blockExists(block)) throw discFault(base, block, "range error");
  return drive.volume;
}

/** Writes behind the file system's back; returns the controller's result. */
function writeRaw(
  base: BaseProcessor,
  block: number,
  write: (volume: DiscVolume) => void,
): number {
  const volume = volumeWith(base, block);
  const failure = base.drives.change(
    base.selectedDrive,
    () => write(volume),
    block,
  );
  volume.noteRawWrite();
  return failure ? NOT_READY : 0;
}

export function formatSelectedDisc(base: BaseProcessor): number {
  return writeRaw(base, 0, ({ disc }) => formatDisc(disc));
}

/** Takes a four-byte address and a value for A, and returns what is left in A. */
function* callBase({ bbc, link }: BaseProcessor): Task<number> {
  const [low, high, , , a] = yield* link.receiveBytes(5);
  return (yield* bbc.callMachineCode(high << 8 | low, { a })).a;
}

/** Section 4.4 of the Programmers' Guide. */
const USER_FUNCTIONS: Readonly<Record<number, BaseRoutine>> = {
  0: ["read sector", function* (base) {
    const block = yield* base.link.receiveWord();
    return [...volumeWith(base, block).disc.read(addressOfBlock(block))];
  }],
  1: ["write sector", function* (base) {
    const block = yield* base.link.receiveWord();
    volumeWith(base, block);
    const data = yield* base.link.receiveBytes(BLOCK_SIZE);
    writeRaw(
      base,
      block,
      ({ disc }) => disc.write(addressOfBlock(block), data),
    );
  }],
  2: ["format track", function* (base) {
    const first = (yield* base.link.receive()) << 4;
    return [writeRaw(base, first, ({ disc }) => {
      const fill = new Uint8Array(BLOCK_SIZE).fill(FORMAT_FILL);
      for (const block of range(16, first).filter(blockExists)) {
        disc.write(addressOfBlock(block), fill);
      }
    })];
  }],
  3: ["select disc", function* (base) {
    base.selectedDrive = (yield* base.link.receive()) & 15;
  }],
  4: ["withdrawn", () => {
    throw new FatalError(
      "Program uses user function 4, which Torch withdrew and is not emulated",
    );
  }],
  5: ["get escape status", function* (base) {
    yield* base.keyIsReady();
    return [base.bbc.keyboard.escapePending ? 0xff : 0];
  }],
  6: ["copy 40 bytes", function* ({ bbc: { memory }, link }) {
    const start = (yield* link.receiveWord()) + 1;
    for (const address of range(TELETEXT_ROW, start)) {
      memory[(address + TELETEXT_ROW) % RAM_SIZE] = memory[address % RAM_SIZE];
    }
  }],
  7: ["get version", () => [FORMATTER_VERSION]],
  8: ["format disc", (base) => [formatSelectedDisc(base)]],
  9: ["write out caches", ({ drives }) => drives.syncAll()],
  10: ["set debug status", function* (base) {
    base.setDebugStatus(yield* base.link.receive());
  }],
  11: ["get character definition", function* ({ bbc, link }) {
    const block = new Uint8Array(9).fill(yield* link.receive());
    yield* osword(bbc, 10, block);
    return [...block.subarray(1)];
  }],
  12: ["", function* ({ bbc, link, scratchpad }) {
    const call = yield* link.receive();
    if (call !== 0) return yield* osword(bbc, call, scratchpad);
    yield* oscli(bbc, fromCodes(scratchpad).split("\r")[0]);
  }],
  13: ["read scratchpad", function* ({ link, scratchpad }) {
    return [scratchpad[(yield* link.receive()) & SCRATCHPAD_MASK]];
  }],
  14: ["write scratchpad", function* ({ link, scratchpad }) {
    const [offset, byte] = yield* link.receiveBytes(2);
    scratchpad[offset & SCRATCHPAD_MASK] = byte;
  }],
  15: ["", function* (base) {
    const [a, x, y] = yield* base.link.receiveBytes(3);
    if (isKeyboardPoll(a, x, y)) yield* base.keyIsReady();
    if (isSerialPoll(a, x)) yield* base.serialPoll();
    const result = yield* osbyte(base.bbc, a, x, y);
    return [result.x, result.y];
  }],
  16: ["toggle printer", (base) => base.togglePrinter()],
  17: ["get printer status", () => [0xff]],
  // An image never needs a second try.
  18: ["get retry count", () => [0, 0]],
  19: ["reset drives", function* ({ drives, link }) {
    drives.protectedSet &= ~(yield* link.receiveWord());
    return [0];
  }],
  20: ["get allocation map", function* ({ drives, link }) {
    return [...drives.allocationVector(yield* link.receive())];
  }],
  21: ["call 6502 function", function* (base) {
    return [yield* callBase(base)];
  }],
  22: ["call 6502 subroutine", function* (base) {
    yield* callBase(base);
  }],
  23: ["reset handle table", ({ filing }) => filing.forgetHandles()],
  // No network, and drive A to start from.
  24: ["get boot control byte", () => [0]],
};

export function userFunction(base: BaseProcessor): Task {
  return base.dispatch(
    USER_FUNCTIONS,
    "USER",
    ProgramFault.invalidUserFunction,
  );
}
