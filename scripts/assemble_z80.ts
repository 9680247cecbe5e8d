// A typed front for the assembler z80-asm.

import { Asm } from "z80-asm";

const MEMORY_SIZE = 0x10000;

/**
 * Assembles Z80 source. The result runs from the lowest address that holds
 * code or data to the highest, with zeros in any gaps.
 *
 * @throws {SyntaxError} naming the first line that does not assemble.
 */
export function assembleZ80(source: string): Uint8Array {
  const name = "source.asm";
  const assembler = new Asm((path: string): string[] | undefined =>
    path === name ? source.split(/\r?\n/) : undefined
  );
  assembler.assembleFile(name);

  const memory = new Uint8Array(MEMORY_SIZE);
  let start = MEMORY_SIZE;
  let end = 0;
  for (const assembled of assembler.assembledLines) {
    const { address, binary, line, lineNumber = 0 } = assembled;
    const overflows = address + binary.length > MEMORY_SIZE;
    const error = overflows ? "past the end of memory" : assembled.error;
    if (error !== undefined) {
      throw new SyntaxError(`line ${lineNumber + 1}: ${error}: ${line.trim()}`);
    }
    if (binary.length === 0) continue;
    memory.set(binary, address);
    start = Math.min(start, address);
    end = Math.max(end, address + binary.length);
  }
  return memory.slice(start, end);
}
