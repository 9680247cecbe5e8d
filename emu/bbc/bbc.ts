import { toCodes } from "../../lib/bytes.ts";
import { Clock } from "../clock.ts";
import type { Surroundings } from "../machine.ts";
import type { Task } from "../task.ts";
import { BufferId, createBuffers } from "./buffers.ts";
import { Keyboard } from "./keyboard.ts";
import { SoftKeys } from "./soft_keys.ts";
import { Timer } from "./timer.ts";
import { installVariables, Variable } from "./variables.ts";
import { Vdu } from "./vdu.ts";

export const RAM_SIZE = 0x8000;

/** The bits of `*FX 3`. */
const Streams = { serial: 1, noScreen: 2, noPrinter: 4 } as const;

/** A BBC Micro's memory and devices, and the MOS's character input and output. */
export class Bbc {
  readonly clock = new Clock();
  readonly memory = new Uint8Array(RAM_SIZE);
  readonly variables = installVariables(this.memory);
  readonly buffers = createBuffers();
  readonly softKeys = new SoftKeys(this.memory);
  readonly systemClock = new Timer(this.clock);
  readonly intervalTimer = new Timer(this.clock);
  readonly vdu: Vdu;
  readonly keyboard: Keyboard;

  constructor(readonly surroundings: Surroundings) {
    this.vdu = new Vdu({
      transcript: surroundings.transcript,
      notice: surroundings.notice,
      print: (byte) => {
        const barred = this.variables[Variable.outputStreams] &
          Streams.noPrinter;
        if (!barred && byte !== this.variables[Variable.printerIgnores]) {
          this.print(byte);
        }
      },
    });
    this.keyboard = new Keyboard(
      this.buffers[BufferId.keyboard],
      this.variables,
      this.softKeys,
      this.vdu,
    );
  }

  /** OSWRCH. */
  *write(byte: number): Task {
    const { vdu } = this;
    const streams = this.variables[Variable.outputStreams];
    if (streams & Streams.serial) {
      this.surroundings.notice("the RS423 port is not emulated");
    }
    if (streams & Streams.noScreen) return;
    vdu.write(byte);
    if (!vdu.pageIsFull) return;
    // The real machine waits for Shift, which a terminal cannot report.
    if (this.surroundings.interactive) yield* this.read();
    vdu.pagedLines = 0;
  }

  /** Writes one byte for each character, with LF as a whole new line. */
  *writeText(text: string): Task {
    for (const byte of toCodes(text.replaceAll("\n", "\r\n"))) {
      yield* this.write(byte);
    }
  }

  /** OSRDCH, with Escape as an ordinary character. */
  *read(): Task<number> {
    for (;;) {
      const character = yield* this.readUntil(undefined);
      if (character !== undefined) return character;
    }
  }

  /** The next character, unless the clock reaches `until` first. */
  *readUntil(until: number | undefined): Task<number | undefined> {
    for (;;) {
      const character = this.keyboard.read();
      if (character !== undefined || this.clock.now >= (until ?? Infinity)) {
        return character;
      }
      yield { key: true, until };
    }
  }

  *sleepUntil(until: number): Task {
    while (this.clock.now < until) yield { until };
  }

  /** Sends a byte to the printer that `*FX 5` has chosen. */
  print(byte: number): void {
    const { printer, notice } = this.surroundings;
    if (this.variables[Variable.printerType] === 0) return;
    if (printer) printer(byte);
    else notice("printer output was dropped; --printer FILE keeps it");
  }
}
