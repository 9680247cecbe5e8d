import { XOFF, XON } from "../../lib/xtalk/wire.ts";
import type { Clock, Device } from "../clock.ts";
import type { SerialLine } from "../serial_line.ts";
import type { Task, Wait } from "../task.ts";
import { Acia, Control, Status } from "./acia.ts";
import type { Buffer } from "./buffers.ts";
import { clockOf, type Direction, rateOf, withRate } from "./serial_ula.ts";
import { Variable } from "./variables.ts";

/** Where the chips are in page FE. */
const Register = { acia: 0x08, ula: 0x10 } as const;

/** For `*FX 5`: X-Talk's driver for a serial printer that sends XON and XOFF. */
export const XON_XOFF_PRINTER = 3;

/** The RS423 port: the ACIA and serial ULA, and the MOS's interrupt routine for them. */
export class Rs423 implements Device {
  readonly acia: Acia;
  /** Cleared while the disc has the processor, when bytes go unread. */
  interruptsEnabled = true;
  /** How many bytes have been lost to a full buffer. */
  overflows = 0;
  #holdingOff = false;
  #overflow: number[] = [];

  constructor(
    line: SerialLine,
    readonly clock: Clock,
    readonly input: Buffer,
    readonly output: Buffer,
    readonly variables: Uint8Array,
  ) {
    this.acia = new Acia(line);
    this.#setClocks(variables[Variable.serialUla]);
    this.acia.control = variables[Variable.aciaControl];
  }

  get nextEvent(): number {
    return this.acia.nextEvent;
  }

  /** Lets the chips and the interrupt routine catch up with the clock. */
  update(): void {
    const { acia, clock: { now } } = this;
    acia.finishFrames(now);
    if (this.interruptsEnabled) this.#serviceInterrupt();
    acia.startFrames(now);
    // The byte that has just started has made room for another.
    if (this.interruptsEnabled) this.#feedTransmitter();
  }

  get isListening(): boolean {
    return (this.acia.control & Control.receiveInterrupt) !== 0;
  }

  /** `*FX 2`: the port is heard only while this is on. */
  enableInput(enabled: boolean): void {
    const { transmitter, receiveInterrupt, rtsOff } = Control;
    this.changeControl(
      enabled ? receiveInterrupt : rtsOff,
      ~(transmitter | receiveInterrupt),
    );
  }

  /** `*FX 5,3`: listens to the printer, and takes it to be ready. */
  startPrinterDriver(): void {
    this.variables[Variable.userFlag] = 0;
    this.enableInput(true);
  }

  /** `*FX 156`. Returns the old value. */
  changeControl(eor: number, and: number): number {
    const old = this.variables[Variable.aciaControl];
    this.acia.control =
      this.variables[Variable.aciaControl] =
        (old & and ^ eor) & 0xff;
    this.#holdingOff = false;
    this.update();
    return old;
  }

  /** Turns RTS off, as a full buffer does, or leaves it to the buffer again. */
  holdOff(hold: boolean): void {
    if (hold === this.#holdingOff) return;
    this.#holdingOff = hold;
    const usual = this.variables[Variable.aciaControl];
    this.acia.control = hold
      ? usual & ~Control.transmitter | Control.rtsOff
      : usual;
  }

  /** `*FX 7` and `*FX 8`. Returns the ULA's old setting. */
  setRate(direction: Direction, baud: number): number {
    const old = this.variables[Variable.serialUla];
    this.#setClocks(
      this.variables[Variable.serialUla] = withRate(old, direction, baud),
    );
    if (direction === "transmit") this.acia.line.setRate?.(baud);
    return old;
  }

  rate(direction: Direction): number {
    return rateOf(this.variables[Variable.serialUla], direction);
  }

  /** The microseconds that one byte takes. */
  byteTime(direction: Direction): number {
    const { acia } = this;
    return acia.frameTime(
      direction === "transmit" ? acia.transmitClock : acia.receiveClock,
    );
  }

  /** Undefined for a place in page FE that is not the port's. */
  readRegister(offset: number): number | undefined {
    this.update();
    if (offset >> 3 !== Register.acia >> 3) return undefined;
    return offset & 1 ? this.acia.readData() : this.acia.status;
  }

  /** Returns whether the place is the port's. */
  writeRegister(offset: number, byte: number): boolean {
    if (offset >> 4 === Register.ula >> 4) this.#setClocks(byte);
    else if (offset >> 3 !== Register.acia >> 3) return false;
    else if (offset & 1) this.acia.writeData(byte);
    else this.acia.control = byte;
    this.update();
    return true;
  }

  take(): number | undefined {
    const byte = this.input.remove();
    this.update();
    return byte;
  }

  /** Returns false if the output buffer is full. */
  put(byte: number): boolean {
    const accepted = this.output.insert(byte);
    this.update();
    return accepted;
  }

  /** For callers that cannot wait: what does not fit is kept until it does. */
  queue(byte: number): void {
    this.#overflow.push(byte);
    this.update();
  }

  /** Waits for room if there is none. */
  *send(byte: number): Task {
    while (!this.put(byte)) yield this.wait();
  }

  /** Waits until at most `remaining` bytes are in the buffer, or with none, all have left. */
  *drain(remaining = 0): Task {
    while (
      this.output.length > remaining || remaining === 0 && this.acia.isSending
    ) yield this.wait();
  }

  /** A wait that ends when anything happens at the port, or at `until`. */
  wait(until = Infinity): Wait {
    const next = Math.min(until, this.nextEvent);
    return { line: true, until: next < Infinity ? next : undefined };
  }

  #serviceInterrupt(): void {
    const { acia, input } = this;
    const { status } = acia;
    if (this.#drivesPrinter) {
      if (status & Status.received) this.#hearPrinter(acia.readData());
    } else if (this.isListening) {
      const byte = status & Status.received ? acia.readData() : undefined;
      if (
        byte !== undefined && !(status & Status.framingError) &&
        !input.insert(byte)
      ) this.overflows++;
      this.holdOff(input.room < this.variables[Variable.handshakeRoom]);
    }
    this.#feedTransmitter();
  }

  get #drivesPrinter(): boolean {
    return this.variables[Variable.printerType] === XON_XOFF_PRINTER;
  }

  /** The user flag says whether it is busy. RTS stays on, or XON could never come. */
  #hearPrinter(byte: number): void {
    const code = byte & 0x7f;
    if (code !== XON && code !== XOFF) this.input.insert(byte);
    else this.variables[Variable.userFlag] = code === XOFF ? 0xff : 0;
  }

  #feedTransmitter(): void {
    const { acia, output } = this;
    while (this.#overflow.length > 0 && output.room > 0) {
      output.insert(this.#overflow.shift() ?? 0);
    }
    if (this.#drivesPrinter && this.variables[Variable.userFlag]) return;
    if (output.length > 0 && acia.status & Status.readyToSend) {
      acia.writeData(output.remove() ?? 0);
    }
  }

  #setClocks(register: number): void {
    this.acia.transmitClock = clockOf(register, "transmit");
    this.acia.receiveClock = clockOf(register, "receive");
  }
}
