/** Page zero. */
export const IO_BYTE = 0x0003;
export const CURRENT_DRIVE = 0x0004;
/** The operand of the jump at 0005, which is also the top of a program's memory. */
export const MEMORY_TOP = 0x0006;
export const CONSOLE_COLUMN = 0x0037;
export const DMA_POINTER = 0x003b;
export const FIRST_FCB = 0x005c;
export const SECOND_FCB = 0x006c;
export const DEFAULT_DMA = 0x0080;
export const PROGRAM_START = 0x0100;

/** CPN's own memory. The entries and tables are where the real ROM has them. */
export const CALL_5_ENTRY = 0xf840;
export const RST_30_ENTRY = 0xf847;
/** Where Z80 code that CPN has called returns to. */
export const RETURN_TO_CPN = 0xfcf0;
/** One byte for each routine that the BIOS vector jumps to. */
export const BIOS_ROUTINES = 0xfd00;
export const STATION_NAME = 0xfe00;
export const DISC_PARAMETERS = 0xff45;
export const ALLOCATION_VECTOR = 0xff54;
export const PROGRAM_STACK = 0xff76;
export const SYSTEM_STACK = 0xffb1;
export const VERSION_BYTE = 0xffff;

/** The BIOS vector's jumps. CP/M's part starts at `coldBoot`. */
export const Bios = {
  reserved: 0xffb1,
  restartCccp: 0xffb4,
  linkStatus: 0xffb7,
  installSubFile: 0xffba,
  loadFile: 0xffbd,
  userImmediate: 0xffc0,
  putImmediate: 0xffc3,
  getByte: 0xffc6,
  putByte: 0xffc9,
  coldBoot: 0xffcc,
  warmBoot: 0xffcf,
  consoleStatus: 0xffd2,
  consoleIn: 0xffd5,
  consoleOut: 0xffd8,
  list: 0xffdb,
  punch: 0xffde,
  reader: 0xffe1,
  home: 0xffe4,
  selectDisc: 0xffe7,
  setTrack: 0xffea,
  setSector: 0xffed,
  setDma: 0xfff0,
  readSector: 0xfff3,
  writeSector: 0xfff6,
  listStatus: 0xfff9,
  translateSector: 0xfffc,
} as const;

export type BiosCall = keyof typeof Bios;

export const BIOS_CALLS = Object.keys(Bios) as readonly BiosCall[];

/** Where a jump of the vector leads until a program changes it. */
export function routineOf(call: BiosCall): number {
  return BIOS_ROUTINES + (Bios[call] - Bios.reserved) / 3;
}
