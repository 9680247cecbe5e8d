import { toCodes } from "../bytes.ts";
import { DiscError } from "../errors.ts";
import { hex } from "../text/format.ts";

const ENVELOPE_LENGTH = 14;
/** A count of 00 stands for this many. */
const MAX_COUNT = 256;

/** A line to a BBC Micro in X-Talk's terminal mode. It must not echo. */
export interface MicroLine {
  /** Sends bytes as they are. What it returns is awaited. */
  write(bytes: Uint8Array): unknown;
  /** What arrives up to the next CR. Any time limit is the line's to keep. */
  readLine(): string | Promise<string>;
}

function checked(value: number, least: number, most: number): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new DiscError(
    "bad-value",
    `${value} is out of range; use a whole number from ${least} to ${most}`,
  );
}

/** As in BASIC, a parameter may be signed or not. */
function field(value: number, bytes: 1 | 2 = 1): string {
  const size = 256 ** bytes;
  return hex(checked(value, -size / 2, size - 1) & size - 1, bytes * 2);
}

function span(address: number, count: number): string {
  return field(address, 2) + hex(checked(count, 1, MAX_COUNT) % MAX_COUNT);
}

/**
 * The routines with which a host drives a BBC Micro that is running X-Talk's
 * terminal. Each does what the BBC BASIC keyword does, and they run in the order
 * they are called.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { RemoteMicro } from "../mod.ts";
 *
 * const micro = new RemoteMicro({ write() {}, readLine: () => "01D4" });
 * assertEquals(await micro.adval(3), 468);
 * ```
 *
 * They reject with a {@link DiscError}: `bad-value` for a parameter that does
 * not fit, and `unrecognised` for a reply that is not the one asked for.
 */
export class RemoteMicro {
  readonly #line: MicroLine;
  #previous: Promise<unknown> = Promise.resolve();

  /** Sends nothing until a routine is called. */
  constructor(line: MicroLine) {
    this.#line = line;
  }

  /** Defines an envelope, from ENVELOPE's fourteen parameters. */
  async envelope(...parameters: number[]): Promise<void> {
    if (parameters.length !== ENVELOPE_LENGTH) {
      throw new DiscError(
        "bad-value",
        `an envelope has ${ENVELOPE_LENGTH} parameters, not ${parameters.length}`,
      );
    }
    await this.#call(`E${parameters.map((value) => field(value)).join("")}`);
  }

  /** Queues a note. */
  async sound(
    channel: number,
    amplitude: number,
    pitch: number,
    duration: number,
  ): Promise<void> {
    const words = [channel, amplitude, pitch, duration];
    await this.#call(`S${words.map((word) => field(word, 2)).join("")}`);
  }

  /** Reads an analogue channel, or with a negative number, a buffer's state. */
  async adval(channel: number): Promise<number> {
    return parseInt(await this.#call(`A${field(channel)}`, 2), 16);
  }

  /** Calls machine code, and returns the registers as 0xPPYYXXAA. */
  async usr(
    address: number,
    registers: { a?: number; x?: number; y?: number; carry?: boolean } = {},
  ): Promise<number> {
    const { a = 0, x = 0, y = 0, carry } = registers;
    const bytes = [carry ? 1 : 0, y, x, a].map((value) => field(value));
    const request = `U${field(address, 2)}${bytes.join("")}`;
    return parseInt(await this.#call(request, 4), 16);
  }

  /** Reads from 1 to 256 bytes of memory. */
  async peek(address: number, count: number): Promise<Uint8Array> {
    const reply = await this.#call(`?${span(address, count)}`, count);
    return Uint8Array.from(reply.match(/../g) ?? [], (n) => parseInt(n, 16));
  }

  /** Writes from 1 to 256 bytes of memory. */
  async poke(address: number, bytes: Uint8Array): Promise<void> {
    const data = Array.from(bytes, (byte) => field(byte)).join("");
    await this.#call(`P${span(address, bytes.length)}${data}`);
  }

  #call(request: string, replyBytes = 0): Promise<string> {
    const reply = this.#previous.then(() =>
      this.#exchange(request, replyBytes)
    );
    this.#previous = reply.catch(() => {});
    return reply;
  }

  async #exchange(request: string, replyBytes: number): Promise<string> {
    await this.#line.write(toCodes(`\x1b|${request}`));
    if (replyBytes === 0) return "";
    const reply = (await this.#line.readLine()).trim();
    // The micro is deaf until it hears the echo of its CR.
    await this.#line.write(toCodes("\r"));
    if (reply.length === replyBytes * 2 && /^[\dA-F]+$/i.test(reply)) {
      return reply;
    }
    throw new DiscError(
      "unrecognised",
      `the micro's reply is not ${
        replyBytes * 2
      } hex digits; check that it is in terminal mode`,
    );
  }
}
