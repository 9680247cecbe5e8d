import { CR, LF } from "../../control_codes.ts";
import type { Surroundings } from "../../machine.ts";
import type { Task } from "../../task.ts";
import type { SerialPort } from "./serial_port.ts";
import type { Options } from "./settings.ts";

/** The list device: the parallel port, or the serial one if the options say so. */
export class Printer {
  constructor(
    readonly surroundings: Surroundings,
    readonly options: Options,
    readonly serial: SerialPort,
  ) {}

  *write(byte: number): Task {
    if (this.options["list-device"]) yield* this.serial.write(byte);
    else this.put(byte);
  }

  /** For callers that cannot wait. */
  put(byte: number): void {
    if (this.options["list-device"]) return this.serial.queue(byte);
    this.strobe(byte);
    if (byte === CR && this.options["parallel-auto-lf"]) this.strobe(LF);
  }

  /** Puts a byte out of the parallel port, as it is. */
  strobe(byte: number): void {
    const { printer, notice } = this.surroundings;
    if (printer) printer(byte);
    else notice("no printer is connected, so what was printed is lost");
  }
}
