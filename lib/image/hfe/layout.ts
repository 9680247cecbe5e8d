export const V1_SIGNATURE = "HXCPICFE";
export const V3_SIGNATURE = "HXCHFEV3";

export const BLOCK = 512;

/** Offsets in the header. */
export const HEADER = {
  revision: 0x08,
  cylinders: 0x09,
  sides: 0x0a,
  encoding: 0x0b,
  rate: 0x0c,
  rpm: 0x0e,
  interface: 0x10,
  table: 0x12,
} as const;

/** A cylinder's first block, then the length of both its sides together. */
export const TABLE_ENTRY = 4;

/** Where a side's byte lies in its cylinder: each block has 256 of each side. */
export function sideOffset(head: number, index: number): number {
  return (index >> 8) * BLOCK + head * 256 + (index & 0xff);
}

/** Each byte with its bits reversed, as the file keeps the first cell lowest. */
export const REVERSED: Uint8Array = new Uint8Array(256).map((_, byte) => {
  let reversed = 0;
  for (let bit = 0; bit < 8; bit++) reversed = reversed << 1 | byte >> bit & 1;
  return reversed;
});
