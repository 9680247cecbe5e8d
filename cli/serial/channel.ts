import { about, Failure, failureOf } from "../failure.ts";
import { Tty } from "./tty.ts";

/** A two-way stream of bytes to something outside the process. */
export interface Channel extends Disposable {
  /** Waits for bytes; undefined once the other end has gone. */
  read(): Promise<Uint8Array | undefined>;
  /** Waits until all are taken. Bytes for an end that has gone are dropped. */
  write(bytes: Uint8Array): Promise<void>;
  setRate?(baud: number): void;
  sendBreak?(): void;
}

/** The longest that a wait in the C library may keep a closed channel's thread. */
const POLL_TIME = 250;

function ttyChannel(tty: Tty, alsoClose?: Tty): Channel {
  let open = true;
  return {
    async read(): Promise<Uint8Array | undefined> {
      for (; open; await tty.ready(POLL_TIME)) {
        const bytes = tty.read();
        if (bytes?.length !== 0) return bytes;
      }
    },
    async write(bytes): Promise<void> {
      while (open && (bytes = bytes.subarray(tty.write(bytes))).length > 0) {
        if (!await tty.hasRoom(POLL_TIME)) return;
      }
    },
    sendBreak: () => tty.sendBreak(),
    [Symbol.dispose](): void {
      open = false;
      tty[Symbol.dispose]();
      alsoClose?.[Symbol.dispose]();
    },
  };
}

/** Both ends of a new pty, with nothing echoed or translated. */
export function openPtyPair(): { master: Tty; slave: Tty } {
  const master = Tty.openMaster();
  const slave = Tty.open(master.path);
  slave.makeRaw();
  return { master, slave };
}

/** The slave is kept open, so that programs can come and go at `path`. */
export function openPty(): { channel: Channel; path: string } {
  const { master, slave } = openPtyPair();
  return { channel: ttyChannel(master, slave), path: master.path };
}

export function openDevice(
  path: string,
  baud: number,
  rtsCts = false,
): Channel {
  return about(path, () => {
    const tty = Tty.open(path);
    const setRate = (baud: number): void => tty.makeRaw({ baud, rtsCts });
    setRate(baud);
    return { ...ttyChannel(tty), setRate };
  });
}

export interface Address {
  readonly hostname: string;
  readonly port: number;
}

/** Reads `PORT` or `HOST:PORT`. With no host it is this machine alone. */
export function parseAddress(text: string): Address | undefined {
  const [, host = "127.0.0.1", digits] =
    /^(?:\[?(.+?)\]?:)?(\d{1,5})$/.exec(text) ?? [];
  return Number(digits) <= 0xffff
    ? { hostname: host, port: Number(digits) }
    : undefined;
}

export function tcpChannel(connection: Deno.TcpConn): Channel {
  connection.setNoDelay(true);
  return {
    async read(): Promise<Uint8Array | undefined> {
      const buffer = new Uint8Array(4096);
      const count = await connection.read(buffer).catch(() => null);
      return count ? buffer.subarray(0, count) : undefined;
    },
    async write(bytes): Promise<void> {
      while (bytes.length > 0) {
        bytes = bytes.subarray(
          await connection.write(bytes).catch(() => Infinity),
        );
      }
    },
    [Symbol.dispose]: () => connection[Symbol.dispose](),
  };
}

export async function connect(address: Address): Promise<Channel> {
  try {
    return tcpChannel(await Deno.connect(address));
  } catch (error) {
    const subject = `${address.hostname}:${address.port}`;
    if (!(error instanceof Deno.errors.ConnectionRefused)) {
      throw failureOf(subject, error);
    }
    throw new Failure(
      subject,
      "nothing is listening there; start the other end first",
    );
  }
}
