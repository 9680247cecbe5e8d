import { padded } from "../../bytes.ts";
import { formatRuns, hex } from "../../text/format.ts";
import { type Block, BLOCK_SIZE, FLAG } from "./blocks.ts";
import { tooLong } from "./uef.ts";

const MAX_FILES = 4096;
/** After a longer jump in the numbers, blocks belong to some other file. */
const MAX_STEP = 4;

/** A run of blocks with one name. */
export class TapeFile {
  /** Every block, repeats too. */
  readonly blocks: Block[] = [];
  /** The best copy of each, counted from the first; undefined where one is lost. */
  readonly #parts: (Block | undefined)[] = [];

  constructor(readonly first: Block) {
    this.add(first);
  }

  get size(): number {
    return this.#sizes().reduce((sum, size) => sum + size, 0);
  }

  /** Whether a block carries this file on, or is a second try at its latest. */
  continuesWith(block: Block): boolean {
    const latest = this.#latest;
    const step = block.number - latest.number;
    if (block.name !== latest.name) return false;
    if (latest.flags & FLAG.last) return step === 0 && !latest.isSound;
    return step >= 0 && step <= MAX_STEP;
  }

  add(block: Block): void {
    this.blocks.push(block);
    const index = block.number - this.first.number;
    if (!this.#parts[index]?.isSound) this.#parts[index] = block;
  }

  /** What is lost reads as zeros, so that the rest stays in its place. */
  read(): Uint8Array {
    const data = new Uint8Array(this.size);
    let offset = 0;
    this.#sizes().forEach((size, i) => {
      const part = this.#parts[i];
      if (part) data.set(padded(part.data, size), offset);
      offset += size;
    });
    return data;
  }

  /** Each completes a sentence that begins with the file's name. */
  faults(): { kind: "bad-block" | "truncated"; problem: string }[] {
    const { number: origin } = this.first;
    const where = (test: (part?: Block) => boolean): string => {
      const numbers = [...this.#parts].flatMap((part, i) =>
        test(part) ? [origin + i] : []
      );
      const noun = numbers.length === 1 ? "block" : "blocks";
      return numbers.length ? `${noun} ${formatRuns(numbers, hex)}` : "";
    };
    const bad = where((part) => part?.isSound === false);
    const lost = where((part) => !part);
    const gaps = [
      origin > 0 && `begins at block ${hex(origin)}`,
      lost && `lacks ${lost}`,
      !(this.#latest.flags & FLAG.last) && "has no last block",
    ];
    return [
      ...bad
        ? [{ kind: "bad-block" as const, problem: `has a bad CRC in ${bad}` }]
        : [],
      ...gaps.flatMap((problem) =>
        problem ? [{ kind: "truncated" as const, problem }] : []
      ),
    ];
  }

  get #latest(): Block {
    return this.blocks[this.blocks.length - 1];
  }

  #sizes(): number[] {
    return Array.from(
      this.#parts,
      (part) =>
        part
          ? Math.max(part.data.length, Math.min(part.length, BLOCK_SIZE))
          : BLOCK_SIZE,
    );
  }
}

export function groupFiles(blocks: readonly Block[]): TapeFile[] {
  const files: TapeFile[] = [];
  for (const block of blocks) {
    const current = files.at(-1);
    if (current?.continuesWith(block)) current.add(block);
    else if (files.push(new TapeFile(block)) > MAX_FILES) throw tooLong();
  }
  return files;
}
