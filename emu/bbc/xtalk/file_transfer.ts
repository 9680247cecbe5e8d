import type { Request } from "../../../lib/xtalk/micro.ts";
import { MICRO_ERRORS, TransferError } from "../../../lib/xtalk/wire.ts";
import type { Task } from "../../task.ts";
import type { Bbc } from "../bbc.ts";
import type { FilingSystem } from "../dfs/filing_system.ts";
import { inputLine } from "../line_input.ts";
import type { XtalkLink } from "./link.ts";
import { contentOf, metadataOf, parcelOf } from "./local_files.ts";
import type { Settings } from "./settings.ts";

const BYTES_PER_MARK = 256;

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
  put(): Task {
    return this.#eachPair(
      "Disc >>> Host",
      "Local",
      "Host",
      (local, name) => this.#upload(local, name),
    );
  }

  /** Control-f0. */
  get(): Task {
    return this.#eachPair(
      "Host >>> Disc",
      "Host",
      "Local",
      (name, local) => this.#download(name, local),
    );
  }

  /** Names are paired by their places in two lists. */
  *#eachPair(
    title: string,
    from: string,
    to: string,
    move: (source: string, target: string) => Task,
  ): Task {
    const { Transfer: medium } = this.settings;
    if (medium !== "Disc") {
      throw new TransferError(`${medium} transfer is not emulated.`);
    }
    yield* this.#bbc.writeText(`\n${title}\n`);
    const sources = yield* this.#askNames(from);
    const targets = yield* this.#askNames(to);
    for (const [i, source] of sources.entries()) {
      if (!source || !targets[i]) {
        throw new TransferError(MICRO_ERRORS.nullName);
      }
      yield* move(source, targets[i]);
    }
  }

  *#askNames(side: string): Task<string[]> {
    yield* this.#bbc.writeText(`${side} filename(s): `);
    const line = (yield* inputLine(this.#bbc))?.trim();
    if (!line) throw new TransferError(MICRO_ERRORS.nullName);
    return line.split(/\s*,\s*/);
  }

  *#upload(local: string, name: string): Task {
    const { filing, link } = this;
    const path = filing.parse(local);
    const entry = filing.find(path);
    if (!entry) throw new TransferError(MICRO_ERRORS.cannotOpen);
    const request = this.#request(name);
    const parcel = parcelOf(
      entry,
      filing.read(path),
      request.mode,
      filing.side(path.drive).volume.traits.text,
    );
    yield* this.#bbc.writeText(`${local} `);
    yield* link.micro.upload(request, parcel);
    yield* this.#bbc.writeText(` ${name}\n`);
  }

  /** The file is held until its checksum is good, so a failure harms nothing. */
  *#download(name: string, local: string): Task {
    const { filing, link } = this;
    const path = filing.parse(local);
    const old = filing.find(path);
    if (old && !(yield* this.#mayOverwrite(local))) return;
    const { volume } = filing.side(path.drive);
    // Whatever the disc would refuse is better heard before the transfer.
    const room = filing.change(
      path.drive,
      () => volume.roomFor(filing.nameOf(path)),
    );
    const request = this.#request(name);
    yield* this.#bbc.writeText(`${name} `);
    const parcel = yield* link.micro.download(request, link.disc(room));
    filing.save(
      path,
      contentOf(parcel, request.mode, volume.traits.text),
      metadataOf(parcel),
    );
    yield* this.#bbc.writeText(` ${local}\n`);
  }

  *#mayOverwrite(local: string): Task<boolean> {
    const bbc = this.#bbc;
    yield* bbc.writeText(`${local} exists. Overwrite (Y/N)? `);
    for (;;) {
      const key = yield* bbc.read();
      if (key === bbc.keyboard.escapeCharacter) {
        throw new TransferError(MICRO_ERRORS.abortedByUser);
      }
      const answer = String.fromCharCode(key).toUpperCase();
      if (answer !== "Y" && answer !== "N") continue;
      yield* bbc.writeText(`${answer}\n`);
      return answer === "Y";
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
