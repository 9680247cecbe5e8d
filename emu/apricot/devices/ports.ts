import { hex } from "../../../lib/text/format.ts";
import type { Devices } from "./devices.ts";

const Port = {
  printerData: 0x48,
  printerLines: 0x4c,
  printerLineControl: 0x4e,
  sound: 0x50,
  serialData: 0x60,
  serialStatus: 0x62,
} as const;

/** Address lines that the sound chip ignores. */
const SOUND_MIRRORS = 0x06;
const SET_MODE = 0x80;
const STROBE = 0x20;
const NO_FAULT = 0x04;
const OUTPUT_LINES = 0xf0;

/** The SIO's first read register. */
const Status = { received: 1, empty: 4, dcd: 8, dsr: 16, cts: 32 } as const;

/** The first and last port of each chip, to name it by. */
const CHIPS: readonly (readonly [number, number, string])[] = [
  [0x00, 0x03, "the 8259 interrupt controller"],
  [0x40, 0x47, "the floppy disc controller"],
  [0x48, 0x4f, "the 8255 parallel interface"],
  [0x50, 0x57, "the sound generator"],
  [0x58, 0x5f, "the 8253 timer"],
  [0x60, 0x67, "the Z80 SIO"],
  [0x68, 0x6f, "the 6845 display controller"],
  [0x70, 0x77, "the 8089 I/O processor"],
  [0x80, 0x1ff, "an expansion board"],
];

/** The I/O ports, for programs that go round the BIOS. */
export class Ports {
  #printerData = 0;
  #printerLines = STROBE;

  constructor(readonly devices: Devices) {}

  read(port: number): number {
    const { serial, surroundings } = this.devices;
    switch (port) {
      case Port.printerData:
        return this.#printerData;
      case Port.printerLines:
        return this.#printerLines | (surroundings.printer ? NO_FAULT : 0);
      case Port.serialData:
        return serial.take() ?? 0;
      case Port.serialStatus:
        return (serial.peek() === undefined ? 0 : Status.received) |
          (serial.hasRoom ? Status.empty : 0) |
          (serial.isConnected ? Status.dcd | Status.dsr : 0) |
          (serial.clearToSend ? Status.cts : 0);
    }
    this.#refuse("reading", port);
    return 0xff;
  }

  write(port: number, byte: number): void {
    const { serial, speaker } = this.devices;
    if ((port & ~SOUND_MIRRORS) === Port.sound) speaker.write(byte);
    else if (port === Port.serialData) serial.put([byte]);
    else if (port === Port.printerData) this.#printerData = byte;
    else if (port === Port.printerLines) this.#setPrinterLines(byte);
    else if (port === Port.printerLineControl && !(byte & SET_MODE)) {
      const line = 1 << (byte >> 1 & 7);
      this.#setPrinterLines(this.#printerLines & ~line | (byte & 1) * line);
    } else this.#refuse("writing to", port);
  }

  /** The printer takes a byte as the strobe falls. */
  #setPrinterLines(lines: number): void {
    if (this.#printerLines & ~lines & STROBE) {
      this.devices.printer.strobe(this.#printerData);
    }
    this.#printerLines = lines & OUTPUT_LINES;
  }

  #refuse(action: string, port: number): void {
    const chip = CHIPS.find(([first, last]) => port >= first && port <= last);
    const owner = chip ? ` (${chip[2]})` : "";
    this.devices.surroundings.notice(
      `${action} port ${hex(port)}h${owner} is not emulated`,
    );
  }
}
