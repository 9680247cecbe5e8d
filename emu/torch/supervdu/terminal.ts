import type { Bbc } from "../../bbc/bbc.ts";
import type { TextScreen } from "../../bbc/text_screen.ts";
import type { Task } from "../../task.ts";
import { BACKGROUND, Code, isPrintable } from "./codes.ts";
import { Windows } from "./windows.ts";

export const Enhancement = { none: 0, inverse: 2, underlined: 5 } as const;

/** Text at the text cursor, with what the VDU driver lacks: enhancement and wrapping. */
export class Terminal {
  readonly screen: TextScreen;
  readonly windows: Windows;
  readonly enhancements = new Set<number>();

  constructor(readonly bbc: Bbc) {
    this.screen = bbc.vdu.screen;
    this.windows = new Windows(this.screen);
  }

  *write(byte: number): Task {
    const { bbc, windows } = this;
    const ordinary = windows.scrolls && this.enhancements.size === 0;
    if (ordinary || !bbc.vdu.enabled) yield* bbc.write(byte);
    else if (isPrintable(byte)) yield* this.#print(byte);
    else for (const code of this.codesFor(byte)) yield* bbc.write(code);
  }

  /** A control code, or if it would scroll a window that must not, a jump. */
  codesFor(code: number): number[] {
    const { scrolls, cursor: { x, y }, last } = this.windows;
    if (scrolls) return [code];
    if (code === Code.up && y === 0) return [Code.moveTo, x, last.y];
    if (code === Code.down && y === last.y) return [Code.moveTo, x, 0];
    if (code === Code.right && this.#inLastCell) return [Code.home];
    if (x > 0 || y > 0) return [code];
    if (code === Code.left) return [Code.moveTo, last.x, last.y];
    return code === Code.delete ? [] : [code];
  }

  get #inLastCell(): boolean {
    const { cursor, last } = this.windows;
    return cursor.x === last.x && cursor.y === last.y;
  }

  *#print(code: number): Task {
    const { bbc, screen, enhancements } = this;
    const { x, y } = screen;
    // The driver would scroll at once, and fill the new line in inverse.
    const held = this.#inLastCell;
    this.#swapColoursIfInverse();
    if (held) this.#printInPlace(code);
    else yield* bbc.write(code);
    if (enhancements.has(Enhancement.underlined)) this.#underline(x, y);
    this.#swapColoursIfInverse();
    if (!held) return;
    if (this.windows.scrolls) screen.right();
    else yield* bbc.write(Code.home);
  }

  #printInPlace(code: number): void {
    const { screen, bbc: { vdu } } = this;
    if (vdu.printing) vdu.outputs.print(code);
    vdu.outputs.transcript?.print(screen.characterFor(code));
    screen.put(code);
    screen.version++;
  }

  #underline(column: number, row: number): void {
    const { frame, foreground } = this.screen;
    if (!frame.canPlot) return;
    const cell = frame.cellAddress(column, row);
    for (let offset = 7; offset < frame.cellSize; offset += 8) {
      frame.memory[cell + offset] = frame.solid(foreground);
    }
    this.screen.noteMemoryWritten();
  }

  #swapColoursIfInverse(): void {
    if (!this.enhancements.has(Enhancement.inverse)) return;
    const { foreground, background } = this.screen;
    this.screen.setColour(background);
    this.screen.setColour(BACKGROUND + foreground);
  }
}
