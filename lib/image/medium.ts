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

/** Brings part of an image into the bytes that stand for it, if it is not there yet. */
export type Fetch = (offset: number, length: number) => void;

/**
 * An image's sector data, end to end, before anyone knows its geometry. Images
 * often stop early: what is missing reads as zeros, and a write extends them.
 */
export class Medium {
  /** Changes whenever the content may have. */
  version = 0;
  #bytes: Uint8Array;
  #borrowed = true;
  #fetch?: Fetch;
  #length: number;
  /** Unlike `version`, it never goes back. */
  #changes = 0;
  #undo: [offset: number, before: Uint8Array][] | undefined;

  /** Borrows `bytes`, which must not change meanwhile. The first write copies them. */
  constructor(bytes: Uint8Array, readonly marks: Marks = {}, fetch?: Fetch) {
    // A plain view, since a Node Buffer's `slice` would not copy.
    this.#bytes = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#length = bytes.length;
    this.#fetch = fetch;
  }

  get length(): number {
    return this.#length;
  }

  /** Returns a copy, which the caller is free to change. */
  read(offset: number, length: number): Uint8Array {
    return new Uint8Array(this.view(offset, length));
  }

  /** Like `read` without the copy: not to be changed, or kept past a write. */
  view(offset: number, length: number): Uint8Array {
    this.#fetch?.(offset, length);
    const bytes = this.#bytes.subarray(offset, offset + length);
    return bytes.length === length ? bytes : padded(bytes, length);
  }

  /** Wraps a function of the content, so that it runs again only after a change. */
  cached<T>(compute: () => T): () => T {
    let known: { changes: number; value: T } | undefined;
    return () => {
      if (known?.changes !== this.#changes) {
        known = { changes: this.#changes, value: compute() };
      }
      return known.value;
    };
  }

  write(offset: number, data: Uint8Array): void {
    const end = offset + data.length;
    const before = this.read(offset, data.length);
    if (end <= this.#length && equalBytes(before, data)) return;
    this.#fetch?.(0, this.#length);
    this.#fetch = undefined;
    if (end > this.#bytes.length) this.#bytes = padded(this.#bytes, end * 2);
    else if (this.#borrowed) this.#bytes = new Uint8Array(this.#bytes);
    this.#borrowed = false;
    this.version++;
    this.#changes++;
    this.#undo?.push([offset, before]);
    this.#bytes.set(data, offset);
    this.#length = Math.max(this.#length, end);
  }

  /** Changes the whole content, which may then be shorter. */
  replace(data: Uint8Array): void {
    this.write(0, padded(data, Math.max(data.length, this.#length)));
    if (data.length < this.#length) this.version++;
    this.#length = data.length;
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
          this.#changes++;
        }
        [this.#length, this.version] = [length, version];
      }
      if (outermost) this.#undo = undefined;
    }
  }
}
