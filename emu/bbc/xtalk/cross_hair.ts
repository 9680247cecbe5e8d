import { fromCodes, getWord } from "../../../lib/bytes.ts";
import type { Task } from "../../task.ts";
import type { Bbc } from "../bbc.ts";
import { escapeError } from "../mos_error.ts";
import { osword } from "../osword.ts";

const [MAX_X, MAX_Y] = [1279, 1023];
const [SMALL_STEP, LARGE_STEP] = [4, 64];
const SHIFT_BIT = 0x10;
/** By the keys' codes in the buffer. */
const ARROWS: Readonly<Record<number, readonly [x: number, y: number]>> = {
  0x8c: [-1, 0],
  0x8d: [1, 0],
  0x8e: [0, -1],
  0x8f: [0, 1],
};

const PLOT = 25;
const [MOVE, INVERT_LINE] = [4, 6];
const READ_GRAPHICS_CURSORS = 13;

function clamp(value: number, max: number): number {
  return Math.max(0, Math.min(value, max));
}

/** Two printable characters, five bits in the second. */
function coordinate(value: number): number[] {
  return [0x20 + (value >> 5), 0x20 + (value & 31)];
}

/** Graphics input. The cross-hair comes back where it was left. */
export class CrossHair {
  #x = 640;
  #y = 512;

  constructor(readonly bbc: Bbc) {}

  /** Lets the user point, and returns the key and the place as the host is told them. */
  *pick(): Task<string> {
    const cursors = new Uint8Array(8);
    yield* osword(this.bbc, READ_GRAPHICS_CURSORS, cursors);
    this.#invert();
    try {
      const key = yield* this.#steer();
      return fromCodes([key, ...coordinate(this.#x), ...coordinate(this.#y)]);
    } finally {
      this.#invert();
      // The host's drawing goes on from the last two points that it visited.
      for (const at of [0, 4]) {
        this.#plot(MOVE, getWord(cursors, at), getWord(cursors, at + 2));
      }
    }
  }

  *#steer(): Task<number> {
    const { keyboard } = this.bbc;
    for (;;) {
      if (keyboard.isEscape(keyboard.peekCode())) throw escapeError(this.bbc);
      const code = keyboard.removeCode();
      if (code === undefined) yield { key: true };
      else if (code >= 0x20 && code < 0x7f) return code;
      else this.#move(code);
    }
  }

  #move(code: number): void {
    const arrow = ARROWS[code & ~SHIFT_BIT];
    if (!arrow) return;
    const step = code & SHIFT_BIT ? LARGE_STEP : SMALL_STEP;
    this.#invert();
    this.#x = clamp(this.#x + arrow[0] * step, MAX_X);
    this.#y = clamp(this.#y + arrow[1] * step, MAX_Y);
    this.#invert();
  }

  #invert(): void {
    this.#plot(MOVE, 0, this.#y);
    this.#plot(INVERT_LINE, MAX_X, this.#y);
    this.#plot(MOVE, this.#x, 0);
    this.#plot(INVERT_LINE, this.#x, MAX_Y);
  }

  #plot(action: number, x: number, y: number): void {
    for (const byte of [PLOT, action, x & 0xff, x >> 8, y & 0xff, y >> 8]) {
      this.bbc.vdu.write(byte);
    }
  }
}
