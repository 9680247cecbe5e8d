/** Reads a little-endian 16-bit word. */
export function getWord(bytes: Uint8Array, offset: number): number {
  return bytes[offset] | bytes[offset + 1] << 8;
}

/** Writes a little-endian 16-bit word. */
export function setWord(bytes: Uint8Array, offset: number, word: number): void {
  bytes[offset] = word;
  bytes[offset + 1] = word >> 8;
}

/** Reads all of `bytes` as one little-endian number. */
export function fromLittleEndian(bytes: Uint8Array): number {
  return bytes.reduceRight((value, byte) => value * 256 + byte, 0);
}

/** Lays a number out in `size` bytes, low byte first. */
export function toLittleEndian(value: number, size: number): Uint8Array {
  return Uint8Array.from({ length: size }, (_, i) => value / 256 ** i);
}

/** One character for each byte, with the same code. */
export function fromCodes(bytes: Iterable<number>): string {
  let text = "";
  for (const byte of bytes) text += String.fromCharCode(byte);
  return text;
}

/** The inverse of {@link fromCodes}. */
export function toCodes(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

export function concat(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((n, part) => n + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

/** A copy of `bytes` filled out to `length`. */
export function padded(
  bytes: Uint8Array,
  length: number,
  fill = 0,
): Uint8Array {
  const result = new Uint8Array(length).fill(fill, bytes.length);
  result.set(bytes);
  return result;
}

export function equalBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  let i = 0;
  if (a.length >= 1024 && (a.byteOffset | b.byteOffset) % 4 === 0) {
    // Four at a time, where that repays making the views.
    const x = new Int32Array(a.buffer, a.byteOffset, a.length >> 2);
    const y = new Int32Array(b.buffer, b.byteOffset, x.length);
    for (let n = 0; n < x.length; n++) if (x[n] !== y[n]) return false;
    i = x.length * 4;
  }
  for (; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** Whether every byte is the same, as in a sector that was never written. */
export function isUniform(bytes: Uint8Array): boolean {
  return bytes.every((byte) => byte === bytes[0]);
}

/** Whether `signature`, one character a byte, stands at `offset`. */
export function hasSignature(
  bytes: Uint8Array,
  signature: string,
  offset = 0,
): boolean {
  for (let i = 0; i < signature.length; i++) {
    if (bytes[offset + i] !== signature.charCodeAt(i)) return false;
  }
  return true;
}

/** The `count` whole numbers from `first` up. */
export function range(count: number, first = 0): number[] {
  const numbers: number[] = [];
  for (let i = 0; i < count; i++) numbers.push(first + i);
  return numbers;
}
