import { createDisc } from "../../../lib/disc_image.ts";
import { bytesOf, textOf } from "../../../testdata/test_util.ts";
import { SECOND } from "../../clock.ts";
import { memoryDrive } from "../../drive.ts";
import { runUnattended } from "../../unattended.ts";
import { apricot } from "../apricot.ts";

/** A program that ends with a return code. */
export const exitWith = (code) => Uint8Array.of(0xb8, code, 0x4c, 0xcd, 0x21);

/** A filter that adds one to each byte. */
// deno-fmt-ignore
export const NEXT = Uint8Array.of(
  0xb4, 0x3f, 0x31, 0xdb, 0xb9, 1, 0, 0xba, 0, 2, 0xcd, 0x21, // read a byte
  0x91, 0xe3, 0x0b, // stop if there was none
  0xfe, 0x06, 0, 2, 0xb4, 0x40, 0x43, 0xcd, 0x21, 0xeb, 0xe6, // write, and again
  0xc3,
);

/** Runs lines as `-c` does, or with no lines takes keys at the prompt. */
export async function run(commands, files = {}, { keys, readOnly } = {}) {
  const { volume } = await createDisc({ filesystem: "apricot" });
  for (const [name, data] of Object.entries(files)) {
    volume.write(name, typeof data === "string" ? bytesOf(data) : data, {
      modified: "1983-03-01T14:05:00",
    });
  }
  const drive = memoryDrive(volume, readOnly);
  const surroundings = {
    drives: [drive, drive],
    commands,
    time: "1984-06-01T12:30:44",
  };
  const outcome = runUnattended(apricot, surroundings, keys, 20 * SECOND);
  return {
    ...outcome,
    volume,
    /** The output, less commands and blank lines. */
    said: outcome.text.split("\n").filter((line) => !/^([AB]>|$)/.test(line)),
    files: Object.fromEntries(
      volume.list().map(({ name }) => [name, textOf(volume.read(name))]),
    ),
  };
}
