import { range } from "../../lib/bytes.ts";
import { DiscError } from "../../lib/errors.ts";
import type { FileEntry } from "../../lib/fs/volume.ts";
import { hex } from "../../lib/text/format.ts";
import { type Drive, driveLetter } from "../drive.ts";
import type { Surroundings } from "../machine.ts";
import { FatalError } from "./exits.ts";

export const DRIVE_COUNT = 16;
/** The Torch attaches P: to drive A when it starts. */
const BOOT_ALIAS = 15;
/** Free space is counted in units of this. */
const ALLOCATION_UNIT = 16 * 1024;
const ALLOCATION_BITS = 256;

/** Drives A to P. */
export class Drives {
  /** A bit for each drive that a program has write-protected. */
  protectedSet = 0;
  /** The files that `warnOfDamage` has looked at, by drive and name. */
  readonly #checked = new Set<string>();

  constructor(readonly surroundings: Surroundings) {}

  at(number: number): Drive | undefined {
    const { drives } = this.surroundings;
    return drives[number] ?? (number === BOOT_ALIAS ? drives[0] : undefined);
  }

  /** Like `at`, but tells the user if the drive is empty. */
  inUse(number: number): Drive | undefined {
    const drive = this.at(number);
    if (!drive && number < DRIVE_COUNT) {
      this.surroundings.notice(
        `drive ${driveLetter(number)} is empty; ${
          driveLetter(number)
        }=PATH fills it`,
      );
    }
    return drive;
  }

  /** A bit for each drive that has something in it. */
  get presentSet(): number {
    return range(DRIVE_COUNT).reduce(
      (set, n) => this.surroundings.drives[n] ? set | 1 << n : set,
      0,
    );
  }

  /**
   * Changes a drive, and returns the error code if it refuses. A write-protected
   * disc is a fatal error, as on the real machine.
   */
  change(
    number: number,
    edit: (drive: Drive) => void,
    block = 0x16,
  ): DiscError["code"] | undefined {
    const drive = this.inUse(number);
    if (!drive) return "not-found";
    if (drive.readOnly) {
      throw new FatalError(
        `Logical Disc ${driveLetter(number)} sector ${
          hex(block, 4)
        } Disc is read only`,
      );
    }
    if (this.protectedSet >> number & 1) return "locked";
    try {
      edit(drive);
    } catch (error) {
      if (!(error instanceof DiscError)) throw error;
      // A program can only be told "failed", so the user gets the reason.
      if (error.code === "damaged" || error.code === "unsupported") {
        this.surroundings.notice(
          `drive ${driveLetter(number)}: ${error.message}`,
        );
      }
      return error.code;
    }
  }

  /** Damaged records are read like any others, so the user is told, once. */
  warnOfDamage(number: number, entry: FileEntry): void {
    const key = `${number} ${entry.name}`;
    if (this.#checked.has(key)) return;
    this.#checked.add(key);
    const warn = (problem: string): void =>
      this.surroundings.notice(`drive ${driveLetter(number)}: ${problem}`);
    try {
      this.at(number)?.volume?.read(entry, warn);
    } catch (error) {
      if (!(error instanceof DiscError)) throw error;
      if (error.code === "damaged") warn(error.message);
    }
  }

  freeUnits(number: number): number {
    const free = Math.floor(
      (this.at(number)?.freeBytes() ?? 0) / ALLOCATION_UNIT,
    );
    return Math.min(free, ALLOCATION_BITS);
  }

  /** A clear bit for each free 16K, then set bits. It says nothing of where. */
  allocationVector(number: number): Uint8Array {
    const free = this.freeUnits(number);
    return new Uint8Array(ALLOCATION_BITS / 8).map((_, i) =>
      0xff << Math.min(Math.max(free - i * 8, 0), 8)
    );
  }

  refreshAll(): void {
    for (const drive of new Set(this.surroundings.drives)) drive?.refresh();
  }

  syncAll(): void {
    for (const drive of new Set(this.surroundings.drives)) drive?.sync();
  }
}
