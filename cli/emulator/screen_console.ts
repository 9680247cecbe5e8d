import { oneLine, usesColour, writeAll } from "../terminal.ts";
import { Display, type TerminalSize } from "./display.ts";
import { LiveKeyboard } from "./live_keyboard.ts";
import type { Console, Session } from "./session.ts";

/** The alternate screen, with no wrapping at the margin. */
const ENTER = "\x1b[?1049h\x1b[?7l";
const LEAVE = "\x1b[m\x1b[?7h\x1b[?25h\x1b[?1049l";
const KEY_HELP = " Ctrl-] quits, Ctrl-\\ resets ";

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
  readonly #keyboard = new LiveKeyboard();
  readonly #display = new Display(usesColour());
  #session?: Session;
  #status = KEY_HELP;
  #shownVersion = -1;

  get keysEnded(): boolean {
    return this.#keyboard.ended;
  }

  attach(session: Session): void {
    this.#session = session;
    this.#keyboard.start(session);
    this.#write(ENTER);
    if (Deno.build.os === "windows") return;
    Deno.addSignalListener("SIGWINCH", () => {
      this.#display.invalidate();
      this.#redraw();
    });
  }

  supplyKeys(): boolean {
    return !!this.#session && this.#keyboard.supplyLine(this.#session.machine);
  }

  show(): void {
    const screen = this.#session?.machine.screen;
    if (!screen || screen.version === this.#shownVersion) return;
    this.#shownVersion = screen.version;
    this.#write(this.#display.frame(screen, terminalSize(), this.#status));
  }

  /** Puts a message on the status line. */
  tell(message: string): void {
    this.#status = `${KEY_HELP}| ${oneLine(message)} `;
    this.#redraw();
  }

  [Symbol.dispose](): void {
    if (!this.#session) return;
    this.#session = undefined;
    this.#write(LEAVE);
    this.#keyboard[Symbol.dispose]();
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
