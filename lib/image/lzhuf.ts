// LZHUF: LZSS under an adaptive Huffman code, as Teledisk 2 uses it.

const WINDOW = 4096;
const SPACE = 0x20;
const SYMBOLS = 314;
const LITERALS = 256;
const SHORTEST_COPY = 3;
const LONGEST_COPY = SYMBOLS - 1 - LITERALS + SHORTEST_COPY;
const NODES = 2 * SYMBOLS - 1;
const ROOT = NODES - 1;
const MAX_WEIGHT = 0x8000;

/** How many codes of 1 to 8 bits stand for the top of a distance. */
const DISTANCE_CODES = [0, 0, 1, 3, 8, 12, 24, 16];
const LOW_DISTANCE_BITS = 6;

/** Reads high bit first, and gives zeros past the end. */
class Bits {
  readonly #bytes: Uint8Array;
  #position = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  get overrun(): boolean {
    return this.#position > this.#bytes.length * 8;
  }

  next(): number {
    const position = this.#position++;
    return this.#bytes[position >> 3] >> (~position & 7) & 1;
  }
}

/** A Huffman tree whose nodes are kept in order of rising weight. */
class Tree {
  readonly #weights = new Uint16Array(NODES);
  /** A node's first child, with the second after it; or NODES + its symbol. */
  readonly #children = new Uint16Array(NODES);
  /** Indexed by the values of `#children`. */
  readonly #parents = new Uint16Array(NODES + SYMBOLS);

  constructor() {
    for (let symbol = 0; symbol < SYMBOLS; symbol++) {
      this.#weights[symbol] = 1;
      this.#children[symbol] = NODES + symbol;
    }
    this.#joinLeaves();
  }

  decode(bits: Bits): number {
    let child = this.#children[ROOT];
    while (child < NODES) child = this.#children[child + bits.next()];
    if (this.#weights[ROOT] === MAX_WEIGHT) this.#halve();
    this.#promote(this.#parents[child]);
    return child - NODES;
  }

  #promote(node: number): void {
    const weights = this.#weights;
    for (; node !== ROOT; node = this.#parents[node]) {
      const weight = weights[node] + 1;
      let place = node;
      while (place + 1 < ROOT && weights[place + 1] < weight) place++;
      if (place !== node) {
        const child = this.#children[node];
        this.#adopt(node, this.#children[place]);
        this.#adopt(place, child);
        weights[node] = weights[place];
        node = place;
      }
      weights[node] = weight;
    }
    weights[ROOT]++;
  }

  #adopt(node: number, child: number): void {
    this.#children[node] = child;
    this.#parents[child] = node;
    if (child < NODES) this.#parents[child + 1] = node;
  }

  #halve(): void {
    for (let node = 0, leaves = 0; node < NODES; node++) {
      if (this.#children[node] < NODES) continue;
      this.#weights[leaves] = this.#weights[node] + 1 >> 1;
      this.#children[leaves++] = this.#children[node];
    }
    this.#joinLeaves();
  }

  /** Builds the tree over the leaves, which are at the front. */
  #joinLeaves(): void {
    const weights = this.#weights;
    for (let end = SYMBOLS, child = 0; end < NODES; end++, child += 2) {
      const weight = weights[child] + weights[child + 1];
      let place = end;
      while (weights[place - 1] > weight) place--;
      weights.copyWithin(place + 1, place, end)[place] = weight;
      this.#children.copyWithin(place + 1, place, end)[place] = child;
    }
    this.#children.forEach((child, node) => this.#adopt(node, child));
  }
}

function readDistance(bits: Bits): number {
  let value = 0;
  let rank = 0;
  for (const count of DISTANCE_CODES) {
    rank = rank << 1 | bits.next();
    if (rank < count) break;
    rank -= count;
    value += count;
  }
  value += rank;
  for (let i = 0; i < LOW_DISTANCE_BITS; i++) value = value << 1 | bits.next();
  return value + 1;
}

/**
 * Expands a stream, or returns nothing if it holds more than `limit` bytes. It
 * has no end mark, so the spare bits of its last byte may add to the result.
 */
export function expandLzhuf(
  bytes: Uint8Array,
  limit: number,
): Uint8Array | undefined {
  const bits = new Bits(bytes);
  const tree = new Tree();
  const output = new Uint8Array(WINDOW + limit + LONGEST_COPY);
  output.fill(SPACE, 0, WINDOW);
  for (let end = WINDOW; end <= WINDOW + limit;) {
    const symbol = tree.decode(bits);
    const distance = symbol < LITERALS ? 0 : readDistance(bits);
    if (bits.overrun) return output.slice(WINDOW, end);
    if (symbol < LITERALS) output[end++] = symbol;
    else {
      const stop = end + symbol - LITERALS + SHORTEST_COPY;
      for (; end < stop; end++) output[end] = output[end - distance];
    }
  }
}
