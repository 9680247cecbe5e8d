/** The control device: for each driver, its commands in order from 0. */

import type { MaybeTask, Task } from "../../task.ts";
import type { Devices } from "./devices.ts";
import type { Switches } from "./serial_port.ts";
import { isAllowed, type OptionName } from "./settings.ts";

export const OK = 0;
export const FAILED = 0xffff;

type Command = (devices: Devices, data: number) => MaybeTask<number>;

export interface Driver {
  readonly name: string;
  /** None if the driver is not emulated at all. */
  readonly commands: readonly Command[];
}

/** The printer is never busy, so its buffer is always empty. */
const PRINT_BUFFER_SIZE = 2048;

const ready: Command = () => OK;

/** Data that is out of range changes nothing, which is how a program asks. */
function option(name: OptionName): Command {
  return ({ options }, data) => {
    if (isAllowed(name, data)) options[name] = data;
    return options[name];
  };
}

function serialSwitch(name: keyof Switches): Command {
  return ({ serial: { switches } }, data) => {
    if (data <= 1) switches[name] = data;
    return switches[name];
  };
}

/** A value that only the control device itself looks at again. */
function remembered(name: keyof Devices["latches"], greatest: number): Command {
  return ({ latches }, data) => {
    if (data <= greatest) latches[name] = data;
    return latches[name];
  };
}

function refuse({ surroundings }: Devices, message: string): number {
  surroundings.notice(message);
  return FAILED;
}

const NO_GRAPHICS = "graphics mode and GSX are not emulated";

const SCREEN: readonly Command[] = [
  ready,
  (devices, mode) => mode === 1 ? refuse(devices, NO_GRAPHICS) : OK,
  ({ latches, wiring }, off) => {
    if (off <= 1) wiring.showScreen((latches.screenOff = off) === 0);
    return latches.screenOff;
  },
];

const KEYBOARD: readonly Command[] = [
  ready,
  option("auto-repeat"),
  option("repeat-delay"),
  option("repeat-interval"),
  ({ wiring: { keyboard } }, normal) => {
    if (normal <= 1) keyboard.raw = normal === 0;
    return keyboard.raw ? 0 : 1;
  },
  ({ wiring, surroundings }) => {
    // Piped keys are the answers to come, not stray type-ahead.
    if (surroundings.interactive) wiring.keyboard.flush();
    return OK;
  },
];

const MICRO_SCREEN: readonly Command[] = [
  ready,
  ({ wiring }, data) => {
    wiring.microScreen(data & 0xff);
    return OK;
  },
];

const SERIAL: readonly Command[] = [
  ({ serial }) => serial.hasRoom ? OK : FAILED,
  function* ({ serial }, data): Task<number> {
    yield* serial.write(data & 0xff);
    return OK;
  },
  ({ serial }) => serial.take() ?? FAILED,
  function* ({ serial }): Task<number> {
    yield* serial.configure();
    return OK;
  },
  option("transmit-baud"),
  option("receive-baud"),
  option("transmit-bits"),
  option("receive-bits"),
  option("stop-bits"),
  option("parity"),
  option("transmit-xon-xoff"),
  option("receive-xon-xoff"),
  serialSwitch("rts"),
  serialSwitch("dtr"),
  serialSwitch("transmit"),
  serialSwitch("receive"),
  ({ serial }) => Number(serial.clearToSend),
  // The cable has no DCD or DSR, so both say whether there is one.
  ({ serial }) => Number(serial.isConnected),
  ({ serial }) => Number(serial.isConnected),
];

const PARALLEL: readonly Command[] = [
  ({ surroundings }) => surroundings.printer ? OK : FAILED,
  () => PRINT_BUFFER_SIZE,
  option("parallel-fault"),
  option("parallel-select"),
  option("parallel-paper-out"),
  option("parallel-auto-lf"),
  option("list-device"),
];

const SOUND: readonly Command[] = [
  ready,
  option("click-volume"),
  option("bell-volume"),
];

const FLOPPY: readonly Command[] = [
  ({ surroundings, latches }) =>
    surroundings.drives[latches.drive] ? OK : FAILED,
  remembered("drive", 1),
  remembered("trackSegment", 0xffff),
  remembered("trackOffset", 0xffff),
  (devices) =>
    refuse(
      devices,
      "formatting a track is not emulated; the disc is unchanged",
    ),
];

/** Here 0 is on, and 1 is off. */
const MEMORY_USE: readonly Command[] = [
  ready,
  remembered("cacheOff", 1),
  (devices, off) => off === 0 ? refuse(devices, NO_GRAPHICS) : 1,
  (devices, off) =>
    off === 0 ? refuse(devices, "IBM PC mode is not emulated") : 1,
];

export const DRIVERS: Readonly<Record<number, Driver>> = {
  0x31: { name: "screen", commands: SCREEN },
  0x32: { name: "keyboard", commands: KEYBOARD },
  0x33: { name: "MicroScreen", commands: MICRO_SCREEN },
  0x34: { name: "serial port", commands: SERIAL },
  0x35: { name: "parallel port", commands: PARALLEL },
  0x36: { name: "mouse", commands: [] },
  0x37: { name: "clock", commands: [ready] },
  0x38: { name: "sound generator", commands: SOUND },
  0x39: { name: "floppy disc driver", commands: FLOPPY },
  0x42: { name: "cache and graphics switch", commands: MEMORY_USE },
};

export function isReceive(device: number, command: number): boolean {
  return device === 0x34 && command === 2;
}

/** What a request that only polls would give, if nothing arrived. */
export function idleAnswer(
  devices: Devices,
  device: number,
  command: number,
): number | undefined {
  if (isReceive(device, command)) return FAILED;
  const status = command === 0 && DRIVERS[device]?.commands[0]?.(devices, 0);
  return typeof status === "number" ? status : undefined;
}
