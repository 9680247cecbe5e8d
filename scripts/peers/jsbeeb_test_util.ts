// jsbeeb is GPL and ships Acorn's ROMs, so it is only ever an oracle. It is kept
// out of deno.json and has the lock file in this folder, because Deno fetches
// all that those name, and jsbeeb brings 200 MB of Electron's tools with it.

// deno-lint-ignore-file no-import-prefix
import { MachineSession } from "npm:jsbeeb@1.13.1/machine-session";
import { toSsdOrDsd } from "npm:jsbeeb@1.13.1/src/disc.js";
import { loadTapeFromData } from "npm:jsbeeb@1.13.1/src/tapes.js";
import { keyCodes } from "npm:jsbeeb@1.13.1/src/utils.js";

// It reports every ROM and every prompt, and has no switch for that.
const { log } = console;
console.log = (...words) => {
  if (!/^(Loading|Running until) /.test(words[0])) log(...words);
};

const CLOCK = 2_000_000;

/** The serial ULA's rates, by the value of their three bits. */
const ULA_RATES = [19200, 1200, 4800, 150, 9600, 300, 2400, 75];

/** A BBC Model B with the real MOS, BASIC and Acorn DFS 1.2. */
export class Beeb {
  #machine = new MachineSession("B-DFS1.2");

  /** Switches on, with the image at `path`, if any, in drive 0. */
  static async boot(path) {
    const beeb = new Beeb();
    await beeb.#machine.initialise();
    if (path) beeb.#machine.loadDisc(path);
    await beeb.#machine.boot();
    return beeb;
  }

  /** Types a line, and returns the lines with text before the next prompt. */
  async enter(line) {
    await this.#machine.type(line);
    const { elements } = await this.#machine.runUntilPrompt(120);
    const rows = [...Map.groupBy(elements, ({ y }) => y).values()];
    return rows.slice(1, -1).map((row) => row.map(({ text }) => text).join(""));
  }

  /** Types a line, and does not wait. */
  type(line) {
    return this.#machine.type(line);
  }

  /** Taps one key, by jsbeeb's name for it. The PC's F10 is f0. */
  press(name) {
    this.#machine.keyDown(keyCodes[name]);
    this.run(0.04);
    this.#machine.keyUp(keyCodes[name]);
    this.run(0.04);
  }

  run(seconds) {
    this.#processor.execute(Math.round(seconds * CLOCK));
  }

  /** Emulated time. */
  get seconds() {
    return this.#processor.scheduler.epoch / CLOCK;
  }

  /** What has been printed since the last call. Each row begins with a newline. */
  printed() {
    return this.#machine.drainOutput().elements
      .map(({ x, text }) => x === 0 ? `\n${text}` : text).join("");
  }

  /** How many bytes are waiting in the MOS's RS423 input buffer, which holds 255. */
  get backlog() {
    const [[out], [next]] = [this.peek(0x2d9, 1), this.peek(0x2e2, 1)];
    return (next - out) & 0xff;
  }

  /** Bytes that came before the ACIA's last had been read. */
  overruns = 0;

  /** Joins RS423 to `{ onTransmit(byte), tryReceive(rts) }`. */
  plugIn(cable) {
    const { acia, serial } = this.#processor;
    // jsbeeb reads the ULA's rate bits backwards, so that 9600 baud runs at 1200,
    // and it leaves out the start bit.
    Object.defineProperty(acia, "serialReceiveCyclesPerByte", {
      get: () => Math.floor(CLOCK * 10 / ULA_RATES[serial.receiveRate]),
      set() {},
    });
    const receive = acia.receive.bind(acia);
    acia.receive = (byte) => {
      this.overruns += acia.sr & 1;
      receive(byte);
    };
    acia.setRs423Handler(cable);
  }

  /** Puts a UEF tape in the recorder. */
  async insertTape(bytes) {
    this.#processor.acia.setTape(await loadTapeFromData("tape.uef", bytes));
  }

  /** Drives the CTS input, without which the ACIA will not send. */
  setCts(clear) {
    const { acia } = this.#processor;
    acia.sr = clear ? acia.sr & ~8 : acia.sr | 8;
  }

  /** Runs a subroutine with interrupts cut off for good, and returns its registers. */
  callAlone(address, a = 0, x = 0, y = 0) {
    const [cpu, stub] = [this.#processor, 0x2000];
    const [jsr, jmp, end] = [0x20, 0x4c, stub + 3];
    cpu.sysvia.write(0xe, 0x7f);
    this.poke(stub, [jsr, address & 0xff, address >> 8, jmp, 3, stub >> 8]);
    Object.assign(cpu, { a, x, y, pc: stub, takeInt: false });
    cpu.p.i = true;
    for (let turns = 0; cpu.pc !== end; turns++) {
      if (turns > 10_000) throw new Error("the call did not return");
      cpu.execute(100);
    }
    return { x: cpu.x, y: cpu.y, carry: Boolean(cpu.p.c) };
  }

  get soundRegisters() {
    return this.#processor.soundChip.getState();
  }

  get #processor() {
    return this.#machine._machine.processor;
  }

  peek(address, length) {
    return Uint8Array.from(this.#machine.readMemory(address, length));
  }

  poke(address, bytes) {
    this.#machine.writeMemory(address, bytes);
  }

  /** The disc in drive 0 as it is now. jsbeeb never changes the image's file. */
  disc() {
    return toSsdOrDsd(this.#processor.fdc.drives[0].disc);
  }
}
