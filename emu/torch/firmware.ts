import { setWord, toCodes } from "../../lib/bytes.ts";
import {
  Bios,
  BIOS_CALLS,
  CALL_5_ENTRY,
  DEFAULT_DMA,
  DISC_PARAMETERS,
  DMA_POINTER,
  PROGRAM_START,
  routineOf,
  RST_30_ENTRY,
  STATION_NAME,
  VERSION_BYTE,
} from "./memory_map.ts";

export const JP = 0xc3;
const RET = 0xc9;
const HALT = 0x76;
const CPN_VERSION = 0x11;

/** What function 31 points at. */
const PARAMETER_BLOCK = [
  0x14,
  0,
  7,
  0x7f,
  7,
  0,
  1,
  0xff,
  0,
  0x80,
  0,
  0x40,
  0,
  0,
  0,
];

function jump(memory: Uint8Array, from: number, to: number): void {
  memory[from] = JP;
  setWord(memory, from + 1, to);
}

/**
 * Restores what a warm boot does. CPN's code is all HALT instructions: each
 * hands control to TypeScript, which knows the routine by its address.
 */
export function warmInstall(memory: Uint8Array): void {
  memory.fill(HALT, CALL_5_ENTRY, DISC_PARAMETERS);
  memory.set(toCodes("NoNet\0"), STATION_NAME);
  memory.set(PARAMETER_BLOCK, DISC_PARAMETERS);
  jump(memory, 0x00, Bios.warmBoot);
  jump(memory, 0x20, Bios.putByte);
  jump(memory, 0x28, Bios.userImmediate);
  setWord(memory, DMA_POINTER, DEFAULT_DMA);
}

/** Also restores the vectors that a resident program changes and a warm boot spares. */
export function coldInstall(memory: Uint8Array): void {
  memory.fill(0, 0, PROGRAM_START).fill(0, DISC_PARAMETERS);
  warmInstall(memory);
  jump(memory, 0x05, CALL_5_ENTRY);
  jump(memory, 0x30, RST_30_ENTRY);
  memory[0x38] = RET;
  for (const call of BIOS_CALLS) jump(memory, Bios[call], routineOf(call));
  memory[VERSION_BYTE] = CPN_VERSION;
}
