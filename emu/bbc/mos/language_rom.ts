import { fromCodes } from "../../../lib/bytes.ts";
import { DiscError } from "../../../lib/errors.ts";

const SIZES = [0x1000, 0x2000, 0x4000];
const TYPE = 6;
const COPYRIGHT_OFFSET = 7;
const TITLE = 9;
const HAS_SERVICE_ENTRY = 0x80;
const IS_LANGUAGE = 0x40;
/** Types above this are for second processors. */
const LAST_6502_TYPE = 2;

/** The socket that the language is in. */
export const LANGUAGE_SOCKET = 15;

export function titleOf(rom: Uint8Array): string {
  return fromCodes(rom.subarray(TITLE, rom.indexOf(0, TITLE)));
}

/** The MOS knows BASIC as the one language that has no service entry. */
export function isBasic(rom: Uint8Array): boolean {
  return !(rom[TYPE] & HAS_SERVICE_ENTRY);
}

function flawOf(rom: Uint8Array): string | undefined {
  if (!SIZES.includes(rom.length)) {
    return `it has ${rom.length} bytes, where a ROM has 4, 8 or 16 KiB`;
  }
  const copyright = rom.subarray(rom[COPYRIGHT_OFFSET]).subarray(0, 4);
  if (fromCodes(copyright) !== "\0(C)") return "it has no sideways ROM header";
  if (!(rom[TYPE] & IS_LANGUAGE)) return "it is a service ROM";
  if ((rom[TYPE] & 15) > LAST_6502_TYPE) return "it is for another processor";
}

/** Throws unless the MOS could start it as a language. */
export function checkLanguageRom(rom: Uint8Array): void {
  const flaw = flawOf(rom);
  if (flaw === undefined) return;
  throw new DiscError(
    "unsupported",
    `not a language ROM: ${flaw}; give one such as BBC BASIC II`,
  );
}
