import type { Fetch } from "../lib/image/medium.ts";
import { readAll, STDIO } from "./read_file.ts";

/** Holds the label and directories of most discs, and any format's header. */
const PAGE = 1 << 14;
/** Enough for any floppy disc. */
const CAPACITY = 1 << 20;

/** A file of which only the first page is sure to be in `bytes` before a `fetch`. */
export interface LazyFile {
  readonly bytes: Uint8Array;
  readonly fetch?: Fetch;
}

/**
 * Reads one file after another into the same memory, and only the parts that are
 * asked for: a listing needs about a tenth of a disc.
 */
export class LazyReader implements Disposable {
  readonly #buffer = new Uint8Array(CAPACITY);
  #file?: Deno.FsFile;

  /** The result is good until the next call. */
  open(path: string): LazyFile {
    this[Symbol.dispose]();
    if (path === STDIO) return { bytes: readAll(Deno.stdin, this.#buffer) };
    const file = this.#file = Deno.openSync(path);
    const { isFile, size } = file.statSync();
    if (!isFile || size <= PAGE || size > CAPACITY) {
      return { bytes: readAll(file, this.#buffer) };
    }
    const bytes = this.#buffer.subarray(0, size);
    const present: boolean[] = [];
    const fetch: Fetch = (offset, length) => {
      const end = Math.min(offset + length, size);
      for (let page = Math.floor(offset / PAGE); page * PAGE < end; page++) {
        present[page] ||= readPage(file, bytes, page * PAGE);
      }
    };
    fetch(0, PAGE);
    return { bytes, fetch };
  }

  [Symbol.dispose](): void {
    this.#file?.close();
    this.#file = undefined;
  }
}

function readPage(file: Deno.FsFile, bytes: Uint8Array, start: number): true {
  const end = Math.min(start + PAGE, bytes.length);
  file.seekSync(start, Deno.SeekMode.Start);
  for (let done = start; done < end;) {
    const count = file.readSync(bytes.subarray(done, end));
    if (!count) throw new Error("it shrank while it was being read; try again");
    done += count;
  }
  return true;
}
