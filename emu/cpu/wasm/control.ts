// WebAssembly's structured control flow, with names in place of depths.

import {
  type Code,
  encode,
  encodeInteger,
  type Label,
  type Output,
} from "./code.ts";

const BLOCK = 0x02;
const LOOP = 0x03;
const IF = 0x04;
const END = 0x0b;
const BR = 0x0c;
const BR_IF = 0x0d;
const BR_TABLE = 0x0e;
const NO_RESULT = 0x40;

const UNNAMED: Label = Symbol();

function open(opcode: number, label: Label, output: Output): void {
  output.bytes.push(opcode, NO_RESULT);
  output.labels.push(label);
}

function close(output: Output): void {
  output.bytes.push(END);
  output.labels.pop();
}

function structure(opcode: number, label: Label, body: Code): Code {
  return (output) => {
    open(opcode, label, output);
    encode(body, output);
    close(output);
  };
}

/** A jump to the label leaves the block. */
export function block(label: Label, ...body: Code[]): Code {
  return structure(BLOCK, label, body);
}

/** A jump to the label starts the body again. */
export function loop(label: Label, ...body: Code[]): Code {
  return structure(LOOP, label, body);
}

/** Runs the body unless the condition is zero. */
export function when(condition: Code, ...body: Code[]): Code {
  return [condition, structure(IF, UNNAMED, body)];
}

function branch(opcode: number, label: Label): Code {
  return ({ bytes, labels }) => {
    const level = labels.indexOf(label);
    if (level < 0) throw new Error(`not inside ${label.description}`);
    bytes.push(opcode);
    encodeInteger(labels.length - 1 - level, bytes);
  };
}

export function jump(label: Label): Code {
  return branch(BR, label);
}

export function jumpIf(condition: Code, label: Label): Code {
  return [condition, branch(BR_IF, label)];
}

/**
 * Runs `cases[index]`. The same object in several slots is encoded once.
 *
 * There is no switch in WebAssembly, only a jump to the end of one of several
 * nested blocks, so each case follows the end of a block of its own.
 */
export function select(index: Code, cases: readonly Code[]): Code {
  const depths = new Map<Code, number>();
  for (const body of cases) {
    if (!depths.has(body)) depths.set(body, depths.size);
  }
  const done: Label = Symbol("select");
  const leave = jump(done);
  return block(done, (output) => {
    depths.forEach(() => open(BLOCK, UNNAMED, output));
    encode(index, output);
    output.bytes.push(BR_TABLE);
    // The last case doubles as the default.
    encodeInteger(cases.length - 1, output.bytes);
    for (const body of cases) encodeInteger(depths.get(body)!, output.bytes);
    for (const body of depths.keys()) {
      close(output);
      encode([body, leave], output);
    }
  });
}
