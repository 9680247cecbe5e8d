import { Failure } from "../failure.ts";
import { libc } from "./libc.ts";

const POLLIN = 0x1;
const POLLOUT = 0x4;
/** POLLERR, POLLHUP and POLLNVAL. */
const POLL_GONE = 0x38;
/** Room for any system's `termios`. */
const TERMIOS_SIZE = 128;

/** An open terminal device, or one end of a pty.  */
export class Tty implements Disposable {
  readonly #buffer = new Uint8Array(4096);
  #open = true;

  private constructor(readonly descriptor: number, readonly path: string) {}

  static open(path: string): Tty {
    // Deno's own error says why, which `open` through FFI cannot.
    Deno.statSync(path);
    const { open, openFlags } = libc();
    const descriptor = open(new TextEncoder().encode(`${path}\0`), openFlags);
    if (descriptor >= 0) return new Tty(descriptor, path);
    throw new Failure(
      path,
      "it cannot be opened; check that it is free and that you may use it",
    );
  }

  /** The master of a new pty, with the path of its other end. */
  static openMaster(): Tty {
    const { posix_openpt, grantpt, unlockpt, ptsname, openFlags } = libc();
    const descriptor = posix_openpt(openFlags);
    const name = descriptor >= 0 && grantpt(descriptor) === 0 &&
      unlockpt(descriptor) === 0 && ptsname(descriptor);
    if (!name) {
      throw new Failure(
        "pty",
        "the system has none to give; close some terminals",
      );
    }
    return new Tty(descriptor, Deno.UnsafePointerView.getCString(name));
  }

  /** Eight bits, no parity, one stop bit, and no byte altered or acted on. */
  makeRaw({ baud = 0, rtsCts = false } = {}): void {
    const { tcgetattr, tcsetattr, cfmakeraw, cfsetspeed, control, speed } =
      libc();
    const termios = new Uint8Array(TERMIOS_SIZE);
    if (tcgetattr(this.descriptor, termios) !== 0) {
      throw new Failure(
        this.path,
        "it is not a serial device; name one such as /dev/ttyUSB0",
      );
    }
    cfmakeraw(termios);
    const view = new DataView(termios.buffer);
    const flags = view.getUint32(control.offset, true) & ~control.rtsCts &
      ~control.twoStopBits;
    view.setUint32(
      control.offset,
      flags | control.enable | (rtsCts ? control.rtsCts : 0),
      true,
    );
    if (baud) cfsetspeed(termios, BigInt(speed(baud)));
    if (tcsetattr(this.descriptor, 0, termios) === 0) return;
    throw new Failure(
      this.path,
      "it refuses those settings; try another --baud",
    );
  }

  /** What arrives within so many milliseconds; undefined once the other end has gone. */
  read(milliseconds = 0): Uint8Array | undefined {
    const request = this.#request(POLLIN);
    libc().poll(request, 1n, milliseconds);
    const events = request[3];
    if (!(events & POLLIN)) {
      return events & POLL_GONE ? undefined : new Uint8Array();
    }
    const count = Number(
      libc().read(this.descriptor, this.#buffer, BigInt(this.#buffer.length)),
    );
    return count > 0
      ? this.#buffer.slice(0, count)
      : count < 0 && !(events & POLL_GONE)
      ? new Uint8Array()
      : undefined;
  }

  /** Returns how many bytes there was room for. */
  write(bytes: Uint8Array): number {
    return Math.max(
      Number(
        libc().write(
          this.descriptor,
          new Uint8Array(bytes),
          BigInt(bytes.length),
        ),
      ),
      0,
    );
  }

  /** Waits, for so long at most, until there is something to read. */
  async ready(milliseconds: number): Promise<void> {
    await libc().pollAsync(this.#request(POLLIN), 1n, milliseconds);
  }

  /** Waits for room to write; returns false if there never will be any. */
  async hasRoom(milliseconds: number): Promise<boolean> {
    const request = this.#request(POLLOUT);
    await libc().pollAsync(request, 1n, milliseconds);
    return !(request[3] & POLL_GONE);
  }

  sendBreak(): void {
    libc().tcsendbreak(this.descriptor, 0);
  }

  [Symbol.dispose](): void {
    if (this.#open) libc().close(this.descriptor);
    this.#open = false;
  }

  /** A `pollfd`, whose last field takes the result. */
  #request(events: number): Int16Array<ArrayBuffer> {
    return Int16Array.of(this.descriptor, 0, events, 0);
  }
}
