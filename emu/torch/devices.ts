import { CTRL_Z } from "../../lib/text/disc_text.ts";
import type { Task } from "../task.ts";
import type { BaseProcessor } from "./base_processor.ts";
import { IO_BYTE } from "./memory_map.ts";
import type { SubFiles } from "./sub_files.ts";

/** The console on the screen, the reader and punch on tape, and LPT: for lists. */
const ROUTED_IO_BYTE = 0b10_01_01_01;

type Device = "screen" | "printer" | "tape" | "batch" | "serial";

/** Each logical device's position in the I/O byte, and what its four values mean. */
const ROUTES = {
  console: [0, ["screen", "screen", "batch", "serial"]],
  reader: [2, ["screen", "tape", "serial", "serial"]],
  punch: [4, ["screen", "tape", "serial", "serial"]],
  list: [6, ["screen", "screen", "printer", "serial"]],
} as const;

type Logical = keyof typeof ROUTES;

/**
 * The character devices under the BIOS. CPN ignores the I/O byte, and its reader
 * and punch are the console; with a tape, they are routed as in CP/M instead.
 */
export class Devices {
  #tapePosition = 0;

  constructor(
    readonly base: BaseProcessor,
    readonly memory: Uint8Array,
    readonly subFiles: SubFiles,
  ) {}

  get isRouted(): boolean {
    return this.base.surroundings.tape !== undefined;
  }

  /** CPN clears the I/O byte at every boot, and CP/M sets it at a cold one. */
  boot(cold: boolean): void {
    if (!this.isRouted) this.memory[IO_BYTE] = 0;
    else if (cold) this.memory[IO_BYTE] = ROUTED_IO_BYTE;
  }

  *isReady(): Task<boolean> {
    const device = this.#route("console");
    if (device !== "serial") {
      return device !== "screen" || (yield* this.base.keyIsReady());
    }
    this.#listen();
    yield* this.base.serialPoll();
    return this.base.bbc.serial.input.length > 0;
  }

  *read(logical: "console" | "reader"): Task<number> {
    const { surroundings, idleWatch, bbc } = this.base;
    idleWatch.noteWork();
    const device = this.#route(logical);
    if (device === "screen") return this.subFiles.next() ?? (yield* bbc.read());
    if (device === "batch") return yield* this.read("reader");
    if (device === "serial") return yield* this.#readSerial();
    const byte = surroundings.tape?.reader?.[this.#tapePosition++];
    // A console that has run dry would otherwise be read for ever.
    if (byte === undefined && this.#route("console") !== "screen") {
      this.memory[IO_BYTE] &= ~3;
    }
    return byte ?? CTRL_Z;
  }

  *write(logical: "console" | "punch" | "list", byte: number): Task {
    const { surroundings: { tape, notice }, bbc } = this.base;
    const device = this.#route(logical);
    if (device === "screen") yield* this.base.display(byte);
    else if (device === "batch") yield* this.write("list", byte);
    else if (device === "printer") bbc.print(byte);
    else if (device === "serial") yield* bbc.serial.send(byte);
    else if (tape?.punch) tape.punch(byte);
    else notice("punch output was dropped; --punch FILE keeps it");
  }

  #listen(): void {
    const { serial } = this.base.bbc;
    if (!serial.isListening) serial.enableInput(true);
  }

  *#readSerial(): Task<number> {
    const { serial } = this.base.bbc;
    this.#listen();
    for (;; yield serial.wait()) {
      const byte = serial.take();
      if (byte !== undefined) return byte;
    }
  }

  #route(logical: Logical): Device {
    if (!this.isRouted) return logical === "list" ? "printer" : "screen";
    const [shift, devices] = ROUTES[logical];
    return devices[this.memory[IO_BYTE] >> shift & 3];
  }
}
