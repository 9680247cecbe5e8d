// A typed front for the assembler z80-asm.

import { Asm, type AssembledLine, type SymbolInfo } from "z80-asm";

const MEMORY_SIZE = 0x10000;
const RELATIVE_JUMPS: readonly number[] = [0x10, 0x18, 0x20, 0x28, 0x30, 0x38];

/** Mistakes from which z80-asm makes wrong code without a word. */
function overlookedError(
  { scopes: [globals] }: Asm,
  { address, binary, line, variant }: AssembledLine,
): string | undefined {
  const end = address + binary.length;
  if (end > MEMORY_SIZE) return "past the end of memory";

  const symbolIn = (pattern: RegExp): SymbolInfo | undefined =>
    globals.get(pattern.exec(line)?.[1] ?? "");
  if ((symbolIn(/^(\w+):/)?.definitions.length ?? 0) > 1) {
    return "label defined twice";
  }
  if (variant && RELATIVE_JUMPS.includes(binary[0])) {
    const target = symbolIn(/^[^;]*[\s,](\w+)\s*(;|$)/)?.value ?? end;
    if (target - end < -128 || target - end > 127) return "too far to jump";
  }
}

/**
 * Assembles Z80 source. The result runs from the lowest address that holds
 * code or data to the highest, with zeros in any gaps. A negative displacement
 * is written `(ix+-3)`, and an operand that starts with `(` is an address.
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
    const error = assembled.error ?? overlookedError(assembler, assembled);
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
