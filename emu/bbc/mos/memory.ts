import { fromCodes, toCodes } from "../../../lib/bytes.ts";
import { CR } from "../../control_codes.ts";

/** No string of the MOS's is longer, as Y indexes them. */
const LONGEST_TEXT = 253;

export function textAt(
  memory: Uint8Array,
  address: number,
  terminator = CR,
): string {
  const bytes = memory.subarray(address, address + LONGEST_TEXT + 2);
  const end = bytes.indexOf(terminator);
  return fromCodes(end < 0 ? bytes : bytes.subarray(0, end));
}

/** Leaves text in one of the MOS's own pages. */
export function placeText(
  memory: Uint8Array,
  address: number,
  text: string,
  terminator = CR,
): void {
  memory.set([...toCodes(text.slice(0, LONGEST_TEXT)), terminator], address);
}
