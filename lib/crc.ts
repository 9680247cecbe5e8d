/** CRC-16, high bit first. The defaults are those of XMODEM and `.inf` files. */
export function crc16(
  bytes: Uint8Array,
  { polynomial = 0x1021, initial = 0 }: {
    polynomial?: number;
    initial?: number;
  } = {},
): number {
  let crc = initial;
  for (const byte of bytes) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) {
      crc = (crc << 1 ^ (crc & 0x8000 ? polynomial : 0)) & 0xffff;
    }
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
