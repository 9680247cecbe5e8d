import { hex } from "../../../lib/text/format.ts";
import type { Clock } from "../../clock.ts";
import type { Surroundings } from "../../machine.ts";
import { settle, type Task } from "../../task.ts";
import { DRIVERS, FAILED } from "./control.ts";
import type { Keyboard } from "./keyboard.ts";
import { Ports } from "./ports.ts";
import { Printer } from "./printer.ts";
import { SerialPort } from "./serial_port.ts";
import type { Options } from "./settings.ts";
import { Speaker } from "./speaker.ts";

/** The rest of the machine, as the control device reaches it. */
export interface DeviceWiring {
  readonly keyboard: Keyboard;
  microScreen(byte: number): void;
  showScreen(shown: boolean): void;
}

const CLEAR_LATCHES = {
  screenOff: 0,
  cacheOff: 0,
  drive: 0,
  trackSegment: 0,
  trackOffset: 0,
};

/** The serial port, printer and speaker, and the two ways that programs reach them. */
export class Devices {
  readonly serial: SerialPort;
  readonly printer: Printer;
  readonly speaker: Speaker;
  readonly latches = { ...CLEAR_LATCHES };
  readonly #ports = new Ports(this);

  /** `options` starts as the label has it, and programs change it. */
  constructor(
    clock: Clock,
    readonly surroundings: Surroundings,
    readonly options: Options,
    readonly wiring: DeviceWiring,
  ) {
    this.serial = new SerialPort(clock, surroundings, options);
    this.printer = new Printer(surroundings, options, this.serial);
    this.speaker = new Speaker(clock, surroundings, options);
    if (surroundings.serial) clock.device = this.serial;
  }

  /** Goes back to a label's settings, as booting does. */
  reset(options: Options): void {
    Object.assign(this.options, options);
    Object.assign(this.latches, CLEAR_LATCHES);
    this.serial.reset();
    this.speaker.finish();
    this.speaker.clicks = true;
  }

  readPort(port: number): number {
    return this.#ports.read(port);
  }

  writePort(port: number, byte: number): void {
    this.#ports.write(port, byte);
  }

  /** INT FCh, and the call at 0000:0600. All three and the result are words. */
  *control(device: number, command: number, data: number): Task<number> {
    const driver = DRIVERS[device];
    const run = driver?.commands[command];
    if (run) return yield* settle(run(this, data));
    const name = `control device ${hex(device)}h`;
    const missing = driver?.commands.length ? `command ${command} of ` : "";
    this.surroundings.notice(
      `${missing}${name}${
        driver ? ` (the ${driver.name})` : ""
      } is not emulated`,
    );
    return FAILED;
  }

  /** At the end of a run, lets the last bytes leave and the bell ring out. */
  *finish(): Task {
    yield* this.serial.drain();
    this.speaker.finish();
  }
}
