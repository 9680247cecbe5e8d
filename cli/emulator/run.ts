import { checkLanguageRom } from "../../emu/bbc/mos/language_rom.ts";
import type { Model, Surroundings } from "../../emu/machine.ts";
import { locate } from "../archives.ts";
import { discTime, sourceDate } from "../clock.ts";
import { about, Failure, reportFailure, UsageError } from "../failure.ts";
import type { ImageFlags } from "../flags.ts";
import { dirname } from "../path.ts";
import { isSameFile, lookAt, readFile } from "../read_file.ts";
import { oneLine, warn, writeError } from "../terminal.ts";
import { cleanUpStack, onStopSignal } from "../ending.ts";
import { analogueInputs, type AnalogueSetting } from "./analogue_flag.ts";
import { mountAll, mountCassette, mountDemo, withoutDiscs } from "./mount.ts";
import { PlainConsole } from "./plain_console.ts";
import { type Graphics, ScreenConsole } from "./screen_console.ts";
import type { Screenshot } from "./screenshot.ts";
import { Session } from "./session.ts";
import { Spool } from "./spool.ts";
import type { WavFile } from "./wav_file.ts";

export interface RunOptions extends ImageFlags {
  readonly commands?: readonly string[];
  readonly timeout?: number;
  readonly realSpeed: boolean;
  readonly protect: readonly string[] | true;
  readonly printer?: string;
  /** Has the I/O byte route the devices. */
  readonly tape?: { readonly reader?: string; readonly punch?: string };
  readonly cassette?: string;
  readonly serial?: string;
  readonly screenshot?: string;
  readonly sound?: string;
  readonly analogue?: readonly AnalogueSetting[];
  readonly rom?: string;
  readonly trace: boolean;
  readonly graphics?: Graphics;
  /** The disc to use if none is named. */
  readonly demo: URL;
}

/** Enough to show what is wrong, without burying the output. */
const MAX_NOTICES = 20;

/** Warnings and failures. While the machine has the whole screen, they wait. */
class Messages implements Disposable {
  readonly #seen = new Set<string>();
  readonly #held: (() => void)[] = [];

  constructor(
    readonly subject: string,
    readonly console: PlainConsole | ScreenConsole,
  ) {}

  readonly notice = (message: string): void => {
    if (this.#seen.has(message) || this.#seen.size === MAX_NOTICES) return;
    this.#seen.add(message);
    this.#say(message, () => warn(this.subject, message));
  };

  readonly fail = (error: Error): void =>
    this.#say(error.message, () => reportFailure(error));

  /** Says at once what the user must know in order to go on. */
  announce(message: string): void {
    if (this.console instanceof ScreenConsole) this.console.tell(message);
    else writeError(`${message}\n`);
  }

  readonly trace = (line: string): void => {
    if (this.console instanceof PlainConsole) this.console.show(false);
    writeError(`${oneLine(line)}\n`);
  };

  [Symbol.dispose](): void {
    for (const print of this.#held) print();
  }

  #say(message: string, print: () => void): void {
    this.#held.push(print);
    if (this.console instanceof ScreenConsole) this.console.tell(message);
  }
}

function assertNotInDrive(
  path: string,
  drives: readonly string[],
  place = path,
): void {
  const isThere = (drive: string): boolean =>
    isSameFile(lookAt(locate(drive.replace(/^\w:?=/, "")).path), lookAt(place));
  if (drives.some(isThere)) {
    throw new UsageError(
      `${path} is in a drive, so it cannot take a device's output`,
    );
  }
}

async function openRecording(
  path: string,
  drives: readonly string[],
  messages: Messages,
): Promise<WavFile> {
  assertNotInDrive(path, drives);
  assertNotInDrive(path, drives, dirname(path));
  return new (await import("./wav_file.ts")).WavFile(path, messages.fail);
}

function readRom(path: string, model: Model): Uint8Array {
  return about(path, () => {
    const rom = readFile(path);
    checkLanguageRom(rom, model);
    return rom;
  });
}

function openDevices(
  stack: DisposableStack,
  paths: readonly string[],
  { printer, tape }: RunOptions,
): Pick<Surroundings, "printer" | "tape"> {
  const spool = (path?: string): Spool["write"] | undefined => {
    if (path === undefined) return undefined;
    assertNotInDrive(path, paths);
    return stack.use(new Spool(path)).write;
  };
  const reader = tape?.reader;
  return {
    printer: spool(printer),
    tape: tape && {
      reader: reader === undefined
        ? undefined
        : about(reader, () => readFile(reader)),
      punch: spool(tape.punch),
    },
  };
}

async function openScreenshot(
  path: string,
  drives: readonly string[],
): Promise<Screenshot> {
  assertNotInDrive(path, drives);
  return new (await import("./screenshot.ts")).Screenshot(path);
}

/** Runs a machine on the discs that are named, and sets the exit code. */
export async function runEmulator(
  discs: readonly string[],
  options: RunOptions,
): Promise<void> {
  const paths = discs.concat(options.cassette ?? []);
  const { commands, timeout, realSpeed } = options;
  const interactive = !commands && Deno.stdin.isTerminal() &&
    Deno.stdout.isTerminal();
  if (interactive && options.trace && Deno.stderr.isTerminal()) {
    throw new UsageError("a trace would spoil the screen; add 2> trace.txt");
  }
  const screenshot = options.screenshot === undefined
    ? undefined
    : await openScreenshot(options.screenshot, paths);
  const subject = paths[0] ?? "demo disc";
  const console = interactive
    ? new ScreenConsole(options.graphics)
    : new PlainConsole();
  let signalCode: number | undefined;
  {
    using stack = cleanUpStack();
    const messages = stack.use(new Messages(subject, console));
    const mounting = { ...options, onFailure: messages.fail };
    const { model, drives } = discs.length > 0
      ? await mountAll(discs, mounting)
      : paths.length > 0 || options.rom !== undefined
      ? withoutDiscs()
      : await mountDemo(options.demo);
    const cassette = options.cassette === undefined
      ? undefined
      : await mountCassette(options.cassette, model, mounting);
    const rom = options.rom === undefined
      ? undefined
      : readRom(options.rom, model);
    const demoVersion = drives[0]?.volume?.disc.medium.version;
    const serial = options.serial === undefined ? undefined : stack.use(
      await (await import("./serial_socket.ts")).SerialSocket.open(
        options.serial,
      ),
    );
    if (serial?.ptyPath) messages.announce(`pty: ${serial.ptyPath}`);
    stack.use(console);
    const machine = model.create({
      drives,
      cassette,
      rom,
      commands,
      interactive,
      // A script's clock starts from nothing, so that its runs are all alike.
      time: interactive || sourceDate() ? discTime() : undefined,
      transcript: console instanceof PlainConsole
        ? console.transcript
        : undefined,
      ...openDevices(stack, paths, options),
      sound: options.sound === undefined ? undefined : stack.use(
        await openRecording(options.sound, paths, messages),
      ).write,
      analogue: analogueInputs(options.analogue),
      serial,
      trace: options.trace ? messages.trace : undefined,
      notice: messages.notice,
    });
    stack.defer(() => screenshot?.take(machine.screen));
    stack.defer(() => {
      machine.switchOff?.();
      for (const drive of drives) drive?.sync();
    });

    const live = interactive || serial !== undefined;
    machine.clock.countsWork = realSpeed || !live;
    const session = new Session(machine, console, {
      realTime: realSpeed || live,
      timeout,
    }, serial);
    onStopSignal((signal, code) => {
      signalCode = code;
      session.stop(`stopped by ${signal}`);
    });
    const failure = await session.run();
    if (console instanceof ScreenConsole) await console.settle();
    await serial?.linger();
    if (failure) messages.fail(new Failure(subject, failure));
    if (
      paths.length === 0 &&
      drives[0]?.volume?.disc.medium.version !== demoVersion
    ) {
      messages.notice(
        `its changes are not kept; "torchdisc new" makes a disc of your own`,
      );
    }
  }
  // A read of the keyboard may still be pending, and would keep us alive.
  Deno.exit(signalCode);
}
