import { toCodes, toLittleEndian } from "../../../../lib/bytes.ts";
import {
  clusterCount,
  dataStart,
  FLOPPIES,
  type Parameters,
  rootStart,
} from "../../../../lib/fs/apricot/parameters.ts";
import { DISC_PARAMETERS } from "../../memory_map.ts";
import { beyond, type DosCall, type Far, far, writeBytes } from "../call.ts";
import type { Dos } from "../dos.ts";
import { showFolder } from "./directories.ts";
import type { DosDrive } from "./dos_drive.ts";

const NO_SUCH_DRIVE = 0xff;
const MEDIA_BYTE = 0x16;
/** A host folder passes for a hard disc of 16 megabytes. */
const FOLDER_PARAMETERS: Parameters = {
  ...FLOPPIES["720k"].parameters,
  sectorsPerCluster: 8,
  sectorsPerFat: 12,
  totalSectors: 32_000,
  mediaByte: 0xf8,
};

function parametersOf({ sectors }: DosDrive): Parameters {
  return sectors?.parameters ?? FOLDER_PARAMETERS;
}

function driveCoded({ files }: Dos, code: number): DosDrive | undefined {
  const number = code ? code - 1 : files.currentDrive;
  return files.hasDrive(number) ? files.drive(number) : undefined;
}

/** Lays out DOS 2's drive parameter block, and says where it is. */
function parameterBlock({ cpu }: Dos, drive: DosDrive): Far {
  const parameters = parametersOf(drive);
  const word = (value: number): Uint8Array => toLittleEndian(value, 2);
  const noPointer = [0xff, 0xff, 0xff, 0xff];
  writeBytes(cpu.memory, DISC_PARAMETERS, [
    drive.number,
    drive.number,
    ...word(parameters.sectorSize),
    parameters.sectorsPerCluster - 1,
    Math.log2(parameters.sectorsPerCluster),
    ...word(parameters.reservedSectors),
    parameters.fatCopies,
    ...word(parameters.rootEntries),
    ...word(dataStart(parameters)),
    ...word(clusterCount(parameters) + 1),
    parameters.sectorsPerFat,
    ...word(rootStart(parameters)),
    ...noPointer,
    parameters.mediaByte,
    0,
    ...noPointer,
    // The current directory: the root, or a cluster not yet looked up and its path.
    ...word(drive.folder ? 0xffff : 0),
    ...toCodes(`${showFolder(drive.folder)}\0`),
  ]);
  return DISC_PARAMETERS;
}

function giveParameters(dos: Dos, code: number): void {
  const { cpu } = dos;
  const drive = driveCoded(dos, code);
  cpu.al = drive ? 0 : NO_SUCH_DRIVE;
  if (drive) ({ segment: cpu.ds, offset: cpu.bx } = parameterBlock(dos, drive));
}

function giveAllocation(dos: Dos, code: number): void {
  const { cpu } = dos;
  const drive = driveCoded(dos, code);
  cpu.al = NO_SUCH_DRIVE;
  if (!drive) return;
  const parameters = parametersOf(drive);
  const media = beyond(parameterBlock(dos, drive), MEDIA_BYTE);
  [cpu.ds, cpu.bx] = [media.segment, media.offset];
  cpu.al = parameters.sectorsPerCluster;
  cpu.cx = parameters.sectorSize;
  cpu.dx = clusterCount(parameters);
}

function giveFreeSpace(dos: Dos): void {
  const { cpu } = dos;
  const drive = driveCoded(dos, cpu.dl);
  cpu.ax = 0xffff;
  if (!drive) return;
  const parameters = parametersOf(drive);
  cpu.ax = parameters.sectorsPerCluster;
  cpu.cx = parameters.sectorSize;
  cpu.dx = clusterCount(parameters);
  cpu.bx = Math.min(Math.floor(drive.freeBytes() / (cpu.ax * cpu.cx)), cpu.dx);
}

export const DRIVE_CALLS: Readonly<Record<number, DosCall>> = {
  0x0d: ["reset discs", ({ files }) => files.flush()],
  0x0e: ["select drive", ({ cpu, files }) => {
    if (cpu.dl < files.driveCount) files.currentDrive = cpu.dl;
    cpu.al = files.driveCount;
  }],
  0x19: ["current drive", ({ cpu, files }) => {
    cpu.al = files.currentDrive;
  }],
  0x1a: ["set transfer address", (dos) => {
    dos.dta = far(dos.cpu.ds, dos.cpu.dx);
  }],
  0x1b: ["default drive's allocation", (dos) => giveAllocation(dos, 0)],
  0x1c: ["drive's allocation", (dos) => giveAllocation(dos, dos.cpu.dl)],
  0x1f: ["default drive's parameters", (dos) => giveParameters(dos, 0)],
  0x2f: ["get transfer address", ({ cpu, dta }) => {
    [cpu.es, cpu.bx] = [dta.segment, dta.offset];
  }],
  0x32: ["drive's parameters", (dos) => giveParameters(dos, dos.cpu.dl)],
  0x36: ["free space", giveFreeSpace],
};
