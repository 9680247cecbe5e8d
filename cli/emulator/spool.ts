import { about } from "../failure.ts";
import { STDIO } from "../read_file.ts";
import { writeAll } from "../terminal.ts";

const BATCH = 4096;

/** A device's output, added to the end of a host file as if it were paper. */
export class Spool implements Disposable {
  readonly #file?: Deno.FsFile;
  #pending: number[] = [];

  constructor(readonly path: string) {
    if (path !== STDIO) {
      this.#file = about(
        path,
        () => Deno.openSync(path, { append: true, create: true }),
      );
    }
  }

  readonly write = (byte: number): void => {
    if (this.#pending.push(byte) >= BATCH || byte === 0x0a || byte === 0x0d) {
      this.#flush();
    }
  };

  [Symbol.dispose](): void {
    this.#flush();
    this.#file?.close();
  }

  #flush(): void {
    const bytes = Uint8Array.from(this.#pending.splice(0));
    about(this.path, () => writeAll(this.#file ?? Deno.stdout, bytes));
  }
}
