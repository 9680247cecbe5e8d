import type { Clock } from "../clock.ts";
import type { Key, Machine, Model, Screen, Surroundings } from "../machine.ts";
import { Reset, ResetButton } from "../reset_button.ts";
import type { Task } from "../task.ts";
import { Dos } from "./dos/dos.ts";
import { Hardware } from "./hardware.ts";
import { Shell } from "./shell/shell.ts";

/** An ACT Apricot: MS-DOS 2 on an 8086. */
class Apricot implements Machine {
  readonly clock: Clock;
  readonly screen: Screen;
  readonly #hardware: Hardware;
  readonly #dos: Dos;
  readonly #shell: Shell;
  readonly #resetButton = new ResetButton();

  constructor(readonly surroundings: Surroundings) {
    this.#hardware = new Hardware(surroundings);
    this.#dos = new Dos(this.#hardware);
    this.#dos.boot();
    this.#shell = new Shell(this.#dos);
    this.clock = this.#hardware.clock;
    this.screen = this.#hardware.screen;
  }

  get atPrompt(): boolean {
    return this.#shell.atPrompt;
  }

  get failure(): string | undefined {
    return this.#shell.failure;
  }

  press(key: Key): void {
    this.#hardware.keyboard.press(key);
  }

  reset(): void {
    this.#resetButton.press();
  }

  switchOff(): void {
    this.#dos.files.flush();
    this.#hardware.devices.speaker.finish();
  }

  *run(): Task {
    for (;;) {
      try {
        yield* this.#resetButton.guard(this.#shell.run());
        break;
      } catch (error) {
        if (!(error instanceof Reset)) throw error;
        this.surroundings.transcript?.breakLine();
        this.#dos.boot();
        // Even a start-up file that only resets the machine must let the host in.
        yield;
      }
    }
    this.#dos.files.flush();
    yield* this.#hardware.devices.finish();
  }
}

export const apricot: Model = {
  name: "Apricot",
  filesystem: "apricot",
  driveNames: [..."ABCDEFGH"],
  create: (surroundings) => new Apricot(surroundings),
};
