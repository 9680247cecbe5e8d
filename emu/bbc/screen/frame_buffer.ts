import { type Mode, MODES, TELETEXT_MODE } from "../modes.ts";

/** A rectangle of cells or pixels; both edges are inside it. */
export interface Window {
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
  readonly top: number;
}

/** What drawing does to a byte: it becomes `(byte | or) ^ eor`. */
export interface Ink {
  readonly or: number;
  readonly eor: number;
}

export const SCREEN_END = 0x8000;
export const SCREEN_HEIGHT = 256;

/** The screen memory of one mode, which wraps round as the hardware scrolls. */
export class FrameBuffer {
  readonly mode: Mode;
  readonly isTeletext: boolean;
  /** Bits for each pixel, and so also bytes across each character. */
  readonly depth: number;
  readonly pixelsPerByte: number;
  readonly cellSize: number;
  readonly rowSize: number;
  readonly size: number;
  /** The bits of a byte's leftmost pixel. */
  readonly leftPixel: number;
  /** The address of the top-left byte. */
  start: number;

  constructor(readonly memory: Uint8Array, readonly modeNumber: number) {
    this.mode = MODES[modeNumber];
    this.isTeletext = modeNumber === TELETEXT_MODE;
    this.depth = 31 - Math.clz32(this.mode.colours);
    this.pixelsPerByte = Math.trunc(8 / this.depth);
    this.cellSize = this.isTeletext ? 1 : 8 * this.depth;
    this.rowSize = this.cellSize * this.mode.columns;
    this.start = this.mode.screenStart;
    this.size = SCREEN_END - this.start;
    this.leftPixel = this.depth === 1 ? 0x80 : this.depth === 2 ? 0x88 : 0xaa;
  }

  /** The modes of 25 rows are for text only. */
  get canPlot(): boolean {
    return this.mode.rows * 8 === SCREEN_HEIGHT;
  }

  /** A byte with every pixel in one logical colour. */
  solid(colour: number): number {
    const { depth, pixelsPerByte } = this;
    let byte = 0;
    for (let bit = 0; bit < depth; bit++) {
      if (colour >> bit & 1) {
        byte |= (1 << pixelsPerByte) - 1 << bit * pixelsPerByte;
      }
    }
    return byte;
  }

  cellAddress(column: number, row: number): number {
    return this.#wrap(this.start + row * this.rowSize + column * this.cellSize);
  }

  /** Pixels count from the bottom left. */
  colourAt(x: number, y: number): number {
    const { depth, pixelsPerByte } = this;
    const byte = this.memory[this.#pixelAddress(x, y)] << x % pixelsPerByte;
    let colour = 0;
    for (let bit = 0; bit < depth; bit++) {
      colour = colour << 1 | byte >> 7 - bit * pixelsPerByte & 1;
    }
    return colour;
  }

  /** Draws the pixels of one line from `left` to `right`. */
  paint(left: number, right: number, y: number, { or, eor }: Ink): void {
    const { memory, pixelsPerByte, leftPixel } = this;
    for (let x = left; x <= right;) {
      const place = x % pixelsPerByte;
      const whole = place === 0 && x + pixelsPerByte - 1 <= right;
      const mask = whole ? 0xff : leftPixel >> place;
      const address = this.#pixelAddress(x, y);
      memory[address] = (memory[address] | or & mask) ^ eor & mask;
      x += whole ? pixelsPerByte : 1;
    }
  }

  /** The colours are whole bytes, from `solid`. */
  drawShape(address: number, shape: Uint8Array, on: number, off: number): void {
    const { memory, depth, pixelsPerByte } = this;
    // Multiplying by this repeats a group of pixels in each bit of their colour.
    const repeat = this.leftPixel >> pixelsPerByte - 1;
    for (let part = depth - 1; part >= 0; part--) {
      for (let line = 0; line < 8; line++) {
        const group = shape[line] >> part * pixelsPerByte;
        const mask = (group & (1 << pixelsPerByte) - 1) * repeat;
        memory[address++] = on & mask | off & ~mask;
      }
    }
  }

  /** Which pixels of a cell are not in the colour of the solid byte `off`. */
  readShape(
    address: number,
    off: number,
    shape: Uint8Array = new Uint8Array(8),
  ): Uint8Array {
    const { memory, depth, pixelsPerByte } = this;
    for (let index = 0; index < this.cellSize; index++) {
      let differs = memory[address + index] ^ off;
      if (depth > 1) differs |= differs >> 4;
      if (depth > 2) differs |= differs >> 2;
      shape[index & 7] = shape[index & 7] << pixelsPerByte |
        differs & (1 << pixelsPerByte) - 1;
    }
    return shape;
  }

  /** Fills all of it, even what is not shown, and undoes any scrolling. */
  reset(byte: number): void {
    this.start = this.mode.screenStart;
    this.memory.fill(byte, this.start, SCREEN_END);
  }

  fillRow({ left, right }: Window, row: number, byte: number): void {
    const from = this.cellAddress(left, row);
    const to = from + (right - left + 1) * this.cellSize;
    this.memory.fill(byte, from, Math.min(to, SCREEN_END));
    if (to > SCREEN_END) {
      this.memory.fill(byte, this.mode.screenStart, to - this.size);
    }
  }

  /** Scrolls everything up a row (1) or down (-1) without moving a byte. */
  moveStart(direction: 1 | -1): void {
    this.start = this.#wrap(this.start + direction * this.rowSize);
  }

  copyRow({ left, right }: Window, from: number, to: number): void {
    for (let column = left; column <= right;) {
      const source = this.cellAddress(column, from);
      const target = this.cellAddress(column, to);
      const length = Math.min(
        (right - column + 1) * this.cellSize,
        SCREEN_END - Math.max(source, target),
      );
      this.memory.copyWithin(target, source, source + length);
      column += length / this.cellSize;
    }
  }

  #pixelAddress(x: number, y: number): number {
    const line = SCREEN_HEIGHT - 1 - y;
    const across = x * this.depth & ~7;
    return this.#wrap(
      this.start + (line >> 3) * this.rowSize + across + (line & 7),
    );
  }

  #wrap(address: number): number {
    if (address >= SCREEN_END) return address - this.size;
    return address < this.mode.screenStart ? address + this.size : address;
  }
}
