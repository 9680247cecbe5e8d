/** One of the MOS's first-in, first-out buffers. */
export class Buffer {
  #bytes: number[] = [];

  constructor(readonly capacity: number) {}

  get length(): number {
    return this.#bytes.length;
  }

  get room(): number {
    return this.capacity - this.#bytes.length;
  }

  /** Returns false, dropping the byte, if the buffer is full. */
  insert(byte: number): boolean {
    return this.room > 0 && this.#bytes.push(byte) > 0;
  }

  peek(): number | undefined {
    return this.#bytes[0];
  }

  remove(): number | undefined {
    return this.#bytes.shift();
  }

  flush(): void {
    this.#bytes = [];
  }
}

export const BufferId = {
  keyboard: 0,
  serialIn: 1,
  serialOut: 2,
  printer: 3,
  /** The first of four. */
  sound: 4,
  speech: 8,
} as const;

export function createBuffers(): Buffer[] {
  return [31, 255, 191, 63, 15, 15, 15, 15, 63].map((size) => new Buffer(size));
}
