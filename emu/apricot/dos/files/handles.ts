import { DosError, ErrorCode } from "../call.ts";
import type { DeviceChannel } from "./device.ts";
import type { OpenFile } from "./open_file.ts";

export const HANDLE_COUNT = 20;
const UNUSED = 0xff;

export const READ = 0;
export const WRITE = 1;
export const READ_WRITE = 2;

/** One opening of a file or device. Duplicated handles share it, position and all. */
export interface Opening {
  readonly target: OpenFile | DeviceChannel;
  readonly access: number;
  /** Whether it is kept from child processes. */
  readonly isPrivate?: boolean;
  position: number;
  wasWritten?: boolean;
}

/** Each process's table of handles, whose bytes index one table of openings. */
export class Handles {
  readonly #openings: ({ opening: Opening; users: number } | undefined)[] = [];
  readonly #parents: Uint8Array[] = [];
  #table: Uint8Array = new Uint8Array(HANDLE_COUNT).fill(UNUSED);

  constructor(readonly onClose: (opening: Opening) => void) {}

  /** How many processes have begun and not ended. */
  get depth(): number {
    return this.#parents.length;
  }

  find(handle: number): Opening | undefined {
    return this.#openings[this.#table[handle]]?.opening;
  }

  at(handle: number): Opening {
    const opening = this.find(handle);
    if (!opening) throw new DosError(ErrorCode.invalidHandle);
    return opening;
  }

  /** Finds a handle before `open` runs, so that no file is emptied in vain. */
  add(open: () => Opening): number {
    const handle = this.#vacancy();
    let index = 0;
    while (this.#openings[index]) index++;
    if (index >= UNUSED) throw new DosError(ErrorCode.tooManyOpenFiles);
    this.#openings[index] = { opening: open(), users: 1 };
    this.#table[handle] = index;
    return handle;
  }

  duplicate(handle: number, onto?: number): number {
    this.at(handle);
    onto ??= this.#vacancy();
    if (onto >= HANDLE_COUNT) throw new DosError(ErrorCode.invalidHandle);
    if (onto === handle) return onto;
    if (this.find(onto)) this.close(onto);
    const index = this.#table[onto] = this.#table[handle];
    const shared = this.#openings[index];
    if (shared) shared.users++;
    return onto;
  }

  close(handle: number): void {
    const opening = this.at(handle);
    const index = this.#table[handle];
    this.#table[handle] = UNUSED;
    // A program may have written to its table, so the count alone is no proof.
    const isUnused = --this.#openings[index]!.users <= 0 &&
      !this.#parents.some((table) => table.includes(index));
    if (isUnused) this.#openings[index] = undefined;
    this.onClose(opening);
  }

  /** Starts a child, which inherits its parent's handles in `table`. */
  push(table: Uint8Array): void {
    this.#table.forEach((index, handle) => {
      const shared = this.#openings[index];
      const inherits = shared && !shared.opening.isPrivate;
      if (inherits) shared.users++;
      table[handle] = inherits ? index : UNUSED;
    });
    this.#parents.push(this.#table);
    this.#table = table;
  }

  /** Returns to the parent. A program that stays resident keeps its files open. */
  pop(keepOpen: boolean): void {
    if (this.depth === 0) return;
    for (let handle = 0; handle < HANDLE_COUNT && !keepOpen; handle++) {
      if (this.find(handle)) this.close(handle);
    }
    this.#table = this.#parents.pop()!;
  }

  /** Forgets every process and handle. */
  clear(): void {
    this.#openings.length = this.#parents.length = 0;
    this.#table = new Uint8Array(HANDLE_COUNT).fill(UNUSED);
  }

  #vacancy(): number {
    const handle = this.#table.indexOf(UNUSED);
    if (handle < 0) throw new DosError(ErrorCode.tooManyOpenFiles);
    return handle;
  }
}
