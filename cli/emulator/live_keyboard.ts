import type { Key, Machine } from "../../emu/machine.ts";
import { parseKeys, QUIT_KEY, readInput, RESET_KEY } from "./keyboard_input.ts";
import type { Session } from "./session.ts";

/** A terminal's keys, passed to the machine as they are pressed. */
export class LiveKeyboard implements Disposable {
  ended = false;
  #started = false;
  /** Lines after the first wait until they are wanted, like piped ones. */
  #pasted: Key[] = [];

  /** `keysIn` removes whatever the terminal sent that nobody typed. */
  constructor(readonly keysIn: (input: string) => string = (input) => input) {}

  /** Takes the terminal out of line mode, so Ctrl-C too goes to the machine. */
  start(session: Session): void {
    if (this.#started) return;
    this.#started = true;
    Deno.stdin.setRaw(true);
    this.#listen(session);
  }

  [Symbol.dispose](): void {
    try {
      if (this.#started) Deno.stdin.setRaw(false);
    } catch {
      // The terminal has gone.
    }
  }

  /** Presses the next line of pasted text; returns whether there was one. */
  supplyLine(machine: Machine): boolean {
    const line = this.#pasted.splice(
      0,
      this.#pasted.indexOf("\r") + 1 || Infinity,
    );
    for (const key of line) machine.press(key);
    return line.length > 0;
  }

  #take(keys: readonly Key[], machine: Machine): void {
    const wasEmpty = this.#pasted.length === 0;
    this.#pasted = this.#pasted.concat(keys);
    if (wasEmpty) this.supplyLine(machine);
    // A lone key is a person's, and must not wait behind a program that never does.
    else if (keys.length === 1) { while (this.supplyLine(machine)); }
  }

  async #listen(session: Session): Promise<void> {
    const decoder = new TextDecoder();
    for (let bytes; (bytes = await readInput());) {
      const input = decoder.decode(bytes, { stream: true });
      const keys = parseKeys(this.keysIn(input));
      if (keys.includes(QUIT_KEY)) session.stop();
      if (keys.includes(RESET_KEY)) {
        this.#pasted = [];
        session.machine.reset();
      } else if (keys.length > 0) {
        this.#take(keys, session.machine);
      }
      session.alarm.ring();
    }
    this.ended = true;
    session.stop();
  }
}
