import { Bbc } from "../../emu/bbc/bbc.ts";
import { type FlowControl, XtalkLink } from "../../emu/bbc/xtalk/link.ts";
import {
  contentOf,
  metadataOf,
  parcelOf,
} from "../../emu/bbc/xtalk/local_files.ts";
import { MILLISECOND, SECOND } from "../../emu/clock.ts";
import type { Task } from "../../emu/task.ts";
import type { DiscVolume } from "../../lib/fs/disc_volume.ts";
import { counted } from "../../lib/text/format.ts";
import { Host } from "../../lib/xtalk/host.ts";
import type { Request } from "../../lib/xtalk/micro.ts";
import { MemoryStore } from "../../lib/xtalk/store.ts";
import { ATTESTED, type Mode, TransferError } from "../../lib/xtalk/wire.ts";
import type { Cargo } from "../cargo.ts";
import { ProgressBar } from "../progress_bar.ts";
import { pause } from "../terminal.ts";
import { PtyLine } from "./pty_line.ts";
import { WireTrace } from "./wire_trace.ts";

export interface LineOptions {
  readonly baud: number;
  readonly flow: FlowControl;
  readonly realtime: boolean;
  readonly trace: boolean;
}

/** How one file's journey went. Times are in seconds on the emulated clock. */
export interface Journey {
  readonly name: string;
  readonly size: number;
  readonly seconds: number;
  readonly discSeconds: number;
  /** The time that the line was carrying bytes in the file's direction. */
  readonly busySeconds: number;
}

/** How far ahead of the host's clock a real-time transfer may get. */
const MAX_LEAD = 5;

/** A host and an emulated BBC Micro at the two ends of a pty, carrying files. */
export class Courier implements Disposable {
  readonly #store = new MemoryStore();
  readonly #host = new Host(this.#store, { maxSize: Infinity });
  readonly #trace?: WireTrace;
  readonly #line: PtyLine;
  readonly #link: XtalkLink;

  constructor(
    readonly options: LineOptions,
    readonly onJourney: (journey: Journey) => void,
  ) {
    const { baud, flow } = options;
    this.#trace = options.trace ? new WireTrace() : undefined;
    this.#line = new PtyLine(
      this.#host,
      flow === "both" || flow === "rts",
      this.#trace,
    );
    const bbc = new Bbc({ drives: [], serial: this.#line, notice(): void {} });
    bbc.serial.setRate("transmit", baud);
    bbc.serial.setRate("receive", baud);
    this.#link = new XtalkLink(bbc, flow);
    this.#run(this.#hearPrompt());
  }

  /** From the host to the micro, whose disc has `room` for it. */
  toMicro(volume: DiscVolume, cargo: Cargo, room: number): Cargo {
    const { text: style } = volume.traits;
    return this.#journey(volume, cargo, "host", (request) => {
      this.#store.files.set(
        request.name,
        parcelOf(cargo.metadata, cargo.data, request.mode, style),
      );
      const parcel = this.#run(
        this.#link.micro.download(request, this.#link.disc(room)),
      );
      const metadata = { ...cargo.metadata, ...metadataOf(parcel) };
      return {
        ...cargo,
        metadata,
        data: contentOf(parcel, request.mode, style),
      };
    });
  }

  toHost(volume: DiscVolume, cargo: Cargo): Cargo {
    return this.#journey(volume, cargo, "micro", (request) => {
      const outward = parcelOf(
        cargo.metadata,
        cargo.data,
        request.mode,
        volume.traits.text,
      );
      this.#run(this.#link.micro.upload(request, outward));
      const { data, attributes } = this.#store.read(request.name);
      return { ...cargo, metadata: { ...cargo.metadata, ...attributes }, data };
    });
  }

  [Symbol.dispose](): void {
    this.#trace?.[Symbol.dispose]();
    this.#line[Symbol.dispose]();
  }

  #journey(
    volume: DiscVolume,
    cargo: Cargo,
    sender: "host" | "micro",
    carry: (request: Request) => Cargo,
  ): Cargo {
    const { name, data, isText } = cargo;
    const { bbc: { clock, serial } } = this.#link;
    const readings = (): number[] => [
      clock.now,
      this.#link.discTime,
      this.#line.traffic[sender] * serial.byteTime("receive"),
    ];
    const before = readings();
    using bar = new ProgressBar(name, data.length, !this.#trace);
    const mode: Mode = isText ? "text" : "binary";
    try {
      const arrived = carry({
        // The two ends agree on the true name, so any plain one will do on the wire.
        name: name.replace(/^.*[:/]|^\$\./g, "").replace(/^\W|[^\w.]/g, "_") ||
          "_",
        mode,
        withAttributes: volume.traits.keeps.includes("load"),
        progress: (bytes) => bar.update(bytes),
      });
      this.#run(serial.drain());
      bar.clear();
      const [seconds, discSeconds, busySeconds] = readings().map((after, i) =>
        (after - before[i]) / SECOND
      );
      this.onJourney({
        name,
        size: data.length,
        seconds,
        discSeconds,
        busySeconds,
      });
      return arrived;
    } catch (error) {
      if (!(error instanceof TransferError)) throw error;
      const lost = serial.acia.overruns + serial.overflows;
      const cause = lost
        ? ` The port lost ${counted(lost, "byte")} to overrun; use --flow both.`
        : "";
      throw new Error(
        `${name}: ${
          [error.message, error.hostSaid].filter(Boolean).join(" ")
        }${cause}`,
      );
    } finally {
      this.#store.files.clear();
    }
  }

  *#hearPrompt(): Task {
    for (const _ of ATTESTED.commandPrompt) yield* this.#link.receive(1);
  }

  #run<Result>(task: Task<Result>): Result {
    const { clock } = this.#link.bbc;
    const origin = performance.now() - clock.now / MILLISECOND;
    for (let ticked = clock.now;;) {
      const { done, value } = task.next();
      if (done) return value;
      clock.advanceTo(value?.until ?? clock.now + MILLISECOND);
      if (clock.now - ticked >= SECOND) {
        this.#host.tick((clock.now - ticked) / SECOND);
        ticked = clock.now;
      }
      const lead = this.options.realtime
        ? origin + clock.now / MILLISECOND - performance.now()
        : 0;
      if (lead > MAX_LEAD) pause(lead);
    }
  }
}
