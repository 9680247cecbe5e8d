import type { Reading } from "./line_discipline.ts";
import {
  headerLength,
  packParcel,
  type Parcel,
  type Terms,
  unpackParcel,
} from "./payload.ts";
import { Decoder, encodeLines } from "./records.ts";
import type { TerminalOutput } from "./terminal_output.ts";
import {
  ATTESTED,
  CR,
  ESCAPE,
  HOST_ERRORS,
  INVENTED,
  TransferError,
  XOFF,
  XON,
} from "./wire.ts";

/** The host has said why it failed, so there is no more to say. */
export class ReportedError extends TransferError {}

/** The host's side of one file's data, during which the line discipline stands aside. */
export class HostTransfer {
  #input: number[] = [];
  #silence = 0;
  #abandoned?: string;

  constructor(readonly output: TerminalOutput) {}

  receive(byte: number): void {
    this.#silence = 0;
    if (byte === XON || byte === XOFF) this.output.held = byte === XOFF;
    else this.#input.push(byte);
  }

  tick(seconds: number): void {
    this.#silence += seconds;
  }

  /** Gives up at the next chance, telling the micro why. */
  abandon(reason: string): void {
    this.#abandoned = reason;
  }

  /** Returns false if the micro aborted. */
  *send(parcel: Parcel, terms: Terms): Reading<boolean> {
    const { output } = this;
    output.write(INVENTED.trigger);
    for (const { text } of encodeLines(packParcel(parcel, terms))) {
      if (this.#abandoned) {
        output.writeLine(INVENTED.quote + INVENTED.abortMark);
        throw new TransferError(this.#abandoned);
      }
      output.writeLine(text);
      for (; output.pending > 0; yield) {
        if (!this.#takeThrough(ESCAPE)) continue;
        output.drop();
        while (
          !this.#takeThrough(CR) && this.#silence < INVENTED.silenceSeconds
        ) yield;
        output.freshLine();
        return false;
      }
    }
    return true;
  }

  *fetch(terms: Terms, maxSize: number): Reading<Parcel> {
    const { output } = this;
    const limit = maxSize + headerLength(terms);
    const decoder = new Decoder(limit);
    let reported: string | undefined;
    output.write(INVENTED.trigger);
    for (;;) {
      const byte = this.#input.shift();
      const verdict = byte === undefined ? undefined : decoder.push(byte);
      const silent = this.#silence >= INVENTED.silenceSeconds;
      const problem = decoder.length > limit
        ? HOST_ERRORS.tooLarge
        : silent
        ? HOST_ERRORS.noChecksum
        : this.#abandoned;
      // After an early error, the rest is discarded as far as its checksum.
      if (problem && !reported) {
        output.writeLine(
          `\r\n${ATTESTED.hostErrorPrefix}${reported = problem}`,
        );
        this.#silence = 0;
      } else if (reported && (silent || verdict && verdict !== "aborted")) {
        throw new ReportedError(reported);
      } else if (verdict && verdict !== "aborted") {
        output.writeLine();
        const parcel = verdict === "good" &&
          unpackParcel(decoder.payload, terms);
        if (parcel) return parcel;
        throw new TransferError(
          verdict === "no-checksum"
            ? HOST_ERRORS.noChecksum
            : HOST_ERRORS.checksumFaulty,
        );
      }
      if (this.#input.length === 0) yield;
    }
  }

  /** Discards input up to and including a byte; returns whether it was there. */
  #takeThrough(byte: number): boolean {
    const position = this.#input.indexOf(byte);
    this.#input = position < 0 ? [] : this.#input.slice(position + 1);
    return position >= 0;
  }
}
