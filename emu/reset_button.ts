import type { Task } from "./task.ts";

/** Thrown through whatever a machine is doing when its reset button is pressed. */
export class Reset extends Error {}

export class ResetButton {
  #pressed = false;

  press(): void {
    this.#pressed = true;
  }

  /** Runs a task until it ends or the button is pressed. */
  *guard(task: Task): Task {
    for (const wait of task) {
      yield wait;
      if (!this.#pressed) continue;
      this.#pressed = false;
      throw new Reset();
    }
  }
}
