import { equalBytes, padded } from "../bytes.ts";

/** What went wrong when a sector was imaged. A missing one reads as zeros. */
export type Flaw = "bad" | "missing";

/** What a container knows of a disc besides its bytes. */
export interface Marks {
  /** By the offset of the sector. */
  readonly flaws?: ReadonlyMap<number, Flaw>;
  readonly sides?: number;
  /** Why edits cannot be saved, if so. */
  readonly readOnly?: string;
  /** Harm to the container itself. */
  readonly warnings?: readonly string[];
}

/**
 * An image's sector data, end to end, before anyone knows its geometry. Images
 * often stop early: what is missing reads as zeros, and a write extends them.
 */
export class Medium {
  /** Changes whenever the content may have. */
  version = 0;
  #bytes: Uint8Array;
  #length: number;
  #undo: [offset: number, before: Uint8Array][] | undefined;

  /** Takes `bytes` over: the caller must not use them again. */
  constructor(bytes: Uint8Array, readonly marks: Marks = {}) {
    this.#bytes = bytes;
    this.#length = bytes.length;
  }

  get length(): number {
    return this.#length;
  }

  /** Returns a copy, which the caller is free to change. */
  read(offset: number, length: number): Uint8Array {
    const bytes = this.#bytes.slice(offset, offset + length);
    return bytes.length === length ? bytes : padded(bytes, length);
  }

  write(offset: number, data: Uint8Array): void {
    const end = offset + data.length;
    const before = this.read(offset, data.length);
    if (end <= this.#length && equalBytes(before, data)) return;
    if (end > this.#bytes.length) this.#bytes = padded(this.#bytes, end * 2);
    this.version++;
    this.#undo?.push([offset, before]);
    this.#bytes.set(data, offset);
    this.#length = Math.max(this.#length, end);
  }

  /** Runs `edit`, and takes all its writes back if it throws. */
  transaction<T>(edit: () => T): T {
    return this.#journalled(edit, true);
  }

  /** Runs `edit`, and takes all its writes back regardless. */
  rehearse<T>(edit: () => T): T {
    return this.#journalled(edit, false);
  }

  #journalled<T>(edit: () => T, mayKeep: boolean): T {
    const outermost = !this.#undo;
    const undo = this.#undo ??= [];
    const [mark, length, version] = [undo.length, this.#length, this.version];
    let keep = false;
    try {
      const result = edit();
      keep = mayKeep;
      return result;
    } finally {
      if (!keep) {
        for (const [offset, before] of undo.splice(mark).reverse()) {
          this.#bytes.set(before, offset);
        }
        [this.#length, this.version] = [length, version];
      }
      if (outermost) this.#undo = undefined;
    }
  }
}
