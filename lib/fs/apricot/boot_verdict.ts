import { getWord } from "../../bytes.ts";
import type { Sectors } from "./sectors.ts";

/** What the boot ROM of an Apricot PC or Xi would make of a disc. */
export interface BootVerdict {
  readonly accepted: boolean;
  /** The number on the screen, from the manual's "Failure to boot error codes". */
  readonly error?: number;
  /** Why it is refused, or what acceptance depends on. */
  readonly reason?: string;
}

const CRC_ERROR = 4;
const SEEK_ERROR = 6;
const SECTOR_NOT_FOUND = 8;
const INVALID_SYSTEM_DISC = 99;

const BOOT_TYPE = 0x0b;
const WINCHESTER = 0x0d;
const BOOT_SECTOR = 0x1a;
const BOOT_SECTORS = 0x1e;
const DISC_TYPE = 0x5d;

const RAM_BIOS = 1;
/** By disc type. The ROM refuses a type above its drive's. */
const DRIVES = [undefined, "an 80-track drive", "a double-sided drive"];

function refusal(error: number, reason: string): BootVerdict {
  return { accepted: false, error, reason };
}

function readFailure(sectors: Sectors, n: number): BootVerdict | undefined {
  const { disc } = sectors;
  const address = sectors.addressOf(n);
  if (!disc.has(address)) {
    return refusal(SEEK_ERROR, `sector ${n} is beyond the last track`);
  }
  const flaw = disc.holds(address) ? disc.flawAt(address) : "missing";
  if (!flaw) return undefined;
  const error = flaw === "bad" ? CRC_ERROR : SECTOR_NOT_FOUND;
  return refusal(error, `sector ${n} is ${flaw}`);
}

/** Takes the ROM's steps: read the label, judge it, read the boot image. */
export function bootVerdict(sectors: Sectors): BootVerdict {
  const unreadable = readFailure(sectors, 0);
  if (unreadable) return unreadable;

  const label = sectors.view(0);
  if (label[BOOT_TYPE] !== RAM_BIOS) {
    return refusal(
      INVALID_SYSTEM_DISC,
      label[BOOT_TYPE] === 0
        ? "it is a data disc"
        : `boot type ${label[BOOT_TYPE]} is not the RAM BIOS`,
    );
  }
  const type = label[WINCHESTER] === 1 ? 0 : label[DISC_TYPE];
  if (type >= DRIVES.length) {
    return refusal(INVALID_SYSTEM_DISC, `disc type ${type} is not a floppy's`);
  }

  const first = getWord(label, BOOT_SECTOR);
  const count = getWord(label, BOOT_SECTORS);
  for (let n = first; n < first + count; n++) {
    const failure = readFailure(sectors, n);
    if (failure) return failure;
  }
  const reason = count === 0
    ? "but the boot image is empty"
    : DRIVES[type] && `in ${DRIVES[type]}`;
  return { accepted: true, reason };
}
