// Words in the 64K of a Z80 or a 6502, where the address after FFFF is 0.

export function wordAt(memory: Uint8Array, address: number): number {
  return memory[address] | memory[address + 1 & 0xffff] << 8;
}

export function setWordAt(
  memory: Uint8Array,
  address: number,
  value: number,
): void {
  memory[address] = value;
  memory[address + 1 & 0xffff] = value >> 8;
}
