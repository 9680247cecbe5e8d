import { DELETE, ESCAPE, SPACE } from "../../control_codes.ts";

const CAN = 0x18;
/** Added to a line or column that counts from 0, to make it printable. */
export const BIAS = 32;

export type Action<T> = (target: T, ...parameters: number[]) => void;

/** An action, after how many bytes it takes if it takes any. */
export type Escape<T> = Action<T> | readonly [bytes: number, run: Action<T>];

/** What a device makes of each part of a stream. */
export interface Language<T> {
  readonly controls: Readonly<Record<number, Action<T>>>;
  readonly escapes: Readonly<Record<string, Escape<T>>>;
  print(target: T, code: number): void;
  /** `body` is what came between `ESC [` and `final`. */
  ansi?(target: T, body: string, final: string): void;
  unknown?(target: T, code: number): void;
}

const LONGEST_BODY = 64;

/** Splits a stream into text, control codes and escape sequences. */
export class SequenceReader<T> {
  /** Takes the next byte, while a sequence is unfinished. */
  #next: ((byte: number) => void) | undefined;

  constructor(readonly language: Language<T>, readonly target: T) {}

  write(byte: number): void {
    const next = this.#next;
    this.#next = undefined;
    if (next) next(byte);
    else if (byte >= SPACE && byte !== DELETE) {
      this.language.print(this.target, byte);
    } else if (byte === ESCAPE) this.#expect((code) => this.#begin(code));
    else this.language.controls[byte]?.(this.target);
  }

  /** Waits for a byte of a sequence, which CAN cancels and ESC starts afresh. */
  #expect(take: (byte: number) => void): void {
    this.#next = (byte) =>
      byte === CAN || byte === ESCAPE ? this.write(byte) : take(byte);
  }

  #begin(code: number): void {
    const name = String.fromCharCode(code);
    const escape = this.language.escapes[name];
    if (name === "[") this.#readAnsi("");
    else if (!escape) this.language.unknown?.(this.target, code);
    else if (typeof escape === "function") escape(this.target);
    else this.#readParameters(escape[0], escape[1], name, []);
  }

  #readParameters(
    count: number,
    run: Action<T>,
    name: string,
    bytes: number[],
  ): void {
    if (bytes.length === count) return run(this.target, ...bytes);
    const take = (byte: number): void =>
      this.#readParameters(count, run, name, [...bytes, byte]);
    // The LEDs' bits, a key's number and a literal character may be any byte.
    if ("/48".includes(name)) this.#next = take;
    else this.#expect(take);
  }

  #readAnsi(body: string): void {
    this.#expect((byte) => {
      const character = String.fromCharCode(byte);
      if (byte >= 0x40) {
        return this.language.ansi?.(this.target, body, character);
      }
      if (byte < 0x20) this.language.controls[byte]?.(this.target);
      const fits = byte >= 0x20 && body.length < LONGEST_BODY;
      this.#readAnsi(fits ? body + character : body);
    });
  }
}
