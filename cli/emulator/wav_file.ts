import { toCodes, toLittleEndian } from "../../lib/bytes.ts";
import { SAMPLE_RATE } from "../../emu/sound/chip.ts";
import { about } from "../failure.ts";
import { writeAll } from "../terminal.ts";
import { assertReplaceable, type OutputKind } from "./own_output.ts";

const SAMPLE_SIZE = 2;
const HEADER_SIZE = 44;
const PCM = 1;
const MONO = 1;

function header(dataSize: number): Uint8Array {
  return Uint8Array.of(
    ...toCodes("RIFF"),
    ...toLittleEndian(HEADER_SIZE - 8 + dataSize, 4),
    ...toCodes("WAVEfmt "),
    ...toLittleEndian(16, 4),
    ...toLittleEndian(PCM, 2),
    ...toLittleEndian(MONO, 2),
    ...toLittleEndian(SAMPLE_RATE, 4),
    ...toLittleEndian(SAMPLE_RATE * SAMPLE_SIZE, 4),
    ...toLittleEndian(SAMPLE_SIZE, 2),
    ...toLittleEndian(8 * SAMPLE_SIZE, 2),
    ...toCodes("data"),
    ...toLittleEndian(dataSize, 4),
  );
}

const RECORDING: OutputKind = {
  flag: "--sound",
  description: "an earlier recording",
  startOf: (size) =>
    size < HEADER_SIZE ? undefined : header(size - HEADER_SIZE),
};

function open(path: string): Deno.FsFile {
  assertReplaceable(path, RECORDING);
  return Deno.openSync(path, { write: true, create: true, truncate: true });
}

/** A recording whose header follows each write, so that even a kill leaves it valid. */
export class WavFile implements Disposable {
  readonly #file: Deno.FsFile;
  readonly #batch = new Int16Array(SAMPLE_RATE);
  #batched = 0;
  #dataSize = 0;
  #failed = false;

  /** A failure to write ends the recording, but must not keep discs from being saved. */
  constructor(
    readonly path: string,
    readonly onFailure: (error: Error) => void,
  ) {
    this.#file = about(path, () => open(path));
    about(path, () => writeAll(this.#file, header(0)));
  }

  readonly write = (samples: Int16Array): void => {
    while (samples.length > 0) {
      const part = samples.subarray(0, this.#batch.length - this.#batched);
      this.#batch.set(part, this.#batched);
      this.#batched += part.length;
      if (this.#batched === this.#batch.length) this.#flush();
      samples = samples.subarray(part.length);
    }
  };

  [Symbol.dispose](): void {
    this.#flush();
    this.#file.close();
  }

  #flush(): void {
    const size = this.#batched * SAMPLE_SIZE;
    this.#batched = 0;
    if (this.#failed) return;
    try {
      about(this.path, () => {
        const data = new Uint8Array(this.#batch.buffer, 0, size);
        this.#writeAt(HEADER_SIZE + this.#dataSize, data);
        this.#writeAt(0, header(this.#dataSize += size));
      });
    } catch (error) {
      this.#failed = true;
      this.onFailure(error as Error);
    }
  }

  #writeAt(position: number, bytes: Uint8Array): void {
    this.#file.seekSync(position, Deno.SeekMode.Start);
    writeAll(this.#file, bytes);
  }
}
