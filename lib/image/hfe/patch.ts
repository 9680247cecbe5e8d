import { equalBytes } from "../../bytes.ts";
import { DiscError } from "../../errors.ts";
import type { Sector } from "../recording.ts";
import { Cells, type Side } from "./cells.ts";
import { Encoder } from "./encoding.ts";
import { type Mark, scan } from "./scan.ts";

const NOWHERE = -1;

/**
 * Records new data fields over the old. `changes` has an entry for each of the
 * side's sectors in turn, `undefined` for those to be left alone.
 */
export function patchSide(
  file: Uint8Array,
  side: Side,
  changes: readonly (Uint8Array | undefined)[],
): void {
  const origins = new Int32Array(side.length * 8).fill(NOWHERE);
  const cells = new Cells(file, side, origins);
  const { found } = scan(cells, side.cut);
  const refusal = (why: string): DiscError =>
    new DiscError(
      "unsupported",
      `cylinder ${side.cylinder}, side ${side.head} cannot be edited in place, ` +
        `as ${why}; convert the image to another container first`,
    );

  found.forEach(({ sector, dataMark }, i) => {
    const data = changes[i];
    if (!data) return;
    if (!dataMark) throw refusal(`sector ${sector.id} has no data field`);
    fieldCells(cells, dataMark, data).forEach((cell, n) => {
      const origin = origins[(dataMark.end + n) % cells.length];
      if (origin === NOWHERE) {
        throw refusal(`sector ${sector.id} has weak bits`);
      }
      const offset = side.start + (origin >> 3);
      file[offset] = file[offset] & ~(1 << (origin & 7)) | cell << (origin & 7);
    });
  });

  // Sectors may overlap, and in version 3 new cells could spell an opcode.
  const after = scan(new Cells(file, side), side.cut).found;
  const isSound = after.length === found.length &&
    found.every(({ sector }, i) => {
      const data = changes[i];
      const wanted = data ? { ...sector, data, bad: undefined } : sector;
      return isSame(after[i].sector, wanted);
    });
  if (!isSound) throw refusal("that would disturb its other sectors");
}

/** The cells, one to an element, that take the place of those after `mark`. */
function fieldCells(cells: Cells, mark: Mark, data: Uint8Array): number[] {
  const encoder = new Encoder(mark.encoding, mark.value);
  encoder.field(mark.value, data);
  const field: number[] = [];
  for (const word of encoder.words) {
    for (let bit = 15; bit >= 0; bit--) field.push(word >> bit & 1);
  }
  if (mark.encoding === "mfm") {
    // The clock after the CRC depends on the bits to either side of it.
    const next = cells.word(mark.end + field.length) >> 14 & 1;
    field.push(field.at(-1) || next ? 0 : 1);
  }
  return field;
}

function isSame(a: Sector, b: Sector): boolean {
  return a.id === b.id && a.bad === b.bad &&
    (a.data && b.data ? equalBytes(a.data, b.data) : a.data === b.data);
}
