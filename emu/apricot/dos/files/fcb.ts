import {
  fromCodes,
  fromLittleEndian,
  toCodes,
  toLittleEndian,
} from "../../../../lib/bytes.ts";
import {
  beyond,
  type Far,
  linear,
  readBytes,
  writeBytes,
} from "../../far_memory.ts";
import { FIELD_LENGTH, scanName, upperCase } from "./names.ts";

/** The first byte of the seven that make an FCB an extended one. */
export const EXTENDED = 0xff;
const PREFIX_LENGTH = 7;
export const DEFAULT_RECORD_SIZE = 128;
const RECORDS_PER_BLOCK = 128;
const NAME = 0x01;
const NEW_NAME = 0x11;
const RANDOM_RECORD = 0x21;

/** Each number's offset and length. Those from 18h to 1Fh are for DOS's own use. */
const NUMBERS = {
  drive: [0x00, 1],
  block: [0x0c, 2],
  recordSize: [0x0e, 2],
  size: [0x10, 4],
  date: [0x14, 2],
  time: [0x16, 2],
  state: [0x18, 1],
  target: [0x19, 3],
  /** While it is open: the size as DOS left it, to show if the program changes it. */
  givenSize: [0x1c, 4],
  /** While it is searching. */
  bookmark: [0x1c, 4],
  record: [0x20, 1],
} as const;

/** A file control block in a program's memory. It holds all its state, so a copy works too. */
export class Fcb {
  readonly isExtended: boolean;
  readonly attributes: number;
  readonly #at: Far;

  constructor(readonly memory: Uint8Array, at: Far) {
    this.isExtended = memory[linear(at)] === EXTENDED;
    this.#at = this.isExtended ? beyond(at, PREFIX_LENGTH) : at;
    this.attributes = this.isExtended ? memory[linear(this.#at, -1)] : 0;
  }

  get(name: keyof typeof NUMBERS): number {
    const [offset, length] = NUMBERS[name];
    return fromLittleEndian(this.#bytes(offset, length));
  }

  set(name: keyof typeof NUMBERS, value: number): void {
    const [offset, length] = NUMBERS[name];
    this.#store(offset, toLittleEndian(value, length));
  }

  get field(): string {
    return this.#fieldAt(NAME);
  }

  set field(field: string) {
    this.#store(NAME, toCodes(field));
  }

  /** The second name, for a rename. */
  get newField(): string {
    return this.#fieldAt(NEW_NAME);
  }

  get stamp(): number {
    return this.get("date") * 0x10000 + this.get("time");
  }

  set stamp(stamp: number) {
    this.set("date", stamp >>> 16);
    this.set("time", stamp & 0xffff);
  }

  get recordSize(): number {
    return this.get("recordSize") || DEFAULT_RECORD_SIZE;
  }

  get sequentialRecord(): number {
    return this.get("block") * RECORDS_PER_BLOCK +
      this.get("record") % RECORDS_PER_BLOCK;
  }

  set sequentialRecord(record: number) {
    this.set("block", Math.floor(record / RECORDS_PER_BLOCK));
    this.set("record", record % RECORDS_PER_BLOCK);
  }

  get randomRecord(): number {
    return fromLittleEndian(this.#bytes(RANDOM_RECORD, this.#randomLength));
  }

  set randomRecord(record: number) {
    this.#store(RANDOM_RECORD, toLittleEndian(record, this.#randomLength));
  }

  /** The fourth byte of the default FCB's is the first of the default buffer. */
  get #randomLength(): number {
    return this.recordSize < 64 ? 4 : 3;
  }

  #fieldAt(offset: number): string {
    const field = fromCodes(this.#bytes(offset, FIELD_LENGTH));
    const spread = (part: string): string =>
      part.replace(/\*.*/s, (rest) => "?".repeat(rest.length));
    return upperCase(spread(field.slice(0, 8)) + spread(field.slice(8)));
  }

  #bytes(offset: number, length: number): Uint8Array {
    return readBytes(this.memory, beyond(this.#at, offset), length);
  }

  #store(offset: number, bytes: Uint8Array): void {
    writeBytes(this.memory, beyond(this.#at, offset), bytes);
  }
}

/** The options of function 29h. */
export const SKIP_SEPARATOR = 0x01;
const KEEP_DRIVE = 0x02;
const KEEP_STEM = 0x04;
const KEEP_EXTENSION = 0x08;

/**
 * Function 29h: fills in an FCB's drive and name from the start of some text. The
 * status is 1 for wildcards and FFh for a drive that is not there.
 */
export function parseIntoFcb(
  memory: Uint8Array,
  at: Far,
  text: string,
  options: number,
  driveCount: number,
): { length: number; status: number } {
  const lead = options & SKIP_SEPARATOR ? /^[ \t]*[:.;,=+]?[ \t]*/ : /^[ \t]*/;
  let length = lead.exec(text)![0].length;
  let drive = options & KEEP_DRIVE ? memory[linear(at)] : 0;
  let isBadDrive = false;
  if (text[length + 1] === ":" && scanName(text[length]).stem) {
    drive = upperCase(text[length]).charCodeAt(0) - 0x40 & 0xff;
    isBadDrive = drive < 1 || drive > driveCount;
    length += 2;
  }
  const name = scanName(text.slice(length));
  const old = fromCodes(readBytes(memory, beyond(at, NAME), FIELD_LENGTH));
  const stem = name.stem ?? (options & KEEP_STEM ? old.slice(0, 8) : "");
  const extension = name.extension ??
    (options & KEEP_EXTENSION ? old.slice(8) : "");
  const field = stem.padEnd(8) + extension.padEnd(3);
  writeBytes(memory, at, [drive, ...toCodes(field), 0, 0, 0, 0]);
  const hasWildcards = `${name.stem}${name.extension}`.includes("?");
  return {
    length: length + name.length,
    status: isBadDrive ? 0xff : Number(hasWildcards),
  };
}
