import { toCodes } from "../../lib/bytes.ts";
import { hex } from "../../lib/text/format.ts";
import { Clock } from "../clock.ts";
import type { Surroundings } from "../machine.ts";
import type { Task } from "../task.ts";
import { Analogue } from "./analogue.ts";
import { BufferId, createBuffers } from "./buffers.ts";
import { Keyboard } from "./keyboard.ts";
import { HARDWARE_END, HARDWARE_START, resetVectors } from "./mos/addresses.ts";
import type { MosHost } from "./mos/host.ts";
import { type Arguments, Processor, type Registers } from "./mos/processor.ts";
import { Rs423, XON_XOFF_PRINTER } from "./rs423.ts";
import { SoftKeys } from "./soft_keys.ts";
import { Sound } from "./sound/sound.ts";
import { Timer } from "./timer.ts";
import { installVariables, Variable } from "./variables.ts";
import { Vdu } from "./vdu.ts";

export const RAM_SIZE = 0x8000;

/** No printer, text at the text cursor, no paging, default colours and no windows. */
const PLAIN_SCREEN = [3, 4, 15, 20, 26];
/** The page of the hardware's registers. */
const SHEILA = 0xfe;
/** For `*FX 2` and `*FX 5`. */
const SERIAL_INPUT = 1;
const SERIAL_PRINTER = 2;

/** The bits of `*FX 3`. */
const Streams = { serial: 1, noScreen: 2, noPrinter: 4, noSpool: 16 } as const;

function isHardware(address: number): boolean {
  return address >= HARDWARE_START && address < HARDWARE_END;
}

/** A BBC Micro's memory and devices, and the MOS's character input and output. */
export class Bbc {
  readonly clock = new Clock();
  /** All that the 6502 sees. The upper half is filled in when it first runs. */
  readonly addressSpace = new Uint8Array(0x10000);
  readonly memory = this.addressSpace.subarray(0, RAM_SIZE);
  readonly variables = installVariables(this.memory);
  readonly buffers = createBuffers();
  readonly softKeys = new SoftKeys(this.memory);
  readonly systemClock = new Timer(this.clock);
  readonly intervalTimer = new Timer(this.clock);
  readonly vdu: Vdu;
  readonly keyboard: Keyboard;
  readonly serial: Rs423;
  readonly sound: Sound;
  readonly analogue: Analogue;
  /** Gets a copy of all output, for `*SPOOL`. */
  spool?: { write(byte: number): void; close(): void };
  host?: MosHost;
  /** How often something that is not there has been read or written. */
  misses = 0;
  #processor?: Processor;
  /** The first address missed in each device, which stands for the rest. */
  readonly #missed: Record<number, number> = {};
  /** What is left of the file that `*EXEC` is typing. */
  #execing: Uint8Array = new Uint8Array();

  constructor(readonly surroundings: Surroundings) {
    resetVectors(this.memory);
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
    }, this.memory);
    this.keyboard = new Keyboard(
      this.buffers[BufferId.keyboard],
      this.variables,
      this.softKeys,
      this.vdu,
    );
    const unplugged = {
      transmit: () =>
        surroundings.notice(
          "serial output was dropped; --serial connects the port",
        ),
      receive: () => undefined,
    };
    const [input, output] = [BufferId.serialIn, BufferId.serialOut].map((id) =>
      this.buffers[id]
    );
    this.serial = new Rs423(
      surroundings.serial ?? unplugged,
      this.clock,
      input,
      output,
      this.variables,
    );
    this.clock.device = this.serial;
    this.sound = new Sound(this);
    this.analogue = new Analogue(
      this.clock,
      this.variables,
      surroundings.analogue,
    );
  }

  /** The 6502, which is made when it is first wanted. */
  get processor(): Processor {
    return this.#processor ??= new Processor(this);
  }

  /** The 6502, if it is a program that has called us. */
  get caller(): Processor | undefined {
    return this.#processor?.isRunning ? this.#processor : undefined;
  }

  /** Runs a subroutine. An error that it does not trap is thrown as a `MosError`. */
  callMachineCode(address: number, given: Arguments = {}): Task<Registers> {
    return this.processor.call(address, given);
  }

  /** What Break does. */
  softReset(): void {
    resetVectors(this.memory);
    this.exec(undefined);
    this.keyboard.flush();
    this.sound.flushAll();
    this.restoreOutput();
    // What is on the screen stays, but nothing that could hide the prompt.
    const { screen } = this.vdu;
    const { x, y } = screen;
    for (const code of PLAIN_SCREEN) this.vdu.write(code);
    screen.moveTo(x, y);
    screen.characters.restoreBuiltIn();
    this.variables[Variable.inputStream] = 0;
  }

  /** Has what is written next appear on the screen. */
  restoreOutput(): void {
    this.vdu.abandonSequence();
    this.vdu.enabled = true;
    this.variables[Variable.outputStreams] = 0;
  }

  /** Reads memory or a register. */
  peek(address: number): number {
    if (address >= RAM_SIZE && !isHardware(address)) {
      return this.processor.memory[address];
    }
    const register = address >> 8 === SHEILA
      ? this.serial.readRegister(address & 0xff)
      : undefined;
    return this.memory[address] ?? register ?? this.#nothingAt(address);
  }

  poke(address: number, byte: number): void {
    if (address >= this.vdu.screen.mode.screenStart) {
      this.vdu.screen.noteMemoryWritten();
    }
    if (address < RAM_SIZE) this.memory[address] = byte;
    else if (
      address >> 8 !== SHEILA ||
      !this.serial.writeRegister(address & 0xff, byte)
    ) this.#nothingAt(address);
  }

  /** Copies a file into memory. What would land above it is dropped. */
  load(address: number, data: Uint8Array): void {
    if (address < RAM_SIZE) {
      this.memory.set(data.subarray(0, RAM_SIZE - address), address);
      this.vdu.screen.noteMemoryWritten();
    }
    if (address + data.length > RAM_SIZE) this.#nothingAt(RAM_SIZE);
  }

  /** Clears Escape, and stops what it interrupts unless `*FX 230` says not to. */
  acknowledgeEscape(): void {
    this.keyboard.clearEscape();
    if (this.variables[Variable.escapeKeepsBuffers]) return;
    this.exec(undefined);
    this.sound.flushAll();
  }

  /** Has a file's content typed, or with none, stops. */
  exec(content: Uint8Array | undefined): void {
    this.#execing = content ?? new Uint8Array();
  }

  get isExecing(): boolean {
    return this.#execing.length > 0;
  }

  nextFromExec(): number | undefined {
    if (this.keyboard.escapePending) this.exec(undefined);
    if (!this.isExecing) return undefined;
    const [byte] = this.#execing;
    this.#execing = this.#execing.subarray(1);
    return byte;
  }

  closeSpool(): void {
    const { spool } = this;
    this.spool = undefined;
    spool?.close();
  }

  /** OSWRCH. */
  *write(byte: number): Task {
    const { vdu } = this;
    const streams = this.variables[Variable.outputStreams];
    if (streams & Streams.serial) yield* this.serial.send(byte);
    if (!(streams & Streams.noSpool)) this.spool?.write(byte);
    if (streams & Streams.noScreen) return;
    const { bells } = vdu.screen;
    vdu.write(byte);
    if (vdu.screen.bells !== bells) this.sound.ring();
    if (!vdu.pageIsFull) return;
    // The real machine waits for Shift, which a terminal cannot report.
    if (this.surroundings.interactive) yield* this.read();
    vdu.pagedLines = 0;
  }

  /** OSWRCH by way of its vector, which a running program may have claimed. */
  *writeVectored(byte: number): Task {
    if (!this.#processor?.isClaimed("WRCHV")) return yield* this.write(byte);
    yield* this.#processor.callVector("WRCHV", { a: byte });
  }

  /** Writes one byte for each character, with LF as a whole new line. */
  *writeText(text: string): Task {
    for (const byte of toCodes(text.replaceAll("\n", "\r\n"))) {
      yield* this.writeVectored(byte);
    }
  }

  /** Starts a new line unless the cursor is at the start of one. */
  *freshLine(): Task {
    const { screen } = this.vdu;
    if (screen.x > screen.window.left) yield* this.writeText("\n");
  }

  /** The next character of the chosen input stream, which stays where it is. */
  peekInput(): number | undefined {
    return this.#readsSerial ? this.serial.input.peek() : this.keyboard.peek();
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
      const character = this.nextFromExec() ??
        (this.#readsSerial ? this.serial.take() : this.keyboard.read());
      if (character !== undefined || this.clock.now >= (until ?? Infinity)) {
        return character;
      }
      yield this.#readsSerial ? this.serial.wait(until) : { key: true, until };
    }
  }

  *sleepUntil(until: number): Task {
    while (this.clock.now < until) yield { until };
  }

  /** Sends a byte to the printer that `*FX 5` has chosen. */
  print(byte: number): void {
    const { printer, notice } = this.surroundings;
    const type = this.variables[Variable.printerType];
    if (type === 0) return;
    if (type === SERIAL_PRINTER || type === XON_XOFF_PRINTER) {
      this.serial.queue(byte);
    } else if (printer) printer(byte);
    else notice("printer output was dropped; --printer FILE keeps it");
  }

  get #readsSerial(): boolean {
    return this.variables[Variable.inputStream] === SERIAL_INPUT;
  }

  #nothingAt(address: number): number {
    const device = address >> 8 === SHEILA ? address >> 4 : address >> 8;
    const first = this.#missed[device] ??= address;
    this.misses++;
    this.surroundings.notice(
      isHardware(address)
        ? `the hardware at ${hex(first, 4)} is not emulated`
        : `the BBC Micro has no RAM at ${
          hex(address >> 12 << 12, 4)
        } and above`,
    );
    return 0xff;
  }
}
