import { getWord, range } from "../../../lib/bytes.ts";
import {
  type Far,
  far,
  PARAGRAPH,
  paragraphsFor,
  readWord,
  writeWord,
} from "../far_memory.ts";
import { DosError, ErrorCode } from "./call.ts";

const PAGE = 512;
const HEADER_SIZE = 0x1c;
/** "MZ", either way round. */
const SIGNATURES: readonly number[] = [0x5a4d, 0x4d5a];

/** A program file, taken apart. Segments are relative to where it is loaded. */
export interface ProgramImage {
  readonly code: Uint8Array;
  readonly relocations: readonly Far[];
  /** What only an .EXE file says. Sizes are in paragraphs. */
  readonly header?: {
    readonly size: number;
    readonly leastExtra: number;
    readonly mostExtra: number;
    readonly start: Far;
    readonly stack: Far;
  };
}

/** DOS goes by the signature, whatever the file is called. */
export function parseProgram(file: Uint8Array): ProgramImage {
  const word = (offset: number): number => getWord(file, offset);
  if (!SIGNATURES.includes(word(0))) return { code: file, relocations: [] };

  // Early linkers' count of the bytes in the last page is unreliable.
  const start = word(8) * PARAGRAPH;
  const end = word(4) * PAGE;
  const count = word(6);
  const table = word(0x18);
  if (
    file.length < HEADER_SIZE || start >= Math.min(end, file.length) ||
    count > 0 && table + count * 4 > file.length
  ) throw new DosError(ErrorCode.badFormat, "Error in EXE file");
  return {
    code: file.subarray(start, end),
    relocations: range(count).map((i) =>
      far(word(table + i * 4 + 2), word(table + i * 4))
    ),
    header: {
      size: paragraphsFor(end - start),
      leastExtra: word(0xa),
      mostExtra: word(0xc),
      start: far(word(0x16), word(0x14)),
      stack: far(word(0xe), word(0x10)),
    },
  };
}

export function relocated({ segment, offset }: Far, base: number): Far {
  return far(segment + base & 0xffff, offset);
}

/** Copies the code to a segment, fixed up to run at `base`. */
export function placeProgram(
  memory: Uint8Array,
  { code, relocations }: ProgramImage,
  segment: number,
  base = segment,
): void {
  const address = segment * PARAGRAPH;
  memory.set(code.subarray(0, memory.length - address), address);
  for (const relocation of relocations) {
    const at = relocated(relocation, segment);
    writeWord(memory, at, readWord(memory, at) + base);
  }
}
