// Joins the opcode tables into one WebAssembly function.

import { and, type Code, equal, type Label, or, sub } from "../wasm/code.ts";
import { block, jump, jumpIf, loop, select } from "../wasm/control.ts";
import { compile } from "../wasm/module.ts";
import { bitOpcodes, indexedBitOpcode } from "./bit_opcodes.ts";
import { byteAt, nextByte, PORT_HANDLERS, RUNNING } from "./bus.ts";
import { extendedOpcodes } from "./extended_opcodes.ts";
import { flagTables } from "./flags.ts";
import { TABLES } from "./layout.ts";
import { displace, indexedOpcodes, mainOpcodes } from "./main_opcodes.ts";
import { type Definition, expand, type Patterns } from "./opcode_table.ts";
import {
  budget,
  clock,
  lastQ,
  LOCALS,
  opcode,
  PC,
  Q,
  REFRESH,
  restore,
  save,
  tick,
  TIME_MASK,
  useIndex,
} from "./registers.ts";

/** The time starts a budget short of this, so one bit says when it is up. */
const DEADLINE = (TIME_MASK + 1) / 2;

const FETCH: Label = Symbol("fetch");

/** Fetches an opcode and runs it. */
function dispatch(patterns: Patterns, otherwise: Code = []): Code {
  const cases = new Map<Definition, Code>();
  const caseFor = (definition: Definition): Code => {
    if (!cases.has(definition)) {
      cases.set(definition, [
        tick(REFRESH + definition[0]),
        definition.slice(1),
      ]);
    }
    return cases.get(definition)!;
  };
  return select(
    nextByte,
    expand(patterns).map((entry) => entry ? caseFor(entry) : otherwise),
  );
}

/**
 * What follows DD or FD, whose bit 5 chooses the register. An opcode that the
 * prefix does not affect is fetched again, as if the prefix were not there.
 * That keeps Q for SCF and CCF, as the test vectors do; some emulators differ.
 */
function indexed(): Code {
  const unread = PC.set(sub(PC, 1));
  return [
    useIndex(and(byteAt(and(sub(PC, 1), 0xffff)), 0x20)),
    dispatch({
      ...indexedOpcodes(),
      "11 001 011": [16, displace, opcode.set(nextByte), indexedBitOpcode()],
      // Another prefix starts a new instruction, or a run might never end.
      "11 x11 101": [0, tick(-REFRESH), unread],
    }, [unread, Q.set(lastQ), jump(FETCH)]),
  ];
}

function interpreter(): Code {
  const start = sub(DEADLINE, budget);
  return [
    restore,
    clock.set(or(and(clock, ~TIME_MASK), start)),
    block(
      RUNNING,
      loop(
        FETCH,
        lastQ.set(Q),
        Q.set(0),
        dispatch({
          ...mainOpcodes(),
          "11 001 011": [4, dispatch(bitOpcodes())],
          "11 101 101": [4, dispatch(extendedOpcodes())],
          "11 x11 101": [4, indexed()],
        }),
        jumpIf(equal(and(clock, DEADLINE), 0), FETCH),
      ),
    ),
    save,
    sub(and(clock, TIME_MASK), start),
  ];
}

/** Runs for 1 to 2 ** 24 T-states, or a little over, and returns how many. */
export type Interpreter = (tStates: number) => number;

/** What an interpreter works on. */
export type Host = {
  readonly memory: WebAssembly.Memory;
  read(port: number): number;
  write(port: number, value: number): void;
};

let module: WebAssembly.Module | undefined;

/** The first call builds the code, which later ones share. */
export function createInterpreter(host: Host): Interpreter {
  module ??= compile({
    imports: PORT_HANDLERS,
    main: { parameters: 1, results: 1, locals: LOCALS, body: interpreter() },
  });
  new Uint8Array(host.memory.buffer).set(flagTables(), TABLES);
  return new WebAssembly.Instance(module, { host }).exports.main as Interpreter;
}
