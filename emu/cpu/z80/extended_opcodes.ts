// The instructions that follow ED.

import {
  add,
  and,
  choose,
  type Code,
  or,
  shiftLeft,
  shiftRight,
} from "../wasm/code.ts";
import { negate, wordsWithCarry } from "./alu.ts";
import { TRANSFERS } from "./block_transfers.ts";
import { byteAt, heedStop, input, output } from "./bus.ts";
import {
  CARRY,
  kept,
  logicFlags,
  PARITY,
  resultFlags,
  setFlags,
} from "./flags.ts";
import { loadWord, ret, storeWord } from "./main_opcodes.ts";
import { MEMORY, OPERANDS, PAIRS, type Patterns } from "./opcode_table.ts";
import { A, BC, HL, I, IFF1, IFF2, IM, operand, R, WZ } from "./registers.ts";

const INTERRUPT_MODES: readonly number[] = [0, 0, 1, 2];

/** LD A,I and LD A,R, which also say whether interrupts are enabled. */
function loadSpecial(register: Code): Code {
  return [
    A.set(register),
    setFlags(kept(CARRY), resultFlags(A), choose(IFF2, PARITY, 0)),
  ];
}

/** RRD and RLD, given (HL) and A's low digit in terms of the old (HL). */
function rotateDigits(byte: Code, digit: Code): Code {
  return [
    operand.set(byteAt(HL)),
    byteAt(HL).set(byte),
    A.set(or(and(A, 0xf0), digit)),
    WZ.set(add(HL, 1)),
    setFlags(kept(CARRY), logicFlags(A)),
  ];
}

export function extendedOpcodes(): Patterns {
  const highDigit = shiftRight(operand, 4);
  return {
    // IN r,(C) and OUT (C),r. In place of (HL), they keep nothing and send 0.
    "01 yyy 000": ({ y }) => [
      8,
      WZ.set(add(BC, 1)),
      input(BC),
      y === MEMORY ? [] : OPERANDS[y].set(operand),
      setFlags(kept(CARRY), logicFlags(operand)),
      heedStop,
    ],
    "01 yyy 001": ({ y }) => [
      8,
      WZ.set(add(BC, 1)),
      output(BC, y === MEMORY ? 0 : OPERANDS[y]),
      heedStop,
    ],

    // SBC HL,rr and ADC HL,rr
    "01 ppq 010": ({ p, q }) => [11, wordsWithCarry(PAIRS[p], q === 0)],
    "01 pp0 011": ({ p }) => [16, storeWord(PAIRS[p])], // LD (nn),rr
    "01 pp1 011": ({ p }) => [16, loadWord(PAIRS[p])], // LD rr,(nn)
    "01 yyy 100": [4, negate], // NEG
    "01 yyy 101": [10, IFF1.set(IFF2), ret], // RETN and RETI
    "01 yyy 110": ({ y }) => [4, IM.set(INTERRUPT_MODES[y & 3])], // IM
    "01 000 111": [5, I.set(A)], // LD I,A
    "01 001 111": [5, R.set(A)], // LD R,A
    "01 010 111": [5, loadSpecial(I)], // LD A,I
    "01 011 111": [5, loadSpecial(R)], // LD A,R

    // RRD and RLD
    "01 100 111": [
      14,
      rotateDigits(or(shiftLeft(A, 4), highDigit), and(operand, 0x0f)),
    ],
    "01 101 111": [
      14,
      rotateDigits(or(shiftLeft(operand, 4), and(A, 0x0f)), highDigit),
    ],

    // LDI to OTDR
    "10 1pq 0zz": ({ p, q, z }) => [12, TRANSFERS[z](q ? -1 : 1, p === 3)],

    "xx xxx xxx": [4], // The rest do nothing.
  };
}
