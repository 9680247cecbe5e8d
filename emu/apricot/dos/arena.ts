import { getWord, setWord } from "../../../lib/bytes.ts";
import { PARAGRAPH } from "../far_memory.ts";
import { ARENA_END, ARENA_START } from "../memory_map.ts";
import { DosError, ErrorCode } from "./call.ts";

const MORE_FOLLOW = 0x4d;
const LAST = 0x5a;
const OWNER = 1;
const SIZE = 3;
const FREE = 0;

/** In paragraphs. The control block is the one before `segment`. */
interface Block {
  readonly segment: number;
  readonly size: number;
  readonly owner: number;
  readonly last: boolean;
}

export class NotEnoughMemory extends DosError {
  constructor(readonly available: number) {
    super(ErrorCode.notEnoughMemory, "Program too big to fit in memory");
  }
}

/** DOS's memory, kept only in control blocks that programs can walk and alter. */
export class Arena {
  constructor(readonly memory: Uint8Array) {}

  clear(): void {
    const segment = ARENA_START + 1;
    this.#put({ segment, size: ARENA_END - segment, owner: FREE, last: true });
  }

  get largest(): number {
    return this.#freeBlocks().reduce(
      (most, { size }) => Math.max(most, size),
      0,
    );
  }

  allocate(size: number, owner: number): number {
    const block = this.#freeBlocks().find((block) => block.size >= size);
    if (!block) throw new NotEnoughMemory(this.largest);
    this.#split({ ...block, owner }, size);
    return block.segment;
  }

  /** A block that cannot grow so far is left as large as it can be. */
  resize(segment: number, size: number): void {
    const block = this.#joined(this.#get(segment, ErrorCode.invalidBlock));
    if (size > block.size) throw new NotEnoughMemory(block.size);
    this.#split(block, size);
  }

  give(segment: number, owner: number): void {
    this.#put({ ...this.#get(segment, ErrorCode.invalidBlock), owner });
  }

  free(segment: number): void {
    this.give(segment, FREE);
  }

  freeAllOf(owner: number): void {
    for (const block of this.#blocks()) {
      if (block.owner === owner) this.free(block.segment);
    }
  }

  zeroFreeBlocks(): void {
    for (const { segment, size } of this.#freeBlocks()) {
      this.memory.fill(0, segment * PARAGRAPH, (segment + size) * PARAGRAPH);
    }
  }

  *#blocks(): Generator<Block> {
    for (let segment = ARENA_START + 1;;) {
      yield this.#get(segment);
      // The block may have been joined to its neighbours meanwhile.
      const { size, last } = this.#get(segment);
      if (last) return;
      segment += size + 1;
    }
  }

  #freeBlocks(): Block[] {
    const blocks: Block[] = [];
    for (const block of this.#blocks()) {
      if (block.owner === FREE) blocks.push(this.#joined(block));
    }
    return blocks;
  }

  /** Takes in the free blocks that follow. */
  #joined(block: Block): Block {
    while (!block.last) {
      const { owner, size, last } = this.#get(block.segment + block.size + 1);
      if (owner !== FREE) break;
      block = { ...block, size: block.size + size + 1, last };
    }
    this.#put(block);
    return block;
  }

  #split(block: Block, size: number): void {
    if (size === block.size) return this.#put(block);
    this.#put({ ...block, size, last: false });
    this.#put({
      segment: block.segment + size + 1,
      size: block.size - size - 1,
      owner: FREE,
      last: block.last,
    });
  }

  #get(segment: number, error: number = ErrorCode.arenaTrashed): Block {
    const { memory } = this;
    const at = (segment - 1) * PARAGRAPH;
    const size = getWord(memory, at + SIZE);
    const marked = memory[at] === MORE_FOLLOW || memory[at] === LAST;
    if (!marked || segment + size > ARENA_END) {
      throw new DosError(error, "Memory allocation error");
    }
    const owner = getWord(memory, at + OWNER);
    return { segment, size, owner, last: memory[at] === LAST };
  }

  #put({ segment, size, owner, last }: Block): void {
    const at = (segment - 1) * PARAGRAPH;
    this.memory[at] = last ? LAST : MORE_FOLLOW;
    setWord(this.memory, at + OWNER, owner);
    setWord(this.memory, at + SIZE, size);
  }
}
