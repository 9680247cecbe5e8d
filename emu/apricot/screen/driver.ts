import type { Cell, Picture, Position, Screen } from "../../machine.ts";
import { nameOf, obeyAnsi } from "./ansi.ts";
import { CONTROLS } from "./controls.ts";
import { ESCAPES } from "./escapes.ts";
import { COLUMNS, ROWS } from "./layout.ts";
import { MICRO_ROWS, MicroScreen } from "./micro_screen.ts";
import { Monitor } from "./monitor.ts";
import { Page } from "./page.ts";
import { panelCell } from "./panel.ts";
import { drawPicture } from "./picture.ts";
import { type Action, type Language, SequenceReader } from "./sequence.ts";
import { Terminal } from "./terminal.ts";
import type { ScreenWiring } from "./wiring.ts";

/** Sends a character or control code to whichever screens are taking text. */
function route(vdu: Terminal, byte: number, act: Action<Terminal>): void {
  const { microScreen } = vdu;
  if (microScreen.echo !== "off") microScreen.write(byte);
  if (microScreen.echo !== "only") act(vdu, byte);
}

const print: Action<Terminal> = (vdu, code) => vdu.print(code);

const LANGUAGE: Language<Terminal> = {
  print: (vdu, code) => route(vdu, code, print),
  controls: Object.fromEntries(
    Object.entries(CONTROLS).map(([code, act]) => [
      code,
      (vdu: Terminal) => route(vdu, Number(code), act),
    ]),
  ),
  escapes: ESCAPES,
  ansi: obeyAnsi,
  unknown: (vdu, code) => vdu.lacks(`the screen code ESC ${nameOf(code)}`),
};

/** The BIOS's screen driver, and what it shows: the monitor over the MicroScreen. */
export class ScreenDriver implements Screen {
  readonly columns = COLUMNS;
  readonly rows = ROWS + MICRO_ROWS;
  readonly mainRows = ROWS;
  readonly microScreen: MicroScreen;
  readonly #monitor: Monitor;
  readonly #terminal: Terminal;
  #reader: SequenceReader<Terminal>;
  #changes = 0;
  #microTop = "";

  constructor(memory: Uint8Array, wiring: ScreenWiring) {
    const page = new Page(memory);
    this.microScreen = new MicroScreen(() => wiring.now?.());
    this.#monitor = new Monitor(page);
    this.#terminal = new Terminal(page, this.microScreen, wiring);
    this.#reader = new SequenceReader(LANGUAGE, this.#terminal);
    this.reset();
  }

  /** As at switch-on, with a system disc's font if there is one. */
  reset(font?: Uint8Array): void {
    this.#reader = new SequenceReader(LANGUAGE, this.#terminal);
    this.#terminal.reset();
    this.microScreen.reset();
    this.#monitor.on = true;
    this.loadFont(font);
  }

  /** Chooses a disc's font file, or else our own. */
  loadFont(font?: Uint8Array): void {
    this.#monitor.loadFont(font);
    this.#changes++;
  }

  /** Fills the font cells. It is slow, so it waits for a program or a picture. */
  installFont(): void {
    this.#monitor.installFont();
  }

  write(byte: number): void {
    this.#changes++;
    this.#reader.write(byte & 0xff);
  }

  /** A program has run, and may have written to the screen or the font. */
  noteMemoryWritten(): void {
    this.#changes++;
  }

  setDisplayOn(on: boolean): void {
    this.#monitor.on = on;
    this.#changes++;
  }

  get version(): number {
    // The MicroScreen's clock moves on by itself.
    const top = this.microScreen.line(0);
    if (top !== this.#microTop) this.#changes++;
    this.#microTop = top;
    return this.#changes + this.microScreen.writes;
  }

  get bells(): number {
    return this.#terminal.bells;
  }

  get cursor(): Position {
    return { x: this.#terminal.x, y: this.#terminal.y };
  }

  get cursorVisible(): boolean {
    return this.#monitor.on && !this.#terminal.modes.cursorHidden;
  }

  get hasGraphics(): boolean {
    return this.#monitor.hasGraphics;
  }

  cell(x: number, y: number): Cell {
    if (y < ROWS) return this.#monitor.cell(x, y);
    return panelCell(this.microScreen, x, y - ROWS);
  }

  picture(time = 0): Picture {
    this.installFont();
    return drawPicture(this.#monitor, this.#terminal, time);
  }
}
