import { range } from "../../../../lib/bytes.ts";
import { DiscError } from "../../../../lib/errors.ts";
import { far, readBytes, writeBytes } from "../call.ts";
import type { Dos } from "../dos.ts";
import type { DosDrive } from "./dos_drive.ts";

/** AH is the controller's status and AL is the code that INT 24h would be given. */
const WRITE_PROTECTED = 0x0300;
const UNKNOWN_UNIT = 0x0201;
const NOT_READY = 0x8002;
const DATA_ERROR = 0x1004;
const SECTOR_NOT_FOUND = 0x0408;

/**
 * INT 25h and 26h: CX sectors from number DX of drive AL, at DS:BX. Sets the carry
 * and AX; leaving the old flags on the stack is the caller's business.
 */
export function absoluteSectors(dos: Dos, direction: "read" | "write"): void {
  const { cpu, files } = dos;
  const missing = cpu.al < files.driveCount ? NOT_READY : UNKNOWN_UNIT;
  const error = files.hasDrive(cpu.al)
    ? transfer(dos, files.drive(cpu.al), direction === "write")
    : missing;
  cpu.carry = error !== undefined;
  cpu.ax = error ?? 0;
}

function transfer(
  { cpu }: Dos,
  drive: DosDrive,
  writing: boolean,
): number | undefined {
  const { sectors } = drive;
  if (!sectors) {
    drive.tell("it is a folder, which has no sectors; use a disc image");
    return NOT_READY;
  }
  const { totalSectors, sectorSize } = sectors.parameters;
  if (cpu.dx + cpu.cx > totalSectors) return SECTOR_NOT_FOUND;
  const numbers = range(cpu.cx, cpu.dx);
  const buffer = far(cpu.ds, cpu.bx);
  const { disc } = sectors;
  if (writing && (drive.drive.readOnly || disc.medium.marks.readOnly)) {
    drive.tell("the disc is write-protected");
    return WRITE_PROTECTED;
  }
  if (numbers.some((number) => disc.flawAt(sectors.addressOf(number)))) {
    return DATA_ERROR;
  }
  drive.commit();
  if (!writing) {
    writeBytes(cpu.memory, buffer, sectors.read(numbers));
    return;
  }
  try {
    const data = readBytes(cpu.memory, buffer, numbers.length * sectorSize);
    disc.medium.transaction(() => sectors.write(numbers, data));
  } catch (error) {
    if (!(error instanceof DiscError)) throw error;
    drive.tell(error.message);
    return SECTOR_NOT_FOUND;
  }
  drive.drive.volume?.noteRawWrite();
  drive.forget();
}
