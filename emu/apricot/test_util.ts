import { createDisc } from "../../lib/disc_image.ts";
import { bytesOf } from "../../testdata/test_util.ts";
import { SECOND } from "../clock.ts";
import { memoryDrive } from "../drive.ts";
import { runUnattended } from "../unattended.ts";
import { apricot } from "./apricot.ts";

const REGISTERS = ["ax", "cx", "dx", "bx", "sp", "bp", "si", "di"];
/** Where `program` puts its data. */
export const DATA = 0x800;

export const word = (value) => [value & 0xff, value >> 8 & 0xff];

/** Pieces of 8086 code. */
export const op = {
  set: (registers) =>
    Object.entries(registers)
      .map(([name, value]) => [0xb8 + REGISTERS.indexOf(name), word(value)]),
  int: (number, registers = {}) => [op.set(registers), 0xcd, number],
  dos: (ax, registers) => op.int(0x21, { ...registers, ax }),
  print: (text) => [...bytesOf(text)].map((dx) => op.dos(0x200, { dx })),
  /** MOV AX,[address] */
  load: (address) => [0xa1, word(address)],
  /** MOV [address],CS */
  storeCs: (address) => [0x8c, 0x0e, word(address)],
  /** Prints a register in hex and a space, changing nothing. */
  show: (name = "ax") => [
    [0x9c, 0x50, 0x53, 0x51, 0x52], // PUSHF, AX, BX, CX and DX
    [0x8b, 0xd8 + REGISTERS.indexOf(name)], // MOV BX,name
    name === "sp" ? [0x83, 0xc3, 10] : [], // less what was pushed
    [0xb9, 4, 0],
    [0xd1, 0xc3, 0xd1, 0xc3, 0xd1, 0xc3, 0xd1, 0xc3], // ROL BX,1 four times
    [0x88, 0xd8, 0x24, 0x0f, 0x04, 0x90, 0x27, 0x14, 0x40, 0x27], // a digit in AL
    [0x88, 0xc2, 0xb4, 2, 0xcd, 0x21, 0xe2, -26 & 0xff], // print it, and LOOP
    op.print(" "),
    [0x5a, 0x59, 0x5b, 0x58, 0x9d],
  ],
  /** Shows FFFF for a carry, or else 0000. */
  showCarry: () => [0x50, 0x19, 0xc0, op.show(), 0x58],
  /** Gives up all but 64K, so that there is memory to allocate. */
  shrink: () => op.dos(0x4a00, { bx: 0x1000 }),
};

export const flat = (...parts) =>
  parts.flat(Infinity).flatMap((part) =>
    typeof part === "string" ? [...bytesOf(part)] : part
  );

/** A .COM file that ends in a RET. `data` is by offset from DATA. */
export function program(code, data = {}) {
  const bytes = new Uint8Array(DATA + 0x100);
  bytes.set(flat(code, 0xc3));
  for (const [offset, part] of Object.entries(data)) {
    bytes.set(flat(part), DATA - 0x100 + Number(offset));
  }
  return bytes;
}

export async function driveWith(files) {
  const { volume } = await createDisc({ filesystem: "apricot" });
  for (const [name, data] of Object.entries(files)) {
    volume.write(name, typeof data === "string" ? bytesOf(data) : data);
  }
  return memoryDrive(volume);
}

/** Runs commands, by default T. `output` is the text without their own lines. */
export async function run(files, { keys, seconds = 20, ...more } = {}) {
  const drive = await driveWith(
    files instanceof Uint8Array ? { "T.COM": files } : files,
  );
  const result = runUnattended(
    apricot,
    { drives: [drive], commands: ["T"], time: "1984-06-01T12:30:44", ...more },
    keys,
    seconds * SECOND,
  );
  const output = result.text.replace(/^A>.*\n/gm, "").trim();
  return { ...result, output, volume: drive.volume };
}
