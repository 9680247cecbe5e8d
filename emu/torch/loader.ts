import type { FileEntry } from "../../lib/fs/volume.ts";
import { RECORD_SIZE } from "../../lib/fs/volume.ts";
import type { Cpn } from "./cpn.ts";
import { FatalError } from "./exits.ts";
import {
  DEFAULT_DMA,
  MEMORY_TOP,
  PROGRAM_STACK,
  PROGRAM_START,
} from "./memory_map.ts";

/** A file's records up to its end or first hole, as sequential reading gives them. */
export function* recordsOf(
  { base }: Cpn,
  drive: number,
  entry: FileEntry,
): Generator<Uint8Array> {
  for (let number = 0;; number++) {
    const record = base.filing.read({ drive, entry }, number);
    if (!record) return;
    yield record;
  }
}

/** Loads a program, and sets the registers as it expects to find them. */
export function loadProgram(cpn: Cpn, drive: number, entry: FileEntry): void {
  const { processor } = cpn;
  const top = processor.word(MEMORY_TOP);
  let end = PROGRAM_START;
  for (const record of recordsOf(cpn, drive, entry)) {
    if (end + RECORD_SIZE > top) {
      throw new FatalError("Program is too long for the memory");
    }
    processor.write(end, record);
    end += RECORD_SIZE;
  }
  cpn.dma = DEFAULT_DMA;
  Object.assign(processor.cpu, {
    sp: PROGRAM_STACK + 2,
    bc: DEFAULT_DMA,
    de: 0,
    hl: end,
    pc: PROGRAM_START,
  });
  // A final RET leads to the warm boot.
  processor.push(0);
  cpn.base.idleWatch.noteStart();
}
