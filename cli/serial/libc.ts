import { Failure } from "../failure.ts";

const SYMBOLS = {
  posix_openpt: { parameters: ["i32"], result: "i32" },
  grantpt: { parameters: ["i32"], result: "i32" },
  unlockpt: { parameters: ["i32"], result: "i32" },
  ptsname: { parameters: ["i32"], result: "pointer" },
  open: { parameters: ["buffer", "i32"], result: "i32" },
  close: { parameters: ["i32"], result: "i32" },
  read: { parameters: ["i32", "buffer", "usize"], result: "isize" },
  write: { parameters: ["i32", "buffer", "usize"], result: "isize" },
  poll: { parameters: ["buffer", "usize", "i32"], result: "i32" },
  pollAsync: {
    name: "poll",
    parameters: ["buffer", "usize", "i32"],
    result: "i32",
    nonblocking: true,
  },
  tcgetattr: { parameters: ["i32", "buffer"], result: "i32" },
  tcsetattr: { parameters: ["i32", "i32", "buffer"], result: "i32" },
  tcsendbreak: { parameters: ["i32", "i32"], result: "i32", nonblocking: true },
  cfmakeraw: { parameters: ["buffer"], result: "void" },
  cfsetspeed: { parameters: ["buffer", "usize"], result: "i32" },
} as const;

/** What differs between the systems that have ptys. */
interface Platform {
  readonly library: string;
  /** O_RDWR, O_NOCTTY and O_NONBLOCK. */
  readonly openFlags: number;
  /** Where `c_cflag` is in a `termios`, and the bits of it that matter. */
  readonly control: {
    offset: number;
    enable: number;
    rtsCts: number;
    twoStopBits: number;
  };
  /** The `speed_t` for a rate. */
  speed(baud: number): number;
}

const LINUX_SPEEDS = [
  0,
  50,
  75,
  110,
  134,
  150,
  200,
  300,
  600,
  1200,
  1800,
  2400,
  4800,
  9600,
  19200,
];

const PLATFORMS: Readonly<Record<string, Platform>> = {
  linux: {
    library: "libc.so.6",
    openFlags: 0x2 | 0x100 | 0x800,
    control: {
      offset: 8,
      enable: 0x880,
      rtsCts: 0x80000000,
      twoStopBits: 0x40,
    },
    speed: (baud) => LINUX_SPEEDS.indexOf(baud),
  },
  darwin: {
    library: "libSystem.B.dylib",
    openFlags: 0x2 | 0x20000 | 0x4,
    control: {
      offset: 16,
      enable: 0x8800,
      rtsCts: 0x30000,
      twoStopBits: 0x400,
    },
    speed: (baud) => baud,
  },
};

export type Libc = Deno.DynamicLibrary<typeof SYMBOLS>["symbols"] & Platform;

let loaded: Libc | undefined;

/** The C library's terminal calls, which Deno does not offer. */
export function libc(): Libc {
  const { os } = Deno.build;
  const platform = PLATFORMS[os];
  if (!platform) {
    throw new Failure(
      os,
      "ptys and serial devices work only on Linux and macOS; use TCP instead",
    );
  }
  return loaded ??= {
    ...Deno.dlopen(platform.library, SYMBOLS).symbols,
    ...platform,
  };
}
