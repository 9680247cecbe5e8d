import { bytesOf } from "../../../testdata/test_util.ts";
import { emulate } from "../../mod.ts";
import { dfsDiscWith } from "../test_util.ts";

export const ORIGIN = 0x2000;
/** Where `program` puts its second and third parts. */
export const HANDLER = 0x2100;
export const DATA = 0x2200;

export const word = (value) => [value & 255, value >> 8];
export const jsr = (address) => [0x20, ...word(address)];
export const jmp = (address) => [0x4c, ...word(address)];
export const lda = (address) => [0xad, ...word(address)];
export const sta = (address) => [0x8d, ...word(address)];
export const RTS = 0x60;
export const OSWRCH = 0xffee;
export const registers = (a, x = 0, y = 0) => [0xa9, a, 0xa2, x, 0xa0, y];
export const osbyte = (a, x, y) => [registers(a, x, y), jsr(0xfff4)];
export const withData = (a, entry) => [registers(a, ...word(DATA)), jsr(entry)];
export const print = (text) =>
  [...bytesOf(text)].map((code) => [0xa9, code, jsr(0xffe3)]);
export const setWord = (address, value) =>
  word(value).map((byte, i) => [0xa9, byte, sta(address + i)]);
/** Repeats the steps while the branch with this opcode is taken. */
export const repeat = (steps, branch) => [
  steps,
  branch,
  254 - steps.flat(9).length,
];
export const [BPL, BCS, BNE, BEQ] = [0x10, 0xb0, 0xd0, 0xf0];

/** Lays out up to three lists of bytes and strings, a page apart. */
export function program(...parts) {
  const code = new Uint8Array(0x300);
  parts.forEach((part, page) =>
    code.set(
      part.flat(9).flatMap((x) => typeof x === "string" ? [...bytesOf(x)] : x),
      page << 8,
    )
  );
  return code;
}

export async function discWithCode(code, name = "P") {
  const image = await dfsDiscWith();
  image.volume.write(name, code, { load: ORIGIN, exec: ORIGIN });
  return image;
}

/** Runs the code as `*P`, and gives what follows that line. */
export async function runCode(code, options = {}) {
  const run = emulate([await discWithCode(code)], {
    commands: ["P"],
    seconds: 30,
    ...options,
  });
  return { ...run, text: run.text.replace(/^.*\n/, "").trim() };
}
