import {
  formatProgram,
  isProgram,
  parseProgram,
} from "../../../lib/basic/program.ts";
import { concat, range } from "../../../lib/bytes.ts";
import type { Parcel } from "../../../lib/xtalk/payload.ts";
import {
  CR,
  LF,
  MICRO_ERRORS,
  TransferError,
} from "../../../lib/xtalk/wire.ts";
import { type Bbc, RAM_SIZE } from "../bbc.ts";
import { Variable } from "../variables.ts";
import type { Destination, Medium } from "./medium.ts";

/** Where BBC BASIC keeps the high byte of PAGE. */
const BASIC_PAGE = 0x18;
const END_OF_TEXT = 0;

/** From a page up to the screen. */
function userMemory({ memory, vdu }: Bbc, page: number): Uint8Array {
  return memory.subarray(page << 8, vdu.screen.mode.screenStart);
}

export function basicMedium(bbc: Bbc): Medium {
  const lowest = bbc.variables[Variable.lowestFreePage];
  const page = bbc.surroundings.rom && bbc.memory[BASIC_PAGE] || lowest;
  const space = userMemory(bbc, page);
  return {
    isMemory: true,
    read(): Parcel {
      const program = isProgram(space) && parseProgram(space);
      if (!program) throw new TransferError("Bad program");
      return { data: formatProgram({ ...program, end: program.end[0] }) };
    },
    destination: () => ({
      exists: false,
      room: () => space.length,
      store: ({ data }) => space.set(data),
    }),
  };
}

/** Wordwise's own pointers are not on record, so here a zero byte ends the text. */
export function wordwiseMedium(bbc: Bbc): Medium {
  const space = userMemory(bbc, bbc.variables[Variable.lowestFreePage]);
  return {
    isMemory: true,
    read(): Parcel {
      const length = space.indexOf(END_OF_TEXT);
      if (length <= 0 || isProgram(space)) {
        throw new TransferError(MICRO_ERRORS.noText);
      }
      return { data: space.slice(0, length) };
    },
    destination: () => ({
      exists: false,
      room: () => space.length - 1,
      store({ data }): void {
        if (data.includes(END_OF_TEXT) || space.length === 0) {
          throw new TransferError(MICRO_ERRORS.noText);
        }
        const text = data.map((byte) => byte === LF ? CR : byte);
        space.set(concat([text, Uint8Array.of(END_OF_TEXT)]));
      },
    }),
  };
}

/** `1900;2000`, in which a download may leave out the length. */
function parseBlock(text: string): { start: number; length?: number } {
  const [, start, length] = /^([\dA-F]{4});([\dA-F]{4})?$/i.exec(text)
    ?.map((digits) => digits ? parseInt(digits, 16) : undefined) ?? [];
  if (start === undefined || start + (length ?? 0) > 0xffff) {
    throw new TransferError(MICRO_ERRORS.badAddress);
  }
  return { start, length };
}

export function blockMedium(bbc: Bbc): Medium {
  return {
    isMemory: true,
    prompt: "Memory address string",
    read(local): Parcel {
      const { start, length } = parseBlock(local);
      if (length === undefined) {
        throw new TransferError(MICRO_ERRORS.badAddress);
      }
      return {
        data: Uint8Array.from(range(length, start), (at) => bbc.peek(at)),
        attributes: { load: start, exec: start, locked: false },
      };
    },
    destination(local): Destination {
      const { start, length = RAM_SIZE } = parseBlock(local);
      const space = bbc.memory.subarray(
        start,
        Math.min(start + length, RAM_SIZE),
      );
      return {
        exists: false,
        room: () => space.length,
        store({ data }): void {
          space.set(data);
          bbc.vdu.screen.noteMemoryWritten();
        },
      };
    },
  };
}
