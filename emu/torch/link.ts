import type { Task, Wait } from "../task.ts";
import { FatalError } from "./exits.ts";

/** What the base processor yields when it wants another byte. */
const NEEDS_BYTE: Wait = {};

/** The byte link between the Z80 and the base processor. */
export class Link {
  #toBase: number[] = [];
  #toZ80: number[] = [];
  #server?: Task;

  /** `serve` handles one command. */
  constructor(readonly serve: () => Task) {}

  /** For the Z80: sends bytes, and lets the base processor act on them. */
  *send(...bytes: number[]): Task {
    this.#toBase.push(...bytes);
    while (this.#server || this.#toBase.length > 0) {
      const { done, value } = (this.#server ??= this.serve()).next();
      if (done) this.#server = undefined;
      else if (value === NEEDS_BYTE) return;
      else yield value;
    }
  }

  get hasReply(): boolean {
    return this.#toZ80.length > 0;
  }

  /** For the Z80: takes a byte. The real machine would hang if none were due. */
  take(): number {
    const byte = this.#toZ80.shift();
    if (byte !== undefined) return byte;
    throw new FatalError(
      "Program waits for a byte that the base processor will never send",
    );
  }

  /** For the base processor. */
  *receive(): Task<number> {
    for (;;) {
      const byte = this.#toBase.shift();
      if (byte !== undefined) return byte;
      yield NEEDS_BYTE;
    }
  }

  *receiveBytes(count: number): Task<Uint8Array> {
    const bytes = new Uint8Array(count);
    for (let i = 0; i < count; i++) bytes[i] = yield* this.receive();
    return bytes;
  }

  *receiveWord(): Task<number> {
    return (yield* this.receive()) | (yield* this.receive()) << 8;
  }

  reply(...bytes: number[]): void {
    this.#toZ80.push(...bytes);
  }

  reset(): void {
    this.#toBase = [];
    this.#toZ80 = [];
    this.#server = undefined;
  }
}
