import type { Code, Place } from "../wasm/code.ts";
import { byteAt } from "./bus.ts";
import { A, B, BC, C, D, DE, E, H, HL, L, SP } from "./registers.ts";

/** The parts of an opcode, whose bits are `xx yyy zzz` or `xx pp q zzz`. */
export interface Fields {
  readonly y: number;
  readonly z: number;
  readonly p: number;
  readonly q: number;
}

/** All the T-states of an instruction but those of its prefix, and its work. */
export type Definition = readonly [tStates: number, ...work: Code[]];

/**
 * Instructions by bit pattern, such as `"00 yyy 100"`. A letter matches either
 * bit. The first pattern that matches, and gives a definition, wins.
 */
export type Patterns = Readonly<
  Record<string, Definition | ((fields: Fields) => Definition | undefined)>
>;

/** The definition of each of the 256 opcodes, where there is one. */
export function expand(patterns: Patterns): (Definition | undefined)[] {
  const table = Array<Definition | undefined>(0x100).fill(undefined);
  for (const [pattern, entry] of Object.entries(patterns)) {
    for (const opcode of matching(pattern)) {
      table[opcode] ??= typeof entry === "function"
        ? entry(fieldsOf(opcode))
        : entry;
    }
  }
  return table;
}

function matching(pattern: string): number[] {
  const bits = pattern.replaceAll(" ", "");
  const lowest = parseInt(bits.replace(/[a-z]/g, "0"), 2);
  const free = parseInt(bits.replace(/[a-z]/g, "1"), 2) ^ lowest;
  const opcodes = [lowest];
  // This counts down through the subsets of the free bits.
  for (let subset = free; subset !== 0; subset = subset - 1 & free) {
    opcodes.push(lowest | subset);
  }
  return opcodes;
}

function fieldsOf(opcode: number): Fields {
  const y = opcode >> 3 & 7;
  return { y, z: opcode & 7, p: y >> 1, q: y & 1 };
}

/** What `y` or `z` means as an operand. */
export const OPERANDS: readonly Place[] = [B, C, D, E, H, L, byteAt(HL), A];
/** The one operand that is not a register. */
export const MEMORY = 6;

/** What `p` means as an operand. */
export const PAIRS: readonly Place[] = [BC, DE, HL, SP];
