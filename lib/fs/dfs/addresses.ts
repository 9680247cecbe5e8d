const STORED_BITS = 0x3ffff;
const IO_PROCESSOR = 0x30000;

/** Only when both top bits are set is an address in the I/O processor. */
export function widenAddress(stored: number): number {
  return stored >= IO_PROCESSOR ? (stored | 0xffff0000) >>> 0 : stored;
}

export function narrowAddress(address: number): number {
  return address & STORED_BITS;
}

/** Whether 18 bits keep the whole meaning of an address. */
export function fitsCatalogue(address: number): boolean {
  const stored = narrowAddress(address);
  return address === stored || address === widenAddress(stored);
}

/** Reads hex, with or without `&` or `0x`. `FFxxxx` is short for `FFFFxxxx`. */
export function parseAddress(text: string): number | undefined {
  const digits = /^(?:&|\$|0x)?0*([\da-f]{1,8})$/i.exec(text)?.[1];
  if (digits === undefined) return undefined;
  return parseInt(/^ff.{4}$/i.test(digits) ? `ff${digits}` : digits, 16);
}
