import { discTime, sourceDate } from "../clock.ts";
import { cleanUpStack, onStopSignal } from "../ending.ts";
import { Failure, UsageError } from "../failure.ts";
import {
  assertOutputsDistinct,
  type DeviceOptions,
  openDevices,
  openScreenshot,
} from "./devices.ts";
import { Messages } from "./messages.ts";
import { mountAll, type MountOptions } from "./mount.ts";
import { PlainConsole } from "./plain_console.ts";
import { type Graphics, ScreenConsole } from "./screen_console.ts";
import { Session } from "./session.ts";

export type RunOptions = DeviceOptions & Omit<MountOptions, "onFailure"> & {
  readonly commands?: readonly string[];
  readonly timeout?: number;
  readonly realSpeed: boolean;
  readonly trace: boolean;
  readonly graphics?: Graphics;
};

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
  assertOutputsDistinct(paths, options);
  const screenshot = await openScreenshot(options);
  const subject = paths[0] ?? "demo disc";
  const console = interactive
    ? new ScreenConsole(options.graphics)
    : new PlainConsole();
  let signalCode: number | undefined;
  {
    using stack = cleanUpStack();
    const messages = stack.use(new Messages(subject, console));
    const { model, drives, cassette, demo } = await mountAll(discs, {
      ...options,
      onFailure: messages.fail,
    });
    const demoVersion = demo?.disc.medium.version;
    const devices = await openDevices(stack, options, messages);
    const { serial } = devices;
    stack.use(console);
    const machine = model.create({
      ...devices,
      drives,
      cassette,
      commands,
      interactive,
      // A script's clock starts from nothing, so that its runs are all alike.
      time: interactive || sourceDate() ? discTime() : undefined,
      transcript: console instanceof PlainConsole
        ? console.transcript
        : undefined,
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
    if (demo?.disc.medium.version !== demoVersion) {
      messages.notice(
        `its changes are not kept; "torchdisc new" makes a disc of your own`,
      );
    }
  }
  // A read of the keyboard may still be pending, and would keep us alive.
  Deno.exit(signalCode);
}
