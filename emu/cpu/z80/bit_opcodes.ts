// The instructions that follow CB: shifts, BIT, RES and SET.

import {
  and,
  type Code,
  notEqual,
  or,
  type Place,
  shiftRight,
} from "../wasm/code.ts";
import { select, when } from "../wasm/control.ts";
import { SHIFTS } from "./alu.ts";
import { byteAt } from "./bus.ts";
import { CARRY, COPIED, HALF, kept, logicFlags, setFlags } from "./flags.ts";
import { MEMORY, OPERANDS, type Patterns } from "./opcode_table.ts";
import {
  address,
  highByte,
  opcode,
  operand,
  result,
  tick,
  WZ,
} from "./registers.ts";

function shift(y: number, place: Place): Code {
  return [
    operand.set(place),
    SHIFTS[y].shift,
    place.set(result),
    setFlags(logicFlags(result), SHIFTS[y].carryOut),
  ];
}

function test(bit: number, value: Code, copiedFrom: Code): Code {
  return setFlags(
    and(logicFlags(and(value, 1 << bit)), ~COPIED),
    and(copiedFrom, COPIED),
    kept(CARRY),
    HALF,
  );
}

function reset(bit: number, place: Place): Code {
  return place.set(and(place, ~(1 << bit)));
}

function set(bit: number, place: Place): Code {
  return place.set(or(place, 1 << bit));
}

export function bitOpcodes(): Patterns {
  const time = (z: number): number => z === MEMORY ? 11 : 4;
  return {
    "00 yyy zzz": ({ y, z }) => [time(z), shift(y, OPERANDS[z])],
    "01 yyy 110": ({ y }) => [8, test(y, OPERANDS[MEMORY], highByte(WZ))],
    "01 yyy zzz": ({ y, z }) => [4, test(y, OPERANDS[z], OPERANDS[z])],
    "10 yyy zzz": ({ y, z }) => [time(z), reset(y, OPERANDS[z])],
    "11 yyy zzz": ({ y, z }) => [time(z), set(y, OPERANDS[z])],
  };
}

/**
 * Runs `opcode` after DD CB d or FD CB d. It always works on the byte at
 * `address`; if it names a register, that gets a copy of what is written.
 */
export function indexedBitOpcode(): Code {
  const memory = byteAt(address);
  const eight = (work: (y: number) => Code): Code[] =>
    Array.from({ length: 8 }, (_, y) => work(y));
  const z = and(opcode, 7);
  return [
    select(shiftRight(opcode, 3), [
      ...eight((y) => shift(y, memory)),
      ...eight((y) => test(y, memory, highByte(address))),
      ...eight((y) => reset(y, memory)),
      ...eight((y) => set(y, memory)),
    ]),
    when(
      notEqual(shiftRight(opcode, 6), 1),
      tick(3),
      when(
        notEqual(z, MEMORY),
        select(z, OPERANDS.map((register) => register.set(memory))),
      ),
    ),
  ];
}
