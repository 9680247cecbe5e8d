import { checkLanguageRom } from "../../emu/bbc/mos/language_rom.ts";
import type { Surroundings } from "../../emu/machine.ts";
import { hostFileOf } from "../archives.ts";
import { about, UsageError } from "../failure.ts";
import { basename, dirname } from "../path.ts";
import { isSameFile, lookAt, readFile, STDIO } from "../read_file.ts";
import { analogueInputs, type AnalogueSetting } from "./analogue_flag.ts";
import type { Messages } from "./messages.ts";
import { splitArgument } from "./mount.ts";
import type { Screenshot } from "./screenshot.ts";
import type { SerialSocket } from "./serial_socket.ts";
import { Spool } from "./spool.ts";

/** The flags that join a machine's devices to the host. */
export interface DeviceOptions {
  readonly printer?: string;
  readonly iobyte: boolean;
  readonly reader?: string;
  readonly punch?: string;
  readonly serial?: string;
  readonly screenshot?: string;
  readonly sound?: string;
  readonly analogue?: readonly AnalogueSetting[];
  readonly rom?: string;
}

export type Devices =
  & Pick<Surroundings, "printer" | "tape" | "sound" | "analogue" | "rom">
  & { readonly serial?: SerialSocket };

const OUTPUTS = ["printer", "punch", "screenshot", "sound"] as const;
const INPUTS = ["reader", "rom"] as const;

/** Whether two paths lead to one ordinary file, which need not exist yet. */
function isSamePlace(a: string, b: string): boolean {
  if (a === STDIO || b === STDIO) return false;
  const [x, y] = [a, b].map((path) => about(path, () => lookAt(path)));
  if (x || y) return isSameFile(x, y) && x?.isFile === true;
  return basename(a) === basename(b) &&
    isSameFile(lookAt(dirname(a)), lookAt(dirname(b)));
}

/** Throws if a device's output would spoil a disc, or another flag's file. */
export function assertOutputsDistinct(
  drives: readonly string[],
  options: DeviceOptions,
): void {
  const isInDrive = (path: string): boolean =>
    drives.some((drive) =>
      isSameFile(hostFileOf(splitArgument(drive)[0]), lookAt(path))
    );
  for (const [i, flag] of OUTPUTS.entries()) {
    const path = options[flag];
    if (path === undefined) continue;
    // A recording is rewritten as it grows, which a folder's drive would not follow.
    if (isInDrive(path) || flag === "sound" && isInDrive(dirname(path))) {
      throw new UsageError(
        `${path} is in a drive, so it cannot take a device's output`,
      );
    }
    const rival = [...OUTPUTS.slice(i + 1), ...INPUTS].find((other) =>
      options[other] !== undefined && isSamePlace(path, options[other])
    );
    if (rival) {
      throw new UsageError(
        `--${flag} and --${rival} both name ${path}; give each a file of its own`,
      );
    }
  }
}

export async function openScreenshot(
  { screenshot }: DeviceOptions,
): Promise<Screenshot | undefined> {
  if (screenshot === undefined) return undefined;
  return new (await import("./screenshot.ts")).Screenshot(screenshot);
}

function readRom(path: string): Uint8Array {
  const rom = readFile(path);
  checkLanguageRom(rom);
  return rom;
}

/** Opens what the flags ask for, inputs first, and leaves `stack` to close it. */
export async function openDevices(
  stack: DisposableStack,
  options: DeviceOptions,
  messages: Messages,
): Promise<Devices> {
  const input = (path?: string, read = readFile): Uint8Array | undefined =>
    path === undefined ? undefined : about(path, () => read(path));
  const spool = (path?: string): Spool["write"] | undefined =>
    path === undefined ? undefined : stack.use(new Spool(path)).write;

  const rom = input(options.rom, readRom);
  const reader = input(options.reader);
  const serial = options.serial === undefined ? undefined : stack.use(
    await (await import("./serial_socket.ts")).SerialSocket.open(
      options.serial,
    ),
  );
  if (serial?.ptyPath) messages.announce(`pty: ${serial.ptyPath}`);
  const punch = spool(options.punch);
  return {
    rom,
    serial,
    printer: spool(options.printer),
    tape: options.iobyte || reader || punch ? { reader, punch } : undefined,
    sound: options.sound === undefined ? undefined : stack.use(
      new (await import("./wav_file.ts")).WavFile(options.sound, messages.fail),
    ).write,
    analogue: analogueInputs(options.analogue),
  };
}
