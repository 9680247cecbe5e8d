import type { Window as Area } from "../../bbc/screen/frame_buffer.ts";
import type { TextScreen } from "../../bbc/text_screen.ts";
import type { Position } from "../../machine.ts";
import { Code } from "./codes.ts";
import { clear } from "./editing.ts";

const EDGES = ["left", "bottom", "right", "top"] as const;

interface Window {
  readonly area: Area;
  readonly scrolls: boolean;
  /** Where the cursor was left, from the window's corner. */
  cursor?: Position;
}

/** The terminal stream's numbered windows. The selected one is the VDU driver's. */
export class Windows {
  readonly #windows = new Map<number, Window>();
  #selected?: Window;

  constructor(readonly screen: TextScreen) {}

  /** False in a window whose cursor wraps round from bottom to top. */
  get scrolls(): boolean {
    return this.#current?.scrolls ?? true;
  }

  /** The cursor, from the window's corner. */
  get cursor(): Position {
    const { x, y, window } = this.screen;
    return { x: x - window.left, y: y - window.top };
  }

  /** The bottom right cell, from the window's corner. */
  get last(): Position {
    const { left, bottom, right, top } = this.screen.window;
    return { x: right - left, y: bottom - top };
  }

  /** Takes effect when the window is next selected. One off the page is ignored. */
  define(number: number, area: Area, scrolls: boolean): void {
    if (this.#fits(area)) this.#windows.set(number, { area, scrolls });
  }

  undefine(number: number): void {
    this.#windows.delete(number);
  }

  forgetAll(): void {
    this.#windows.clear();
    this.#selected = undefined;
  }

  /** Returns the VDU codes that place the cursor in it. */
  select(number: number): number[] {
    const window = this.#find(number);
    if (!window) return [];
    const leaving = this.#selected ? this.#current : this.#find(0);
    if (leaving?.scrolls) leaving.cursor = this.cursor;
    this.#selected = window;
    this.screen.setWindow(window.area);
    const { x, y } = window.cursor ?? { x: 0, y: 0 };
    return [Code.home, Code.moveTo, x, y];
  }

  /** Returns the VDU codes that home the cursor, if that is called for. */
  clear(number: number): number[] {
    const window = this.#find(number);
    if (!window) return [];
    clear(this.screen, window.area);
    return window === this.#current && !window.scrolls ? [Code.home] : [];
  }

  /** The selected window, unless raw VDU codes have since set another. */
  get #current(): Window | undefined {
    const { window } = this.screen;
    const same = EDGES.every((edge) =>
      this.#selected?.area[edge] === window[edge]
    );
    return same ? this.#selected : undefined;
  }

  #find(number: number): Window | undefined {
    const [right, bottom] = [this.screen.columns - 1, this.screen.rows - 1];
    const page = this.#windows.get(0)?.area;
    if (page?.right !== right || page.bottom !== bottom) {
      this.define(0, { left: 0, bottom, right, top: 0 }, true);
    }
    const window = this.#windows.get(number);
    return window && this.#fits(window.area) ? window : undefined;
  }

  #fits({ left, bottom, right, top }: Area): boolean {
    return left <= right && right < this.screen.columns &&
      top <= bottom && bottom < this.screen.rows;
  }
}
