import type { Machine, Screen } from "../../emu/machine.ts";
import { oneLine, usesColour, writeAll } from "../terminal.ts";
import { Display, type TerminalSize } from "./display.ts";
import type { Painter, Protocol } from "./graphics/painter.ts";
import { LiveKeyboard } from "./live_keyboard.ts";
import type { Console, Session } from "./session.ts";
import { TerminalLink } from "./terminal_link.ts";

/** How to show what characters cannot. */
export type Graphics = "auto" | Protocol | "text";

/** The alternate screen, with no wrapping at the margin. */
const ENTER = "\x1b[?1049h\x1b[?7l";
const LEAVE = "\x1b[m\x1b[2J\x1b[?7h\x1b[?25h\x1b[?1049l";
const KEY_HELP = " Ctrl-] quits, Ctrl-\\ resets ";

/** The milliseconds from one frame to the next, at the fastest. */
const FRAME = 20;
/** The milliseconds between looks at a still picture, which may be flashing. */
const FLASH_CHECK = 100;
/** The milliseconds between looks at whether a picture has become plain text. */
export const GRAPHICS_CHECK = 250;

function terminalSize(): TerminalSize {
  try {
    const { columns, rows } = Deno.consoleSize();
    return { columns: columns || 80, rows: rows || 24 };
  } catch {
    return { columns: 80, rows: 24 };
  }
}

/** The machine's screen and keyboard, on the whole of a terminal. */
export class ScreenConsole implements Console {
  readonly canReset = true;
  readonly #link = new TerminalLink();
  readonly #keyboard = new LiveKeyboard((input) => this.#link.keysIn(input));
  readonly #display = new Display(usesColour());
  #painter?: Painter;
  #painterWanted = false;
  #session?: Session;
  #status = KEY_HELP;
  #shownVersion = -1;
  /** When the screen was last found to have graphics, if it still has. */
  #graphicsSeen?: number;
  #nextFrame = 0;
  #nextFlashCheck = Infinity;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(readonly graphics: Graphics = "auto") {}

  get keysEnded(): boolean {
    return this.#keyboard.ended;
  }

  attach(session: Session): void {
    this.#session = session;
    this.#keyboard.start(session);
    this.#write(ENTER);
    if (Deno.build.os === "windows") return;
    Deno.addSignalListener("SIGWINCH", () => {
      // A change of font is a resize too.
      if (this.#painter) this.#write(this.#painter.clear() + this.#probe());
      this.#display.invalidate();
      this.#redraw();
    });
  }

  supplyKeys(): boolean {
    return !!this.#session && this.#keyboard.supplyLine(this.#session.machine);
  }

  show(): void {
    const machine = this.#session?.machine;
    if (!machine) return;
    const now = performance.now();
    const changed = machine.screen.version !== this.#shownVersion;
    const due = changed ? this.#nextFrame : this.#nextFlashCheck;
    if (now < due) return this.#wakeIn(due - now);
    if (this.#link.behind) return this.#wakeIn(FRAME);

    this.#shownVersion = machine.screen.version;
    this.#write(this.#frame(machine, now));
    // The machine gets as long as the terminal took, however slow that is.
    const end = performance.now();
    const beat = now - this.#nextFrame < FRAME ? this.#nextFrame : now;
    this.#nextFrame = Math.max(beat + FRAME, end + (end - now));
    this.#nextFlashCheck = this.#painter && this.#graphicsSeen !== undefined
      ? this.#nextFrame + FLASH_CHECK - FRAME
      : Infinity;
    this.#wakeIn(this.#nextFlashCheck - end);
  }

  /** Puts a message on the status line. */
  tell(message: string): void {
    this.#status = `${KEY_HELP}| ${oneLine(message)} `;
    this.#redraw();
  }

  /** Waits for the terminal's last answers, which would otherwise go to the shell. */
  async settle(): Promise<void> {
    while (this.#link.waiting && !this.keysEnded) {
      await new Promise((resolve) => setTimeout(resolve, FRAME / 4));
    }
  }

  [Symbol.dispose](): void {
    if (!this.#session) return;
    this.#session = undefined;
    clearTimeout(this.#timer);
    this.#write((this.#painter?.clear() ?? "") + LEAVE);
    this.#keyboard[Symbol.dispose]();
  }

  get #protocol(): Protocol {
    const { graphics } = this;
    if (graphics !== "auto" && graphics !== "text") return graphics;
    const { kitty, sixel } = this.#link.abilities;
    return kitty ? "kitty" : sixel ? "sixel" : "blocks";
  }

  #frame({ screen, clock }: Machine, now: number): string {
    const size = terminalSize();
    if (!this.#showsGraphics(screen, now)) {
      return (this.#painter?.clear() ?? "") +
        this.#display.frame(screen, size, this.#status);
    }
    if (!this.#painterWanted) this.#loadPainter();
    const { abilities } = this.#link;
    const canvas = { protocol: this.#protocol, size, abilities };
    const frame = this.#painter?.frame(screen, clock.now, canvas, this.#status);
    return frame ? frame + this.#link.receipt() : "";
  }

  /**
   * Finding out means reading the whole screen, so a yes stands for a while. That
   * also stops an animation from dropping to text each time it clears the screen.
   */
  #showsGraphics(screen: Screen, now: number): boolean {
    if (now - (this.#graphicsSeen ?? -Infinity) < GRAPHICS_CHECK) return true;
    const shows = this.graphics !== "text" && screen.hasGraphics;
    this.#graphicsSeen = shows ? now : undefined;
    return shows;
  }

  /** A run without graphics neither loads this code nor questions the terminal. */
  async #loadPainter(): Promise<void> {
    this.#painterWanted = true;
    this.#write(this.#probe());
    const { Painter } = await import("./graphics/painter.ts");
    this.#painter = new Painter(this.#display);
    this.#redraw();
  }

  #probe(): string {
    return this.graphics === "blocks" ? "" : this.#link.probe();
  }

  #wakeIn(milliseconds: number): void {
    clearTimeout(this.#timer);
    if (milliseconds === Infinity) return;
    this.#timer = setTimeout(() => this.#session?.alarm.ring(), milliseconds);
  }

  #redraw(): void {
    this.#shownVersion = -1;
    this.#session?.alarm.ring();
  }

  #write(text: string): void {
    try {
      writeAll(Deno.stdout, text);
    } catch {
      this.#session?.stop("the terminal has gone");
    }
  }
}
