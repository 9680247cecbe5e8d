import { crc16 } from "../crc.ts";
import { hex } from "../text/format.ts";
import { CR, INVENTED, LF } from "./wire.ts";

const [QUOTE, END_OF_DATA, ABORT_MARK] = [
  INVENTED.quote,
  INVENTED.endOfData,
  INVENTED.abortMark,
]
  .map((mark) => mark.charCodeAt(0));

/** The top bit is ignored, so that a line that drops it makes no control codes. */
function needsQuote(byte: number): boolean {
  const low = byte & 0x7f;
  return low < 0x20 || low === 0x7f || low === QUOTE || low === END_OF_DATA;
}

/** A line to send, without its end, and how much of the payload has gone with it. */
export interface Line {
  readonly text: string;
  readonly sent: number;
}

/** The records of a payload, then its end mark and checksum. */
export function* encodeLines(payload: Uint8Array): Generator<Line> {
  let text = "";
  for (let sent = 0; sent < payload.length; sent++) {
    const byte = payload[sent];
    const form = needsQuote(byte)
      ? INVENTED.quote + hex(byte)
      : String.fromCharCode(byte);
    if (text.length + form.length > INVENTED.recordLength) {
      yield { text, sent };
      text = "";
    }
    text += form;
  }
  for (const last of [text, INVENTED.endOfData, hex(crc16(payload), 4)]) {
    if (last) yield { text: last, sent: payload.length };
  }
}

export type Verdict = "good" | "faulty" | "no-checksum" | "aborted";

/** Reads what {@link encodeLines} writes, a byte at a time. */
export class Decoder {
  #bytes = new Uint8Array(1024);
  #length = 0;
  #stage: "data" | "end-mark" | "checksum" = "data";
  /** The hex digits so far, of a quoted byte or of the checksum. */
  #digits?: string;
  #malformed = false;
  #afterCr = false;

  /** Bytes beyond `limit` are counted but not kept. */
  constructor(readonly limit = Infinity) {}

  get length(): number {
    return this.#length;
  }

  get payload(): Uint8Array {
    return this.#bytes.slice(0, this.#length);
  }

  /** Returns the verdict when the checksum's line ends, or the sender gives up. */
  push(byte: number): Verdict | undefined {
    const secondOfPair = byte === LF && this.#afterCr;
    this.#afterCr = byte === CR;
    if (secondOfPair) return undefined;
    const endsLine = byte === CR || byte === LF;
    if (this.#stage === "data") return endsLine ? undefined : this.#data(byte);
    if (this.#stage === "checksum" && endsLine) return this.#verdict();
    if (endsLine) [this.#stage, this.#digits] = ["checksum", ""];
    else {this.#digits = `${this.#digits}${String.fromCharCode(byte)}`.slice(
        0,
        5,
      );}
  }

  #data(byte: number): Verdict | undefined {
    if (byte === END_OF_DATA) {
      this.#malformed ||= this.#digits !== undefined;
      this.#stage = "end-mark";
    } else if (this.#digits === undefined) {
      if (byte === QUOTE) this.#digits = "";
      else this.#keep(byte);
    } else if (this.#digits === "" && byte === ABORT_MARK) {
      this.#malformed = true;
      this.#digits = undefined;
      return "aborted";
    } else if ((this.#digits += String.fromCharCode(byte)).length === 2) {
      if (/^[\dA-F]{2}$/.test(this.#digits)) {
        this.#keep(parseInt(this.#digits, 16));
      } else this.#malformed = true;
      this.#digits = undefined;
    }
  }

  #keep(byte: number): void {
    if (this.#length === this.#bytes.length && this.#length < this.limit) {
      const larger = new Uint8Array(this.#length * 2);
      larger.set(this.#bytes);
      this.#bytes = larger;
    }
    this.#bytes[this.#length++] = byte;
  }

  #verdict(): Verdict {
    const digits = this.#digits ?? "";
    if (!/^[\dA-F]{4}$/i.test(digits)) return "no-checksum";
    return !this.#malformed && parseInt(digits, 16) === crc16(this.payload)
      ? "good"
      : "faulty";
  }
}
