import { TransferError } from "../../../lib/xtalk/wire.ts";
import { MILLISECOND, SECOND } from "../../clock.ts";
import { type MaybeTask, settle, type Task } from "../../task.ts";
import { Control } from "../acia.ts";
import type { Bbc } from "../bbc.ts";
import type { FilingSystem } from "../dfs/filing_system.ts";
import { inputLine } from "../line_input.ts";
import { MosError } from "../mos_error.ts";
import { Variable } from "../variables.ts";
import { configure } from "./configure.ts";
import { FileTransfer } from "./file_transfer.ts";
import { XtalkLink } from "./link.ts";
import { monitor } from "./monitor.ts";
import { RemoteControl } from "./remote_control.ts";
import { screendump } from "./screendump.ts";
import { defaultSettings, MENUS, SPLIT_RATE } from "./settings.ts";

/** What control-f0 reads as, and its code in the buffer; the other nine follow. */
const CONTROL_F0 = 0x90;
const CONTROL_F0_CODE = 0xa0;
/** Few terminals can send control with a function key, so Ctrl-A and a digit does too. */
const PREFIX = 0x01;
/** How long the host must be quiet before a script's next line is typed. */
const QUIET_TIME = 500 * MILLISECOND;

const GREETING =
  "X-Talk. Ctrl-A and a digit, or Ctrl-fn:\n0 get 1 put 2 star 3 configure 6 leave\n";

/** The machine that X-Talk is running on. */
export interface TerminalHost {
  readonly bbc: Bbc;
  readonly filing: FilingSystem;
  runStarCommand(line: string): Task;
  /** Set while nothing is in progress, so that the end of a script is no failure. */
  atPrompt: boolean;
}

/** X-Talk's terminal mode, and its control-function keys. */
export class XtalkTerminal {
  readonly #bbc: Bbc;
  readonly #settings = defaultSettings();
  readonly #transfer: FileTransfer;
  readonly #remote: RemoteControl;
  #leaving = false;
  #monitoring = false;

  readonly #functions: readonly (() => MaybeTask)[] = [
    () => this.#transfer.get(),
    () => this.#transfer.put(),
    () => this.#starCommands(),
    () => this.#configure(),
    () => void (this.#bbc.vdu.printing = true),
    () => void (this.#bbc.vdu.printing = false),
    () => void (this.#leaving = true),
    () => this.#sendBreak(),
    () => screendump(this.#bbc),
    () => void (this.#monitoring = !this.#monitoring),
  ];

  constructor(readonly host: TerminalHost) {
    const { bbc } = host;
    this.#bbc = bbc;
    this.#transfer = new FileTransfer(
      new XtalkLink(bbc),
      host.filing,
      this.#settings,
    );
    this.#remote = new RemoteControl(bbc, (line) => host.runStarCommand(line));
    const [transmit, receive] = [
      bbc.serial.rate("transmit"),
      bbc.serial.rate("receive"),
    ];
    this.#settings["Baud rate"] = transmit === 75 && receive === 1200
      ? SPLIT_RATE
      : String(receive);
  }

  /** Runs until control-f6. */
  *run(): Task {
    const bbc = this.#bbc;
    yield* bbc.writeText(GREETING);
    try {
      while (!this.#leaving) {
        const key = yield* this.#showHostUntilKey();
        const next = key === PREFIX ? yield* bbc.read() : undefined;
        const action =
          this.#functions[next === undefined ? key - CONTROL_F0 : next - 0x30];
        if (action) {
          this.#regainScreen();
          yield* this.#guarded(action);
        } else yield* bbc.serial.send(next ?? key);
      }
      yield* bbc.writeText("\n");
    } finally {
      bbc.serial.enableInput(false);
      bbc.variables[Variable.cursorKeys] = 0;
    }
  }

  *#showHostUntilKey(): Task<number> {
    const { serial, clock } = this.#bbc;
    const mask = this.#settings["Data mask"] === "7-bit" ? 0x7f : 0xff;
    for (let quietAt = clock.now + QUIET_TIME;;) {
      const key = this.#bbc.nextFromExec() ?? (yield* this.#typedKey());
      if (key !== undefined) return key;
      const byte = serial.take();
      if (byte !== undefined) yield* this.#hear(byte & mask);
      if (byte !== undefined || serial.acia.isSending) {
        quietAt = clock.now + QUIET_TIME;
      }
      if (byte !== undefined) continue;
      this.host.atPrompt = true;
      yield clock.now < quietAt
        ? serial.wait(quietAt)
        : { ...serial.wait(), key: true };
      this.host.atPrompt = false;
    }
  }

  /**
   * The host can program the soft keys and fill the buffer, so what comes from
   * those goes straight to the line. Only the user reaches X-Talk's functions.
   */
  *#typedKey(): Task<number | undefined> {
    const { keyboard, serial } = this.#bbc;
    for (let code; (code = keyboard.peekCode()) !== undefined;) {
      const typed = keyboard.buffer.length === 0;
      if (typed && code < 0x80) return keyboard.read();
      if (typed && this.#functions[code - CONTROL_F0_CODE]) {
        keyboard.removeCode();
        return code - CONTROL_F0_CODE + CONTROL_F0;
      }
      for (const byte of keyboard.readWholeKey()) yield* serial.send(byte);
    }
  }

  *#hear(byte: number): Task {
    const [bbc, remote] = [this.#bbc, this.#remote];
    if (this.#monitoring) return yield* monitor(bbc, byte);
    const request = remote.stream.push(byte, bbc.vdu.queued > 0);
    if (request?.kind === "show") yield* bbc.write(request.byte);
    else if (request) {
      yield* this.#guarded(() => remote.obey(request));
      yield* remote.sendExecFile();
    }
  }

  /** Whatever the host left half done must not swallow X-Talk's own text. */
  #regainScreen(): void {
    this.#remote.stream.reset();
    this.#bbc.vdu.abandonSequence();
    this.#bbc.vdu.enabled = true;
  }

  /** Errors appear after two stars, and leave the terminal running. */
  *#guarded(action: () => MaybeTask): Task {
    const bbc = this.#bbc;
    try {
      yield* settle(action());
    } catch (error) {
      if (!(error instanceof TransferError || error instanceof MosError)) {
        throw error;
      }
      const hostSaid = error instanceof TransferError && error.hostSaid;
      yield* bbc.freshLine();
      yield* bbc.writeText(
        `** ${error.message}\n${hostSaid ? `${hostSaid}\n` : ""}`,
      );
    }
  }

  /** An empty line returns to the terminal. */
  *#starCommands(): Task {
    const bbc = this.#bbc;
    for (;;) {
      yield* bbc.freshLine();
      yield* bbc.writeText("*");
      const line = yield* inputLine(bbc);
      if (!line) return;
      yield* this.#guarded(() => this.host.runStarCommand(line));
    }
  }

  *#configure(): Task {
    const { serial, variables } = this.#bbc;
    const settings = this.#settings;
    yield* configure(this.#bbc, settings);
    const [transmit, receive = transmit] = settings["Baud rate"].split("/").map(
      Number,
    );
    serial.setRate("transmit", transmit);
    serial.setRate("receive", receive);
    variables[Variable.cursorKeys] = MENUS["Cursor keys"].findIndex((mode) =>
      mode === settings["Cursor keys"]
    );
  }

  *#sendBreak(): Task {
    const { serial, clock } = this.#bbc;
    yield* serial.drain();
    const old = serial.changeControl(Control.sendBreak, ~Control.transmitter);
    yield* this.#bbc.sleepUntil(clock.now + SECOND);
    serial.changeControl(old, 0);
  }
}
