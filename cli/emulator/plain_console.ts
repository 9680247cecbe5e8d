import type { Wait } from "../../emu/task.ts";
import { Transcript } from "../../emu/transcript.ts";
import { Typist } from "../../emu/typist.ts";
import { writeOutput } from "../terminal.ts";
import { InputDecoder, readInput } from "./keyboard_input.ts";
import { LiveKeyboard } from "./live_keyboard.ts";
import type { Console, Session } from "./session.ts";

/** Plain text on standard output, and keys from standard input once they are wanted. */
export class PlainConsole implements Console {
  readonly transcript = new Transcript(writeOutput, Deno.stdout.isTerminal());
  readonly #live = Deno.stdin.isTerminal() ? new LiveKeyboard() : undefined;
  readonly #typist = new Typist();
  readonly #decoder = new InputDecoder();
  #session?: Session;
  #reading = false;
  #pipeEnded = false;

  get keysEnded(): boolean {
    return this.#live?.ended ?? this.#pipeEnded;
  }

  attach(session: Session): void {
    this.#session = session;
  }

  supplyKeys(wait: Wait): boolean {
    const session = this.#session;
    if (!session) return false;
    this.#live?.start(session);
    if (this.#live) return this.#live.supplyLine(session.machine);
    if (this.#typist.type(session.machine, wait)) return true;
    if (this.#pipeEnded) return this.#typist.finishCommand(session.machine);
    if (!this.#reading) this.#readMore(session);
    return false;
  }

  show(idle: boolean): void {
    this.transcript.flush(idle || this.transcript.canRetract);
  }

  [Symbol.dispose](): void {
    this.#live?.[Symbol.dispose]();
    this.transcript.breakLine();
    this.transcript.flush(false);
  }

  async #readMore(session: Session): Promise<void> {
    this.#reading = true;
    const bytes = await readInput();
    if (bytes) this.#typist.add(this.#decoder.decode(bytes));
    this.#pipeEnded = !bytes;
    this.#reading = false;
    session.alarm.ring();
  }
}
