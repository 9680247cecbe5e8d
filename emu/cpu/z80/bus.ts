// Memory, the stack and ports.

import {
  add,
  and,
  call,
  type Code,
  type Label,
  memory8,
  or,
  type Place,
  shiftLeft,
  shiftRight,
  sub,
} from "../wasm/code.ts";
import { jump, jumpIf } from "../wasm/control.ts";
import type { Signature } from "../wasm/module.ts";
import { HALTED, STATE, STOPPED } from "./layout.ts";
import { address, operand, PC, restore, save, SP, word } from "./registers.ts";

export function byteAt(where: Code): Place {
  return memory8(0, where);
}

/** Goes a byte at a time, because the word at FFFFh ends at 0. */
export function wordAt(where: Place): Place {
  const low = byteAt(where);
  const high = byteAt(and(add(where, 1), 0xffff));
  return {
    get: or(low, shiftLeft(high, 8)),
    set: (value) => [
      word.set(value),
      low.set(word),
      high.set(shiftRight(word, 8)),
    ],
  };
}

/** The byte at PC, which moves past it. */
export const nextByte: Code = [byteAt(PC), PC.set(add(PC, 1))];
/** The word at PC, which moves past it. */
export const nextWord: Code = [wordAt(PC), PC.set(add(PC, 2))];

const stackTop = wordAt(address);

export function push(value: Code): Code {
  return [
    address.set(and(sub(SP, 2), 0xffff)),
    SP.set(address),
    stackTop.set(value),
  ];
}

export const pop: Code = [address.set(SP), SP.set(add(address, 2)), stackTop];

export const PORT_HANDLERS: Readonly<Record<string, Signature>> = {
  read: { parameters: 1, results: 1 },
  write: { parameters: 2, results: 0 },
};

// Saving the registers shows them to the handler. It also leaves nothing live
// across the call, which would make V8 spill it on every instruction.

/** Reads a port into `operand`. */
export function input(port: Code): Code {
  return [save, operand.set(and(call(0, port), 0xff)), restore];
}

export function output(port: Code, value: Code): Code {
  return [save, call(1, port, value), restore];
}

/** The block that the interpreter leaves to end a run. */
export const RUNNING: Label = Symbol("running");

/** Ends every instruction that uses a port. */
export const heedStop: Code = jumpIf(memory8(STATE + STOPPED), RUNNING);

export const halt: Code = [memory8(STATE + HALTED).set(1), jump(RUNNING)];
