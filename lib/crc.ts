const crc16Tables = new Map<number, Uint16Array>();

function crc16Table(polynomial: number): Uint16Array {
  const known = crc16Tables.get(polynomial);
  if (known) return known;
  const table = new Uint16Array(256).map((_, byte) => {
    let entry = byte << 8;
    for (let bit = 0; bit < 8; bit++) {
      entry = entry << 1 ^ (entry & 0x8000 ? polynomial : 0);
    }
    return entry;
  });
  crc16Tables.set(polynomial, table);
  return table;
}

/** CRC-16, high bit first. The defaults are those of XMODEM and `.inf` files. */
export function crc16(
  bytes: Uint8Array,
  { polynomial = 0x1021, initial = 0 }: {
    polynomial?: number;
    initial?: number;
  } = {},
): number {
  const table = crc16Table(polynomial);
  let crc = initial;
  for (let i = 0; i < bytes.length; i++) {
    crc = (crc << 8 ^ table[crc >> 8 ^ bytes[i]]) & 0xffff;
  }
  return crc;
}

let crc32Table: Int32Array | undefined;

/** CRC-32, as in zip and gzip. */
export function crc32(bytes: Uint8Array): number {
  const table = crc32Table ??= new Int32Array(256).map((_, entry) => {
    for (let bit = 0; bit < 8; bit++) {
      entry = entry >>> 1 ^ (entry & 1 ? 0xedb88320 : 0);
    }
    return entry;
  });
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) {
    crc = table[(crc ^ bytes[i]) & 0xff] ^ crc >>> 8;
  }
  return ~crc >>> 0;
}
