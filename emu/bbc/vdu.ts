import { CR, DELETE } from "../control_codes.ts";
import type { Transcript } from "../transcript.ts";
import { CONTROLS } from "./screen/controls.ts";
import { SCREEN_END } from "./screen/frame_buffer.ts";
import type { Typist } from "./screen/graphics_text.ts";
import { publishAll, publishCursor, VDU_STATUS } from "./screen/workspace.ts";
import { TextScreen } from "./text_screen.ts";

/** What the VDU driver is wired to. */
export interface VduOutputs {
  readonly transcript?: Transcript;
  print(byte: number): void;
  notice(message: string): void;
}

const ENABLE = 6;

/** The MOS's screen driver: a stream of characters and control codes. */
export class Vdu {
  readonly screen: TextScreen;
  /** Where text goes. */
  typist: Typist;
  enabled = true;
  printing = false;
  /** In paged mode, the lines since the last pause. */
  pagedLines?: number;
  #code = 0;
  #parameters: number[] = [];
  #needed = 0;

  constructor(
    readonly outputs: VduOutputs,
    memory: Uint8Array = new Uint8Array(SCREEN_END),
  ) {
    this.typist = this.screen = new TextScreen(memory);
    publishAll(this.screen);
  }

  /** Whether text goes to the graphics cursor. */
  get joined(): boolean {
    return this.typist !== this.screen;
  }

  /** The MOS's VDU status byte. */
  get status(): number {
    const { windowed, copyCursor } = this.screen;
    return Number(this.printing) | Number(this.pagedLines !== undefined) << 2 |
      Number(windowed) << 3 | Number(this.joined) << 5 |
      Number(!!copyCursor) << 6 | Number(!this.enabled) << 7;
  }

  /** How many bytes of a control sequence are still to come. */
  get queued(): number {
    return this.#needed - this.#parameters.length;
  }

  /** Whether paged mode wants the reader's leave to go on. */
  get pageIsFull(): boolean {
    const { top, bottom } = this.screen.window;
    return (this.pagedLines ?? 0) >= Math.max(bottom - top, 1);
  }

  write(byte: number): void {
    if (this.queued > 0) {
      this.#parameters.push(byte);
    } else {
      const forPrinter = byte >= 0x20
        ? byte !== DELETE
        : byte >= 7 && byte <= 13;
      if (this.printing && forPrinter) this.outputs.print(byte);
      if (byte >= 0x20 && byte !== DELETE) return this.#character(byte);
      this.#code = byte;
      this.#parameters = [];
      this.#needed = CONTROLS[byte]?.parameters ?? 0;
    }
    if (this.queued === 0) this.#control();
  }

  /** Forgets a half-sent control sequence. */
  abandonSequence(): void {
    this.#needed = this.#parameters.length;
  }

  /** Moves the copying cursor, which wraps within the window. */
  moveCopyCursor(columns: number, rows: number): void {
    const { screen } = this;
    const { left, bottom, right, top } = screen.window;
    const width = right - left + 1;
    const cells = width * (bottom - top + 1);
    const { x, y } = screen.cursor;
    const index =
      (((y + rows - top) * width + x + columns - left) % cells + cells) % cells;
    screen.copyCursor = {
      x: left + index % width,
      y: top + Math.floor(index / width),
    };
    screen.version++;
  }

  /** The Copy key: the character under the copying cursor, if there is one. */
  copyCharacter(): number[] {
    const { copyCursor } = this.screen;
    if (!copyCursor) return [];
    const code = this.screen.codeAt(copyCursor);
    if (code === 0) {
      this.screen.bells++;
      this.screen.version++;
      return [];
    }
    this.moveCopyCursor(1, 0);
    return [code];
  }

  stopCopying(): void {
    this.screen.copyCursor = undefined;
  }

  #character(code: number): void {
    if (!this.enabled) return;
    const { screen } = this;
    this.outputs.transcript?.print(screen.characterFor(code));
    this.typist.put(code);
    this.typist.right();
    this.#publish(true);
    screen.version++;
  }

  #control(): void {
    const control = CONTROLS[this.#code];
    if (
      !control || !this.enabled && this.#code !== ENABLE && this.#code !== 1
    ) return;
    const { transcript } = this.outputs;
    if (transcript) control.transcribe?.(transcript, this.#parameters, this);
    control.act?.(this, this.#parameters);
    this.screen.memory[VDU_STATUS] = this.status;
    this.#publish(this.#code <= CR);
    this.screen.version++;
  }

  #publish(onlyMoved: boolean): void {
    if (onlyMoved && !this.joined) publishCursor(this.screen);
    else publishAll(this.screen);
  }
}
