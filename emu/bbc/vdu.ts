import type { Transcript } from "../transcript.ts";
import { TextScreen } from "./text_screen.ts";

/** What the VDU driver is wired to. */
export interface VduOutputs {
  readonly transcript?: Transcript;
  print(byte: number): void;
  notice(message: string): void;
}

interface Control {
  /** How many bytes follow the code. */
  readonly parameters?: number;
  act?(vdu: Vdu, parameters: readonly number[]): void;
  /** Its effect on the plain text. */
  transcribe?(
    transcript: Transcript,
    parameters: readonly number[],
    vdu: Vdu,
  ): void;
}

const ENABLE = 6;
const DELETE = 127;
const CRTC_CURSOR_START = 10;

function graphics(parameters: number): Control {
  return {
    parameters,
    act: (vdu) =>
      vdu.outputs.notice(
        "graphics are not drawn: only the screen's text is emulated",
      ),
  };
}

const breakLine: Control["transcribe"] = (transcript) => transcript.breakLine();

const CONTROLS: Readonly<Record<number, Control>> = {
  1: {
    parameters: 1,
    act: (vdu, [byte]) => vdu.printing && vdu.outputs.print(byte),
  },
  2: { act: (vdu) => vdu.printing = true },
  3: { act: (vdu) => vdu.printing = false },
  5: graphics(0),
  6: { act: (vdu) => vdu.enabled = true },
  7: { act: ({ screen }) => screen.bells++ },
  8: {
    act: ({ screen }) => screen.left(),
    transcribe: (text) => text.moveBy(-1),
  },
  9: {
    act: ({ screen }) => screen.right(),
    transcribe: (text) => text.moveBy(1),
  },
  10: {
    act(vdu): void {
      vdu.screen.down();
      if (vdu.pagedLines !== undefined) vdu.pagedLines++;
    },
    transcribe: (text) => text.newLine(),
  },
  11: { act: ({ screen }) => screen.up(), transcribe: breakLine },
  12: { act: ({ screen }) => screen.clear(), transcribe: breakLine },
  13: {
    act: ({ screen }) => screen.x = screen.window.left,
    transcribe: (text) => text.moveTo(0),
  },
  14: { act: (vdu) => vdu.pagedLines = 0 },
  15: { act: (vdu) => vdu.pagedLines = undefined },
  16: graphics(0),
  17: {
    parameters: 1,
    act: ({ screen }, [colour]) => screen.setColour(colour),
  },
  18: graphics(2),
  19: {
    parameters: 5,
    act: ({ screen }, [logical, physical]) =>
      screen.setPalette(logical, physical),
  },
  20: { act: ({ screen }) => screen.resetColours() },
  21: { act: (vdu) => vdu.enabled = false },
  22: {
    parameters: 1,
    act(vdu, [mode]): void {
      vdu.screen.setMode(mode);
      vdu.pagedLines = undefined;
    },
    transcribe: breakLine,
  },
  23: { parameters: 9, act: (vdu, [code, ...rest]) => define(vdu, code, rest) },
  24: graphics(8),
  25: graphics(5),
  26: { act: ({ screen }) => screen.resetWindow(), transcribe: breakLine },
  28: {
    parameters: 4,
    act: ({ screen }, [left, bottom, right, top]) =>
      screen.setWindow({ left, bottom, right, top }),
  },
  29: graphics(4),
  30: { act: ({ screen }) => screen.moveTo(0, 0), transcribe: breakLine },
  31: {
    parameters: 2,
    act: ({ screen }, [column, row]) => screen.moveTo(column, row),
    transcribe(text, [column, row], { screen }): void {
      if (screen.window.top + row !== screen.y) text.breakLine();
      text.moveTo(column);
    },
  },
  [DELETE]: {
    act({ screen }): void {
      screen.left();
      screen.put(0x20);
    },
    transcribe: (text) => text.delete(),
  },
};

/** VDU 23: a character's shape, or for codes 0 and 1, the cursor's. */
function define(vdu: Vdu, code: number, bytes: readonly number[]): void {
  if (code === 1) {
    vdu.screen.cursorVisible = bytes[0] !== 0;
  } else if (code === 0 && bytes[0] === CRTC_CURSOR_START) {
    vdu.screen.cursorVisible = (bytes[1] & 0x60) !== 0x20;
  } else if (code >= 0x20) {
    vdu.screen.shapes.set(code, Uint8Array.from(bytes));
    vdu.outputs.notice(
      "characters that a program defines are only approximated",
    );
  }
}

/** The MOS's screen driver: a stream of characters and control codes. */
export class Vdu {
  readonly screen = new TextScreen();
  enabled = true;
  printing = false;
  /** In paged mode, the lines since the last pause. */
  pagedLines?: number;
  #code = 0;
  #parameters: number[] = [];
  #needed = 0;

  constructor(readonly outputs: VduOutputs) {}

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
    this.moveCopyCursor(1, 0);
    return [this.screen.codeAt(copyCursor)];
  }

  stopCopying(): void {
    this.screen.copyCursor = undefined;
  }

  #character(code: number): void {
    if (!this.enabled) return;
    const { screen } = this;
    this.outputs.transcript?.print(screen.characterFor(code));
    screen.put(code);
    screen.right();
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
    this.screen.version++;
  }
}
