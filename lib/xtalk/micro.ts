import {
  headerLength,
  packParcel,
  type Parcel,
  type Terms,
  unpackParcel,
} from "./payload.ts";
import { Decoder, encodeLines } from "./records.ts";
import {
  ATTESTED,
  EXTENSION,
  INVENTED,
  MICRO_ERRORS,
  TransferError,
  XOFF,
  XON,
} from "./wire.ts";

/** A routine that yields whatever its machine yields while it waits. */
type Steps<Wait, Result = void> = Generator<Wait, Result, void>;

/** What the micro's end needs of its machine. */
export interface MicroPort<Wait> {
  /** Returns once the bytes, one for each character, are all but sent. */
  send(text: string): Steps<Wait>;
  /** The next byte, or undefined after so many seconds. */
  receive(seconds: number): Steps<Wait, number | undefined>;
  /** Whether the user has asked to stop since this was last called. */
  escapePressed(): boolean;
}

export interface Request extends Terms {
  /** The file's name on the host. */
  readonly name: string;
  /** Hears how many of the file's bytes have travelled. */
  readonly progress?: (bytes: number) => void;
}

/** Where a download is going. */
export interface Disc<Wait> {
  /** How many bytes it writes at a time. */
  readonly blockSize: number;
  /** Whether to hold the host off with XOFF while it writes. */
  readonly usesXoff: boolean;
  /** Throws a `TransferError` if a file of this size would not fit. */
  assertRoom(size: number): void;
  /** Takes as long as one write does. */
  writeBlock(): Steps<Wait>;
  /** How long the line takes to fall silent after XOFF. */
  readonly settleSeconds: number;
}

/** How often a lost XON is sent again. */
const NUDGE_SECONDS = 5;
/** A host that says more than this in one go is not answering us. */
const MAX_REPLY = 256;
const MAX_DRAIN = 65536;
const STAR = "*".charCodeAt(0);

/** The micro's end of X-Talk. A failure leaves the host at its prompt, if it can. */
export class Micro<Wait> {
  /** After a failure, a stalled host may still have old answers to give. */
  #lastFailed = false;
  /** Bytes that were already on their way when XOFF was sent. */
  #early: number[] = [];

  constructor(readonly port: MicroPort<Wait>) {}

  *upload(request: Request, parcel: Parcel): Steps<Wait> {
    const { port } = this;
    try {
      yield* this.#open(INVENTED.uploadCommand, request);
      let heard = "";
      for (const { text, sent } of encodeLines(packParcel(parcel, request))) {
        for (const character of `${text}\r`) {
          heard = yield* this.#listen(heard);
          yield* port.send(character);
        }
        request.progress?.(Math.max(sent - headerLength(request), 0));
      }
      const verdict = heard + (yield* this.#readUntil(ATTESTED.commandPrompt));
      if (verdict === `\r\n${ATTESTED.commandPrompt}`) return;
      throw new TransferError(
        hostError(verdict)?.replace("** ", "") ?? MICRO_ERRORS.abortedByHost,
      );
    } catch (error) {
      throw yield* this.#recover(error, ATTESTED.abortUpload);
    }
  }

  *download(request: Request, disc: Disc<Wait>): Steps<Wait, Parcel> {
    try {
      yield* this.#open(INVENTED.downloadCommand, request);
      const parcel = yield* this.#receiveData(request, disc);
      // The data is sound whatever becomes of the prompt.
      yield* this.#readUntil(ATTESTED.commandPrompt);
      yield* this.#writeBlock(disc);
      return parcel;
    } catch (error) {
      throw yield* this.#recover(error, ATTESTED.abortDownload);
    }
  }

  *#open(
    command: string,
    { name, mode, withAttributes }: Request,
  ): Steps<Wait> {
    const line = [
      command,
      INVENTED.modeLetters[mode],
      ...withAttributes ? [EXTENSION.word] : [],
    ].join(" ");
    if (this.#lastFailed) yield* this.#drain(INVENTED.quietSeconds);
    this.#lastFailed = false;
    // Noise may have left something on the host's line, so a second try is fair.
    if (!(yield* this.#command(line))) {
      if (!(yield* this.#reachPrompt()) || !(yield* this.#command(line))) {
        throw new TransferError(MICRO_ERRORS.incorrectPrompt);
      }
    }
    yield* this.port.send(`${name}\r`);
    // The checksum does not cover the name, but the host's echo of it can.
    const echo = (yield* this.#readUntil("\n")).trim();
    const first = yield* this.#byte(INVENTED.replySeconds);
    if (
      (echo === "" || echo === name) && first === INVENTED.trigger.charCodeAt(0)
    ) return;
    const refusal = first === STAR
      ? `*${yield* this.#readUntil(ATTESTED.commandPrompt)}`
      : "";
    throw new TransferError(MICRO_ERRORS.noTrigger, hostError(refusal));
  }

  /** Returns whether the host answered with its prompt for a name. */
  *#command(line: string): Steps<Wait, boolean> {
    yield* this.#drain(0);
    yield* this.port.send(`${line}\r`);
    const echo = yield* this.#readUntil("\n");
    if (!echo.endsWith("\n")) return false;
    for (const expected of INVENTED.filePrompt) {
      if (
        (yield* this.#byte(INVENTED.replySeconds)) !== expected.charCodeAt(0)
      ) return false;
    }
    // A spoiled command can still be a valid one, with other terms.
    return echo.trim() === "" || echo.trim().endsWith(line);
  }

  /** During an upload: obeys XOFF, and stops if the host starts to complain. */
  *#listen(heard: string): Steps<Wait, string> {
    for (let held = false;;) {
      this.#checkEscape();
      const byte: number | undefined = yield* this.port.receive(
        held ? NUDGE_SECONDS : 0,
      );
      if (byte === XON || byte === XOFF) held = byte === XOFF;
      else if (byte === STAR) {
        throw new TransferError(
          MICRO_ERRORS.abortedByHost,
          `*${yield* this.#readUntil("\n")}`.trim(),
        );
      } else if (byte !== undefined) {
        heard = (heard + String.fromCharCode(byte)).slice(-MAX_REPLY);
      } else if (!held) return heard;
    }
  }

  *#receiveData(request: Request, disc: Disc<Wait>): Steps<Wait, Parcel> {
    const decoder = new Decoder();

    for (let size = 0, written = 0;;) {
      const verdict = decoder.push(yield* this.#dataByte());
      if (verdict === "aborted") {
        throw new TransferError(MICRO_ERRORS.abortedByHost);
      }
      if (verdict) {
        const parcel = verdict === "good" &&
          unpackParcel(decoder.payload, request);
        if (parcel) return parcel;
        throw new TransferError(
          verdict === "no-checksum"
            ? MICRO_ERRORS.noChecksum
            : MICRO_ERRORS.checksumFaulty,
        );
      }
      if (decoder.length - headerLength(request) <= size) continue;
      disc.assertRoom(++size);
      request.progress?.(size);
      if (size - written < disc.blockSize || this.#early.length > 0) continue;
      written = size;
      yield* this.#writeBlock(disc);
    }
  }

  *#dataByte(): Steps<Wait, number> {
    for (
      let waited = 0;
      waited < INVENTED.silenceSeconds;
      waited += NUDGE_SECONDS
    ) {
      const byte = yield* this.#byte(NUDGE_SECONDS);
      if (byte !== undefined) return byte;
      yield* this.port.send(String.fromCharCode(XON));
    }
    throw new TransferError(MICRO_ERRORS.abortedByHost);
  }

  *#writeBlock(disc: Disc<Wait>): Steps<Wait> {
    if (!disc.usesXoff) return yield* disc.writeBlock();
    yield* this.port.send(String.fromCharCode(XOFF));
    for (let count = 0; count < MAX_REPLY; count++) {
      const byte = yield* this.port.receive(disc.settleSeconds);
      if (byte === undefined) break;
      if (byte !== XON && byte !== XOFF) this.#early.push(byte);
    }
    yield* disc.writeBlock();
    yield* this.port.send(String.fromCharCode(XON));
  }

  /** Aborts as the note tells a user to, and returns the error with what the host said. */
  *#recover(error: unknown, abort: string): Steps<Wait, unknown> {
    if (!(error instanceof TransferError)) return error;
    this.#lastFailed = true;
    const refused = error.message === MICRO_ERRORS.noTrigger && error.hostSaid;
    if (refused || error.message.startsWith("Host:")) {
      if ((yield* this.#drain(INVENTED.quietSeconds)) === "") return error;
    }
    const parting = error.message === MICRO_ERRORS.abortedByHost &&
      !error.hostSaid;
    const before = parting
      ? yield* this.#drain(INVENTED.quietSeconds, MAX_REPLY)
      : "";
    yield* this.port.send(abort);
    const after = yield* this.#drain(INVENTED.quietSeconds);
    if (!after.endsWith(ATTESTED.commandPrompt)) yield* this.#reachPrompt();
    return new TransferError(
      error.message,
      error.hostSaid ?? hostError(before),
    );
  }

  /** Tries both recovery sequences in turn; returns whether a prompt came. */
  *#reachPrompt(): Steps<Wait, boolean> {
    for (
      const abort of [
        ATTESTED.abortDownload,
        ATTESTED.abortUpload,
        ATTESTED.abortDownload,
      ]
    ) {
      yield* this.port.send(abort);
      if (
        (yield* this.#drain(INVENTED.quietSeconds)).endsWith(
          ATTESTED.commandPrompt,
        )
      ) return true;
    }
    return false;
  }

  /** Reads until the line is quiet, and returns the last of what came. */
  *#drain(seconds: number, most = MAX_DRAIN): Steps<Wait, string> {
    let text = String.fromCharCode(...this.#early.splice(0));
    for (
      let byte;
      most-- > 0 && (byte = yield* this.port.receive(seconds)) !== undefined;
    ) {
      text = (text + String.fromCharCode(byte)).slice(-MAX_REPLY);
    }
    return text;
  }

  /** Reads up to and including `ending`, or as far as the host gets in time. */
  *#readUntil(ending: string): Steps<Wait, string> {
    let text = "";
    while (!text.endsWith(ending) && text.length < MAX_REPLY) {
      const byte = yield* this.#byte(INVENTED.replySeconds);
      if (byte === undefined) break;
      text += String.fromCharCode(byte);
    }
    return text;
  }

  /** XON and XOFF are never data. */
  *#byte(seconds: number): Steps<Wait, number | undefined> {
    for (;;) {
      const byte = this.#early.shift() ?? (yield* this.port.receive(seconds));
      this.#checkEscape();
      if (byte !== XON && byte !== XOFF) return byte;
    }
  }

  #checkEscape(): void {
    if (this.port.escapePressed()) {
      throw new TransferError(MICRO_ERRORS.abortedByUser);
    }
  }
}

function hostError(text: string): string | undefined {
  return /\*\* Host[ -~]*/.exec(text)?.[0];
}
