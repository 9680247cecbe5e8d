import type { Position } from "../../machine.ts";
import { builtInShape, type CharacterSet } from "./character_set.ts";
import { Action, type Graphics } from "./graphics.ts";

/** Somewhere that text goes: the text cursor, or after VDU 5, the graphics one. */
export interface Typist {
  /** Writes at the cursor, without moving it. */
  put(code: number): void;
  rubOut(): void;
  left(): void;
  right(): void;
  up(): void;
  down(): void;
  carriageReturn(): void;
  home(): void;
  clear(): void;
}

const CELL = 8;
const SOLID_BLOCK = 0x7f;

/** Text at the graphics cursor, which wraps round the window and never scrolls. */
export class GraphicsText implements Typist {
  constructor(readonly graphics: Graphics, readonly characters: CharacterSet) {}

  put(code: number): void {
    const { graphics } = this;
    graphics.drawShape(this.characters.shape(code), graphics.foreground);
  }

  rubOut(): void {
    const { graphics } = this;
    const pen = { ...graphics.background, action: Action.set };
    graphics.drawShape(builtInShape(SOLID_BLOCK), pen);
  }

  left(): void {
    const x = this.graphics.window.right - CELL + 1;
    if (this.#step(-CELL, 0, { x })) this.up();
  }

  right(): void {
    if (this.#step(CELL, 0, { x: this.graphics.window.left })) this.down();
  }

  up(): void {
    this.#step(0, CELL, { y: this.graphics.window.bottom + CELL - 1 });
  }

  down(): void {
    this.#step(0, -CELL, { y: this.graphics.window.top });
  }

  carriageReturn(): void {
    const { graphics } = this;
    graphics.placeCursor({ x: graphics.window.left, y: graphics.cursor.y });
  }

  home(): void {
    const { left, top } = this.graphics.window;
    this.graphics.placeCursor({ x: left, y: top });
  }

  clear(): void {
    this.home();
    this.graphics.clear();
  }

  /** Returns whether it wrapped, as only a cursor that leaves the window does. */
  #step(dx: number, dy: number, wrapped: Partial<Position>): boolean {
    const { graphics } = this;
    const { x, y } = graphics.cursor;
    const leaves = graphics.contains(x, y) &&
      !graphics.contains(x + dx, y + dy);
    graphics.placeCursor({ x: x + dx, y: y + dy, ...leaves ? wrapped : {} });
    return leaves;
  }
}
