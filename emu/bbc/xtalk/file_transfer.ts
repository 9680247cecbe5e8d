import type { Request } from "../../../lib/xtalk/micro.ts";
import { MICRO_ERRORS, TransferError } from "../../../lib/xtalk/wire.ts";
import type { Task } from "../../task.ts";
import type { Bbc } from "../bbc.ts";
import type { FilingSystem } from "../dfs/filing_system.ts";
import { inputLine } from "../line_input.ts";
import { discMedium, tapeMedium } from "./file_media.ts";
import type { XtalkLink } from "./link.ts";
import type { Medium } from "./medium.ts";
import { basicMedium, blockMedium, wordwiseMedium } from "./memory_media.ts";
import type { Settings } from "./settings.ts";

const BYTES_PER_MARK = 256;
const HOST_PROMPT = "Host filename(s)";
const MEMORY = "Memory";

/** The dialogue of control-f0 and control-f1. */
export class FileTransfer {
  readonly #bbc: Bbc;

  constructor(
    readonly link: XtalkLink,
    readonly filing: FilingSystem,
    readonly settings: Settings,
  ) {
    this.#bbc = link.bbc;
  }

  /** Control-f1. */
  *put(): Task {
    const medium = this.#medium();
    yield* this.#bbc.writeText(`\n${this.settings.Transfer} >>> Host\n`);
    yield* this.#eachPair(
      medium.prompt,
      HOST_PROMPT,
      (local, name) => this.#upload(medium, local, name),
    );
  }

  /** Control-f0. */
  *get(): Task {
    const medium = this.#medium();
    yield* this.#bbc.writeText(`\nHost >>> ${this.settings.Transfer}\n`);
    yield* this.#eachPair(
      HOST_PROMPT,
      medium.prompt,
      (name, local) => this.#download(medium, name, local),
    );
  }

  #medium(): Medium {
    switch (this.settings.Transfer) {
      case "Tape":
        return tapeMedium(this.#bbc.surroundings.cassette);
      case "Basic":
        return basicMedium(this.#bbc);
      case "Wordwise":
        return wordwiseMedium(this.#bbc);
      case "Memory":
        return blockMedium(this.#bbc);
      default:
        return discMedium(this.filing);
    }
  }

  /** Names are paired by their places in two lists. */
  *#eachPair(
    from: string | undefined,
    to: string | undefined,
    move: (source: string, target: string) => Task,
  ): Task {
    const sources = yield* this.#askNames(from);
    const targets = yield* this.#askNames(to);
    for (const [i, source] of sources.entries()) {
      if (!source || !targets[i]) {
        throw new TransferError(MICRO_ERRORS.nullName);
      }
      yield* move(source, targets[i]);
    }
  }

  *#askNames(prompt: string | undefined): Task<string[]> {
    if (!prompt) return [MEMORY];
    yield* this.#bbc.writeText(`${prompt}: `);
    const line = (yield* inputLine(this.#bbc))?.trim();
    if (!line) throw new TransferError(MICRO_ERRORS.nullName);
    return line.split(/\s*,\s*/);
  }

  *#upload(medium: Medium, local: string, name: string): Task {
    const request = this.#request(name);
    const parcel = medium.read(local, request.mode);
    yield* this.#bbc.writeText(`${medium.isMemory ? MEMORY : local} `);
    yield* this.link.micro.upload(request, parcel);
    yield* this.#bbc.writeText(` ${name}\n`);
  }

  /** The file is held until its checksum is good, so a failure harms nothing. */
  *#download(medium: Medium, name: string, local: string): Task {
    const { link } = this;
    const destination = medium.destination(local);
    if (destination.exists) {
      const question = `${local} exists. Overwrite (Y/N)? `;
      if ((yield* this.#ask(question, "YN")) === "N") return;
    }
    // Whatever the medium would refuse is better heard before the transfer.
    const room = destination.room();
    if (medium.beforeRecording) yield* this.#ask(medium.beforeRecording, "\r");
    const request = this.#request(name);
    yield* this.#bbc.writeText(`${name} `);
    const parcel = yield* link.micro.download(
      request,
      medium.isMemory ? link.memory(room) : link.disc(room),
    );
    destination.store(parcel, request.mode);
    yield* this.#bbc.writeText(` ${medium.isMemory ? MEMORY : local}\n`);
  }

  /** Waits for one of the keys in `answers`. */
  *#ask(question: string, answers: string): Task<string> {
    const bbc = this.#bbc;
    yield* bbc.writeText(question);
    for (;;) {
      const key = yield* bbc.read();
      if (key === bbc.keyboard.escapeCharacter) {
        throw new TransferError(MICRO_ERRORS.abortedByUser);
      }
      const answer = String.fromCharCode(key).toUpperCase();
      if (!answers.includes(answer)) continue;
      yield* bbc.writeText(`${answer.trim()}\n`);
      return answer;
    }
  }

  #request(name: string): Request {
    let marks = 0;
    return {
      name,
      mode: this.settings.Protocol === "Text" ? "text" : "binary",
      withAttributes: this.settings.Addresses === "On",
      progress: (bytes) => {
        for (; (marks + 1) * BYTES_PER_MARK <= bytes; marks++) {
          this.#bbc.vdu.write(0x3e);
        }
      },
    };
  }
}
