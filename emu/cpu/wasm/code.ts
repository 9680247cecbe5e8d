// Just enough WebAssembly to write an interpreter in: 32-bit integers, one
// memory and structured jumps. Nothing here runs; it builds a tree to encode.

/**
 * A constant, a place to read, a sequence, or a single instruction.
 * WebAssembly is a stack machine, so `[a, b, instruction]` applies an
 * instruction to two values, and expressions and statements are one type.
 */
export type Code = number | Place | readonly Code[] | Instruction;

/** Something that holds a value. Used as `Code`, it is read. */
export interface Place {
  readonly get: Code;
  set(value: Code): Code;
}

export type Instruction = (output: Output) => void;

export interface Output {
  readonly bytes: number[];
  /** The blocks that are open, outermost first. */
  readonly labels: Label[];
}

/** Names a block, for `jump`. */
export type Label = symbol;

/** Appends an integer in LEB128, which for an index must not be negative. */
export function encodeInteger(value: number, bytes: number[]): void {
  for (; value < -0x40 || value >= 0x40; value >>= 7) {
    bytes.push(value & 0x7f | 0x80);
  }
  bytes.push(value & 0x7f);
}

const I32_CONST = 0x41;

export function encode(code: Code, output: Output): void {
  if (typeof code === "function") {
    code(output);
  } else if (typeof code === "number") {
    output.bytes.push(I32_CONST);
    encodeInteger(code | 0, output.bytes);
  } else if ("get" in code) {
    encode(code.get, output);
  } else {
    for (let i = 0; i < code.length; i++) encode(code[i], output);
  }
}

function instruction(opcode: number, ...immediates: number[]): Instruction {
  const encoded = [opcode];
  for (const value of immediates) encodeInteger(value, encoded);
  return (output) => void output.bytes.push(...encoded);
}

type Operator = (first: Code, second: Code, ...rest: Code[]) => Code;

/** With more than two operands, an operator works from left to right. */
function operator(opcode: number): Operator {
  const apply: Instruction = (output) => void output.bytes.push(opcode);
  return (first, second, ...rest) => {
    const code = [first, second, apply];
    for (let i = 0; i < rest.length; i++) code.push(rest[i], apply);
    return code;
  };
}

export const equal: Operator = operator(0x46);
export const notEqual: Operator = operator(0x47);
export const greater: Operator = operator(0x4b);
export const add: Operator = operator(0x6a);
export const sub: Operator = operator(0x6b);
export const and: Operator = operator(0x71);
export const or: Operator = operator(0x72);
export const xor: Operator = operator(0x73);
export const shiftLeft: Operator = operator(0x74);
/** Shifts zeros in. */
export const shiftRight: Operator = operator(0x76);

const SELECT = instruction(0x1b);
const EXTEND8_S = instruction(0xc0);

/** `condition ? yes : no`, except that both are evaluated. */
export function choose(condition: Code, yes: Code, no: Code): Code {
  return [yes, no, condition, SELECT];
}

/** Reads the low byte as two's complement. */
export function signed(value: Code): Code {
  return [value, EXTEND8_S];
}

/** Calls an imported function. */
export function call(index: number, ...args: Code[]): Code {
  return [args, instruction(0x10, index)];
}

/** A parameter or local variable. */
export function local(index: number): Place {
  const store = instruction(0x21, index);
  return { get: instruction(0x20, index), set: (value) => [value, store] };
}

/** The place in memory at `base + offset`. Writing to it truncates. */
type Access = (base: number, offset?: Code) => Place;

function access(loadOpcode: number, storeOpcode: number): Access {
  const unaligned = 0;
  return (base, offset = 0) => {
    const store = instruction(storeOpcode, unaligned, base);
    return {
      get: [offset, instruction(loadOpcode, unaligned, base)],
      set: (value) => [offset, value, store],
    };
  };
}

export const memory8: Access = access(0x2d, 0x3a);
export const memory16: Access = access(0x2f, 0x3b);
export const memory32: Access = access(0x28, 0x36);
