import type { Machine } from "./machine.ts";
import type { Wait } from "./task.ts";

/**
 * Types prepared text a line at a time, as a person would: only when the machine
 * is waiting, so that a busy program that looks for Escape swallows nothing.
 */
export class Typist {
  #text = "";
  #afterReturn = false;
  #midLine = false;

  /** LF, CR LF and CR are each one Return. */
  add(text: string): void {
    const fresh = this.#afterReturn ? text.replace(/^\n/, "") : text;
    if (text) this.#afterReturn = text.endsWith("\r");
    this.#text += fresh.replace(/\r?\n/g, "\r");
  }

  /** Returns whether there was anything to type. */
  type(machine: Machine, { polling }: Wait): boolean {
    const [first = ""] = this.#text;
    const length = polling
      ? first.length
      : this.#text.indexOf("\r") + 1 || this.#text.length;
    if (length === 0) return false;
    for (const key of this.#text.slice(0, length)) machine.press(key);
    this.#midLine = this.#text[length - 1] !== "\r";
    this.#text = this.#text.slice(length);
    return true;
  }

  /** At the end of the text, enters a last command that lacks its line end. */
  finishCommand(machine: Machine): boolean {
    if (!this.#midLine || !machine.atPrompt) return false;
    this.#midLine = false;
    machine.press("\r");
    return true;
  }
}

/** How a run stands when what it is waiting for will never come. */
export function failureWhenStuck(
  machine: Machine,
  { key }: Wait,
): string | undefined {
  if (!key) {
    return "stopped while waiting for the serial port, where nothing more will come";
  }
  return machine.atPrompt
    ? machine.failure
    : "stopped while waiting for a key, as the input has ended";
}
