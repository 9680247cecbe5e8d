import { CR, LF } from "../../../control_codes.ts";
import { type MaybeTask, settle, type Task } from "../../../task.ts";

/** Bits of the word that IOCTL gives for a device. */
export const CONSOLE_INPUT = 0x01;
export const CONSOLE_OUTPUT = 0x02;
const NULL_DEVICE = 0x04;
export const CLOCK_DEVICE = 0x08;

/** Something such as CON or PRN, which a program opens by name. */
export interface CharacterDevice {
  /** What it is to DOS, such as `CONSOLE_INPUT | CONSOLE_OUTPUT`. */
  readonly roles?: number;
  /** Waits for a byte; undefined if there can be none. Absent on output devices. */
  read?(): MaybeTask<number | undefined>;
  /** An edited and echoed line, without its ending, for reads that are not raw. */
  readLine?(): Task<Uint8Array>;
  /** Whether `read` has a byte at once. */
  hasInput?(): boolean;
  /** Unless it is raw, the console expands tabs and watches for Ctrl-C. */
  write(byte: number, raw: boolean): MaybeTask;
}

export const NUL: CharacterDevice = { roles: NULL_DEVICE, write(): void {} };

const END_MARK = 0x1a;

/** One opening of a device. */
export class DeviceChannel {
  raw = false;
  /** Set by a Ctrl-Z in the input, and cleared by writing. */
  atEnd = false;
  #line: number[] = [];

  constructor(readonly device: CharacterDevice) {}

  get hasInput(): boolean {
    return this.#line.length > 0 || (this.device.hasInput?.() ?? false);
  }

  /** Unless it is raw, a read ends with a line, and input ends at Ctrl-Z. */
  *read(count: number): Task<Uint8Array> {
    const { device, raw } = this;
    if (count === 0 || this.atEnd && !raw) return new Uint8Array();
    if (!raw && device.readLine) {
      if (this.#line.length === 0) {
        this.#line = [...yield* device.readLine(), CR, LF];
        yield* settle(device.write(LF, false));
        const mark = this.#line.indexOf(END_MARK);
        if (mark >= 0) this.#line.length = mark;
        this.atEnd = mark === 0;
      }
      return Uint8Array.from(this.#line.splice(0, count));
    }
    const bytes: number[] = [];
    while (bytes.length < count) {
      const byte = yield* settle(device.read?.());
      if (byte === undefined) break;
      if (!raw && (this.atEnd = byte === END_MARK)) break;
      bytes.push(byte);
      if (!raw && byte === CR) break;
    }
    return Uint8Array.from(bytes);
  }

  /** Unless it is raw, a write stops at Ctrl-Z. */
  *write(bytes: Uint8Array): Task<number> {
    const { device, raw } = this;
    this.atEnd = false;
    if (device === NUL) return bytes.length;
    for (let i = 0; i < bytes.length; i++) {
      if (!raw && bytes[i] === END_MARK) return i;
      yield* settle(device.write(bytes[i], raw));
    }
    return bytes.length;
  }
}
