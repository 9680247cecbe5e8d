import { toCodes } from "../../lib/bytes.ts";
import { MosError } from "../bbc/mos_error.ts";
import { explodeFont, PAGE_BEFORE_FONT } from "../bbc/screen/calls.ts";
import { Variable } from "../bbc/variables.ts";
import type { Clock } from "../clock.ts";
import { driveLetter } from "../drive.ts";
import type { Key, Machine, Model, Screen, Surroundings } from "../machine.ts";
import { Reset, ResetButton } from "../reset_button.ts";
import type { Task } from "../task.ts";
import { Cccp } from "./cccp/cccp.ts";
import { Cpn } from "./cpn.ts";
import { DRIVE_COUNT } from "./drives.ts";
import { Break, ColdBoot, FatalError } from "./exits.ts";
import { torchCodesFor } from "./keyboard.ts";

/** Where the Torch's clock counts from. */
const EPOCH = Date.UTC(1980, 0);
/** Mode 0, on blue. */
const SCREEN_SET_UP = "\x16\0\x13\0\x04\0\0\0";
const SOFT_KEYS: Readonly<Record<number, string>> = {
  0: "QUIT\r",
  1: "HELP\r",
  9: "\x18BEGIN\r",
};

/** A Torch: CPN on a Z80, with a BBC Micro as its base processor. */
class Torch implements Machine {
  readonly clock: Clock;
  readonly screen: Screen;
  readonly #cpn: Cpn;
  readonly #cccp: Cccp;
  readonly #resetButton = new ResetButton();

  constructor(readonly surroundings: Surroundings) {
    this.#cpn = new Cpn(surroundings);
    this.#cccp = new Cccp(this.#cpn);
    const { bbc } = this.#cpn.base;
    this.clock = bbc.clock;
    this.screen = bbc.vdu.screen;
    bbc.variables[PAGE_BEFORE_FONT] = 0x1c;
    explodeFont(bbc, 6);
    bbc.variables[Variable.printerIgnores] = 0;
    bbc.variables[Variable.escapeKeepsBuffers] = 1;
    for (const [key, text] of Object.entries(SOFT_KEYS)) {
      bbc.softKeys.set(Number(key), toCodes(text));
    }
    if (!surroundings.time) return;
    bbc.systemClock.centiseconds =
      Math.max(Date.parse(`${surroundings.time}Z`) - EPOCH, 0) / 10;
  }

  get atPrompt(): boolean {
    return this.#cccp.atPrompt;
  }

  get failure(): string | undefined {
    return this.#cccp.failure;
  }

  press(key: Key): void {
    this.#cpn.base.bbc.keyboard.type(torchCodesFor(key));
  }

  reset(): void {
    this.#resetButton.press();
  }

  switchOff(): void {
    this.#cpn.base.bbc.sound.finish();
  }

  *run(): Task {
    const { bbc, drives } = this.#cpn.base;
    const scripted = this.surroundings.commands !== undefined;
    yield* bbc.writeText(
      SCREEN_SET_UP + (scripted ? "" : "Torch CPN, emulated by torchdisc\n\n"),
    );
    for (let stopped = false; !stopped;) {
      this.#cpn.coldBoot();
      try {
        yield* this.#resetButton.guard(this.#cccp.run());
        stopped = true;
      } catch (error) {
        stopped = !(yield* this.#recover(error));
      }
      drives.syncAll();
    }
    yield* bbc.serial.drain();
  }

  /** Reports what ended a program, and returns whether to start again. */
  *#recover(error: unknown): Task<boolean> {
    const fatal = error instanceof FatalError || error instanceof MosError;
    const { bbc } = this.#cpn.base;
    if (error instanceof Reset) bbc.softReset();
    else if (!fatal && !(error instanceof ColdBoot)) throw error;
    this.#cpn.coldBoot();
    yield* bbc.freshLine();
    if (error instanceof Break) this.#cccp.noteBreak();
    if (!fatal) return true;
    yield* bbc.writeText(`${error.message}\n`);
    return this.#cccp.noteFatalError(error.message);
  }
}

export const torch: Model = {
  name: "Torch",
  filesystem: "cpn",
  driveNames: Array.from(
    { length: DRIVE_COUNT },
    (_, drive) => driveLetter(drive),
  ),
  create: (surroundings) => new Torch(surroundings),
};
