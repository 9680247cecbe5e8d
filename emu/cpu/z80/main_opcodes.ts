// The instructions without a prefix, and what DD and FD make of them.

import {
  add,
  and,
  type Code,
  equal,
  or,
  type Place,
  shiftLeft,
  signed,
  sub,
} from "../wasm/code.ts";
import { when } from "../wasm/control.ts";
import {
  addWords,
  ADJUSTMENTS,
  decrement,
  increment,
  OPERATIONS,
} from "./alu.ts";
import {
  byteAt,
  halt,
  heedStop,
  input,
  nextByte,
  nextWord,
  output,
  pop,
  push,
  wordAt,
} from "./bus.ts";
import { CARRY, kept, PARITY, SIGN, ZERO } from "./flags.ts";
import {
  type Definition,
  MEMORY,
  OPERANDS,
  PAIRS,
  type Patterns,
} from "./opcode_table.ts";
import {
  A,
  address,
  AF,
  AF_,
  B,
  BC,
  BC_,
  DE,
  DE_,
  highByte,
  HL,
  HL_,
  IFF1,
  IFF2,
  INDEX,
  lowByte,
  operand,
  PC,
  result,
  SP,
  tick,
  WZ,
} from "./registers.ts";

/** NZ, Z, NC, C, PO, PE, P and M. */
const CONDITIONS: readonly Code[] = [ZERO, CARRY, PARITY, SIGN]
  .flatMap((flag) => [equal(kept(flag), 0), kept(flag)]);

function jumpTo(target: Code): Code {
  return [PC.set(target), WZ.set(PC)];
}

export const ret: Code = jumpTo(pop);

function relativeJump(condition: Code): Code {
  return [
    operand.set(signed(nextByte)),
    when(condition, tick(5), jumpTo(add(PC, operand))),
  ];
}

/** JP and CALL latch their target, whether or not they go there. */
const fetchTarget: Code = [operand.set(nextWord), WZ.set(operand)];
const callTarget: Code = [push(PC), PC.set(operand)];

function exchange(first: Place, second: Place): Code {
  return [result.set(first), first.set(second), second.set(result)];
}

function load(place: Place, at: (where: Place) => Place, where: Code): Code {
  return [address.set(where), WZ.set(add(address, 1)), place.set(at(address))];
}

/** LD rr,(nn). */
export function loadWord(pair: Place): Code {
  return load(pair, wordAt, nextWord);
}

/** LD (nn),rr. */
export function storeWord(pair: Place): Code {
  return [
    address.set(nextWord),
    WZ.set(add(address, 1)),
    wordAt(address).set(pair),
  ];
}

const belowA = (low: Code): Code => or(shiftLeft(A, 8), low);
const latchAfterWritingA: Code = WZ.set(belowA(and(add(address, 1), 0xff)));

function storeA(where: Code): Code {
  return [address.set(where), latchAfterWritingA, byteAt(address).set(A)];
}

/** The instructions that use HL, H, L or (HL), with `pair` in place of HL. */
function usingPair(pair: Place, memory: Place, locate: Code): Patterns {
  const operands = OPERANDS
    .with(4, highByte(pair))
    .with(5, lowByte(pair))
    .with(MEMORY, memory);
  const pairs = PAIRS.with(2, pair);
  // The displacement takes 8 T-states, but 3 of them overlap fetching a byte.
  const overlap = pair === INDEX ? 3 : 0;

  /** Leaves to the unprefixed table what an index prefix does not change. */
  const ifChanged = (definition: Definition, ...fields: number[]) =>
    pair === HL || fields.some((field) => operands[field] !== OPERANDS[field])
      ? definition
      : undefined;

  return {
    "00 100 001": [10, pair.set(nextWord)], // LD HL,nn
    "00 100 010": [16, storeWord(pair)], // LD (nn),HL
    "00 101 010": [16, loadWord(pair)], // LD HL,(nn)
    "00 100 011": [6, pair.set(add(pair, 1))], // INC HL
    "00 101 011": [6, pair.set(sub(pair, 1))], // DEC HL
    "00 pp1 001": ({ p }) => [11, addWords(pair, pairs[p])], // ADD HL,rr
    "11 100 001": [10, pair.set(pop)], // POP HL
    "11 100 101": [11, push(pair)], // PUSH HL
    "11 101 001": [4, PC.set(pair)], // JP (HL)
    "11 111 001": [6, SP.set(pair)], // LD SP,HL
    "11 100 011": [19, exchange(wordAt(SP), pair), WZ.set(pair)], // EX (SP),HL

    // INC, DEC and LD r,n
    "00 110 100": [11, locate, increment(memory)],
    "00 110 101": [11, locate, decrement(memory)],
    "00 110 110": [10 - overlap, locate, memory.set(nextByte)],
    "00 yyy 100": ({ y }) => ifChanged([4, increment(operands[y])], y),
    "00 yyy 101": ({ y }) => ifChanged([4, decrement(operands[y])], y),
    "00 yyy 110": ({ y }) => ifChanged([7, operands[y].set(nextByte)], y),

    // HALT, and LD r,r. Beside (IX+d), H and L are themselves.
    "01 110 110": [4, halt],
    "01 110 zzz": ({ z }) => [7, locate, memory.set(OPERANDS[z])],
    "01 yyy 110": ({ y }) => [7, locate, OPERANDS[y].set(memory)],
    "01 yyy zzz": ({ y, z }) =>
      ifChanged([4, operands[y].set(operands[z])], y, z),

    // ADD A,r to CP r
    "10 yyy 110": ({ y }) => [7, locate, operand.set(memory), OPERATIONS[y]],
    "10 yyy zzz": ({ y, z }) =>
      ifChanged([4, operand.set(operands[z]), OPERATIONS[y]], z),
  };
}

/** Fetches the displacement of (IX+d), and leaves the sum in `address`. */
export const displace: Code = [
  address.set(and(add(INDEX, signed(nextByte)), 0xffff)),
  WZ.set(address),
];

/** What follows DD or FD. The prefix has no effect on the rest. */
export function indexedOpcodes(): Patterns {
  return usingPair(INDEX, byteAt(address), [displace, tick(8)]);
}

/** Everything but the four prefixes. */
export function mainOpcodes(): Patterns {
  const stacked = PAIRS.with(3, AF);
  return {
    ...usingPair(HL, OPERANDS[MEMORY], []),

    "00 000 000": [4], // NOP
    "00 pp0 001": ({ p }) => [10, PAIRS[p].set(nextWord)], // LD rr,nn
    "00 0p0 010": ({ p }) => [7, storeA(PAIRS[p])], // LD (rr),A
    "00 0p1 010": ({ p }) => [7, load(A, byteAt, PAIRS[p])], // LD A,(rr)
    "00 110 010": [13, storeA(nextWord)], // LD (nn),A
    "00 111 010": [13, load(A, byteAt, nextWord)], // LD A,(nn)
    "11 pp0 001": ({ p }) => [10, stacked[p].set(pop)], // POP rr
    "11 pp0 101": ({ p }) => [11, push(stacked[p])], // PUSH rr

    "00 001 000": [4, exchange(AF, AF_)], // EX AF,AF'
    "11 101 011": [4, exchange(DE, HL)], // EX DE,HL
    // EXX
    "11 011 001": [4, exchange(BC, BC_), exchange(DE, DE_), exchange(HL, HL_)],

    "00 pp0 011": ({ p }) => [6, PAIRS[p].set(add(PAIRS[p], 1))], // INC rr
    "00 pp1 011": ({ p }) => [6, PAIRS[p].set(sub(PAIRS[p], 1))], // DEC rr
    "00 yyy 111": ({ y }) => [4, ADJUSTMENTS[y]], // RLCA to CCF
    // ADD A,n to CP n
    "11 yyy 110": ({ y }) => [7, operand.set(nextByte), OPERATIONS[y]],

    // DJNZ, JR, JP, CALL, RET and RST
    "00 010 000": [8, B.set(sub(B, 1)), relativeJump(B)],
    "00 011 000": [7, relativeJump(1)],
    "00 1yy 000": ({ y }) => [7, relativeJump(CONDITIONS[y - 4])],
    "11 000 011": [10, jumpTo(wordAt(PC))],
    "11 yyy 010": ({ y }) => [
      10,
      fetchTarget,
      when(CONDITIONS[y], PC.set(operand)),
    ],
    "11 001 101": [17, fetchTarget, callTarget],
    "11 yyy 100": ({ y }) => [
      10,
      fetchTarget,
      when(CONDITIONS[y], tick(7), callTarget),
    ],
    "11 001 001": [10, ret],
    "11 yyy 000": ({ y }) => [5, when(CONDITIONS[y], tick(6), ret)],
    "11 yyy 111": ({ y }) => [11, push(PC), jumpTo(8 * y)],

    "11 11q 011": ({ q }) => [4, IFF1.set(q), IFF2.set(q)], // DI and EI
    // OUT (n),A
    "11 010 011": [
      11,
      address.set(belowA(nextByte)),
      latchAfterWritingA,
      output(address, A),
      heedStop,
    ],
    // IN A,(n)
    "11 011 011": [
      11,
      address.set(belowA(nextByte)),
      WZ.set(add(address, 1)),
      input(address),
      A.set(operand),
      heedStop,
    ],
  };
}
