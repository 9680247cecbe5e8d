import { parseKeys, QUIT_KEY, readInput, RESET_KEY } from "./keyboard_input.ts";
import type { Session } from "./session.ts";

/** A terminal's keys, passed to the machine as they are pressed. */
export class LiveKeyboard implements Disposable {
  ended = false;
  #started = false;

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

  async #listen(session: Session): Promise<void> {
    const decoder = new TextDecoder();
    for (let bytes; (bytes = await readInput());) {
      for (const key of parseKeys(decoder.decode(bytes, { stream: true }))) {
        if (key === QUIT_KEY) session.stop();
        else if (key === RESET_KEY) session.machine.reset();
        else session.machine.press(key);
      }
      session.alarm.ring();
    }
    this.ended = true;
    session.stop();
  }
}
