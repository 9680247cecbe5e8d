import type { Bbc } from "../bbc.ts";

/** A call's parameters in memory. Addresses wrap, as the 6502's do. */
export class ControlBlock {
  constructor(readonly bbc: Bbc, readonly address: number) {}

  byte(offset: number): number {
    return this.bbc.peek(this.address + offset & 0xffff);
  }

  setByte(offset: number, value: number): void {
    this.bbc.poke(this.address + offset & 0xffff, value & 0xff);
  }

  long(offset: number): number {
    let value = 0;
    for (let i = 3; i >= 0; i--) value = value * 256 + this.byte(offset + i);
    return value;
  }

  setLong(offset: number, value: number): void {
    for (let i = 0; i < 4; i++) this.setByte(offset + i, value >>> 8 * i);
  }
}
