import { beyond, type Far, writeBytes, writeFar } from "./far_memory.ts";
import {
  CALL_5_GATE,
  CONTROL_GATE,
  Entry,
  entryPoint,
  RESET_GATE,
  vector,
  VECTORS,
} from "./memory_map.ts";

const HLT = 0xf4;
const IRET = 0xcf;
const JUMP_FAR = 0xea;

/** Writes what would be in ROM, and so could not have been overwritten. */
export function installEntries(memory: Uint8Array): void {
  for (let entry = 0; entry <= Entry.reset; entry++) {
    writeBytes(memory, entryPoint(entry), [HLT, IRET]);
  }
  writeJump(memory, RESET_GATE, Entry.reset);
}

export function installVectors(memory: Uint8Array): void {
  for (let interrupt = 0; interrupt < VECTORS; interrupt++) {
    writeFar(memory, vector(interrupt), entryPoint(interrupt));
  }
  writeJump(memory, CALL_5_GATE, Entry.call5);
  writeJump(memory, CONTROL_GATE, Entry.control);
}

function writeJump(memory: Uint8Array, at: Far, entry: number): void {
  writeBytes(memory, at, [JUMP_FAR]);
  writeFar(memory, beyond(at, 1), entryPoint(entry));
}
