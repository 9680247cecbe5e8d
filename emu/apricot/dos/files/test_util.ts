import { createDisc, openDisc } from "../../../../lib/disc_image.ts";
import { bytesOf, textOf } from "../../../../testdata/test_util.ts";
import { I8086 } from "../../../cpu/i8086.ts";
import { memoryDrive } from "../../../drive.ts";
import { settle } from "../../../task.ts";
import { DosError, far } from "../call.ts";
import { FILE_CALLS } from "./calls.ts";
import { CONSOLE_INPUT, CONSOLE_OUTPUT } from "./device.ts";
import { Files } from "./files.ts";

export const NOW = "1984-06-01T12:30:44";
export const PATH = 0x100;
export const SECOND_PATH = 0x200;
export const FCB = 0x300;
export const BUFFER = 0x1000;

function finish(outcome) {
  const task = settle(outcome);
  for (;;) {
    const { done, value } = task.next();
    if (done) return value;
  }
}

/** The file calls with no machine around them. All segments are 0. */
export class Bench {
  cpu = new I8086({ read: () => 0, write() {} });
  memory = this.cpu.memory;
  dta = far(0, BUFFER);
  notices = [];
  shown = "";
  typed = [];
  /** The image as it was last saved. */
  saved;

  static async create({ variant = "315k", readOnly = false, bytes } = {}) {
    const image = bytes
      ? await openDisc(bytes, { name: "a.img" })
      : await createDisc({ filesystem: "apricot", variant });
    return new Bench(image, readOnly);
  }

  constructor(image, readOnly) {
    this.image = image;
    this.volume = image.volume;
    const drive = {
      ...memoryDrive(image.volume, readOnly),
      sync: () => this.saved = image.toBytes(),
    };
    const typed = this.typed;
    const CON = {
      roles: CONSOLE_INPUT | CONSOLE_OUTPUT,
      read: () => typed.shift(),
      *readLine() {
        yield;
        return Uint8Array.from(typed.splice(0, typed.indexOf(13) + 1))
          .slice(0, -1);
      },
      write: (byte) => void (this.shown += String.fromCharCode(byte)),
    };
    const notice = (message) => this.notices.push(message);
    this.files = new Files([drive], { CON }, () => NOW, notice);
  }

  /** Returns AL for the old calls; for the new, AX or minus the error code. */
  call(number, registers = {}) {
    Object.assign(this.cpu, { ds: 0, es: 0, ax: number << 8 }, registers);
    try {
      finish(FILE_CALLS[number][1](this));
    } catch (error) {
      if (!(error instanceof DosError) || number < 0x38) throw error;
      return -error.code;
    }
    return number < 0x36 ? this.cpu.al : this.cpu.ax;
  }

  onPath(number, path, registers = {}) {
    this.poke(PATH, `${path}\0`);
    return this.call(number, { dx: PATH, ...registers });
  }

  rename(from, to) {
    this.poke(SECOND_PATH, `${to}\0`);
    return this.onPath(0x56, from, { di: SECOND_PATH });
  }

  write(bx, data) {
    this.poke(BUFFER, data);
    return this.call(0x40, { bx, cx: data.length, dx: BUFFER });
  }

  read(bx, cx) {
    const count = this.call(0x3f, { bx, cx, dx: BUFFER });
    return count < 0 ? count : this.peek(BUFFER, count);
  }

  put(path, data, attributes = 0) {
    const bx = this.onPath(0x3c, path, { cx: attributes });
    this.write(bx, data);
    this.call(0x3e, { bx });
  }

  /** Makes a fresh FCB, which is an extended one if it has attributes. */
  fcb(field, attributes, newField = "") {
    this.memory.fill(0, FCB, FCB + 0x25);
    this.poke(FCB + 1, field);
    this.poke(FCB + 0x11, newField);
    if (attributes === undefined) return { dx: FCB };
    this.poke(FCB - 7, [0xff, 0, 0, 0, 0, 0, attributes]);
    return { dx: FCB - 7 };
  }

  names(pattern, cx = 0) {
    const names = [];
    for (let r = this.onPath(0x4e, pattern, { cx }); r === 0;) {
      names.push(this.peek(BUFFER + 30, 13).split("\0")[0]);
      r = this.call(0x4f);
    }
    return names;
  }

  poke(address, data) {
    this.memory.set(typeof data === "string" ? bytesOf(data) : data, address);
  }

  peek(address, length) {
    return textOf(this.memory.subarray(address, address + length));
  }

  text(name) {
    return textOf(this.volume.read(name));
  }
}
