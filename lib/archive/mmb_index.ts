// An MMB file is an index, and then slots that each hold one side of a DFS disc.

export const SLOTS = 511;
export const SLOT_SIZE = 204800;
export const INDEX_SIZE = 8192;
export const ENTRY_SIZE = 16;

/** The last byte of a slot's entry. */
export const STATUS = {
  locked: 0x00,
  writable: 0x0f,
  empty: 0xf0,
  absent: 0xff,
} as const;

export function entryOffset(slot: number): number {
  return ENTRY_SIZE * (slot + 1);
}

export function statusOffset(slot: number): number {
  return entryOffset(slot) + ENTRY_SIZE - 1;
}

/** There is no signature, so the index must agree with the length or the name. */
export function isMmb(bytes: Uint8Array, name: string): boolean {
  const named = /\.mmb$/i.test(name);
  const slots = (bytes.length - INDEX_SIZE) / SLOT_SIZE;
  if (named ? slots < 0 : slots < 1 || !Number.isInteger(slots)) return false;
  const known: readonly number[] = Object.values(STATUS);
  let strange = 0;
  for (let slot = 0; slot < SLOTS; slot++) {
    if (!known.includes(bytes[statusOffset(slot)])) strange++;
  }
  return strange <= (named ? SLOTS / 8 : 0);
}
