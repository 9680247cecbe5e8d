import type { Clock } from "./clock.ts";
import type { Drive } from "./drive.ts";
import type { SerialLine } from "./serial_line.ts";
import type { Task } from "./task.ts";
import type { Transcript } from "./transcript.ts";

/** One character cell. Colours are 0 to 7, with red in bit 0 and blue in bit 2. */
export interface Cell {
  readonly character: string;
  readonly foreground: number;
  readonly background: number;
  readonly flashing: boolean;
  readonly bold?: boolean;
  readonly underline?: boolean;
  readonly strikethrough?: boolean;
}

export interface Position {
  readonly x: number;
  readonly y: number;
}

/** What a machine shows, as pixels, without a border. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  /** Row by row, an index into `palette` for each. */
  readonly pixels: Uint8Array;
  /** Colours as 0xRRGGBB. */
  readonly palette: readonly number[];
  /** How many square pixels each is wide and high, for the right proportions. */
  readonly scale: Position;
}

/** What a machine shows. */
export interface Screen {
  readonly columns: number;
  readonly rows: number;
  /** How many of the rows are the main screen, if a lesser one is shown below. */
  readonly mainRows?: number;
  /** Changes whenever anything here does. */
  readonly version: number;
  /** How often the bell has rung. */
  readonly bells: number;
  readonly cursor: Position;
  readonly cursorVisible: boolean;
  /** Whether it holds anything that its cells cannot show. */
  readonly hasGraphics: boolean;
  cell(x: number, y: number): Cell;
  /** As it looks at a time on the machine's clock, which decides what is flashing. */
  picture(time?: number): Picture;
}

/**
 * A character, control codes included, or a key's name: `F1` to `F12`, `Up`,
 * `Down`, `Left`, `Right`, `Home`, `End`, `Insert`, `Delete`, `PageUp` or
 * `PageDown`, perhaps after `Ctrl+`, `Shift+` and `Alt+`.
 */
export type Key = string;

/** All that a machine can reach. */
export interface Surroundings {
  /** In order, with gaps where a drive is empty. */
  readonly drives: readonly (Drive | undefined)[];
  /** Lines to run in place of the disc's start-up file, before stopping. */
  readonly commands?: readonly string[];
  /** Whether a person is watching the screen. */
  readonly interactive?: boolean;
  /** The local time at switch-on, as `1984-06-01T12:30:44`. */
  readonly time?: string;
  readonly transcript?: Transcript;
  readonly serial?: SerialLine;
  readonly printer?: (byte: number) => void;
  /** CP/M's paper tape. Giving it has the I/O byte route the devices. */
  readonly tape?: {
    readonly reader?: Uint8Array;
    readonly punch?: (byte: number) => void;
  };
  /**
   * Takes the sound, as mono samples at 44,100 a second of the machine's clock, for
   * at most an hour. Silences are cut to 15 seconds, and the last is left out.
   */
  readonly sound?: (samples: Int16Array) => void;
  /** As ADVAL numbers them: the fire buttons' two bits, then channels 1 to 4. */
  readonly analogue?: readonly number[];
  /** A BBC Micro's cassette, for X-Talk's tape transfers. */
  readonly cassette?: Drive;
  /** The user's own language ROM, such as BBC BASIC. */
  readonly rom?: Uint8Array;
  /** Hears of each system call. */
  readonly trace?: (line: string) => void;
  /** Hears of what was asked for but is not emulated, perhaps repeatedly. */
  readonly notice: (message: string) => void;
}

export interface Machine {
  readonly clock: Clock;
  readonly screen: Screen;
  /** Whether it is reading a command, as opposed to running one. */
  readonly atPrompt: boolean;
  /** Why the run counts as a failure, if it does. */
  readonly failure: string | undefined;
  /** Runs from switch-on until the commands are done or the user leaves. */
  run(): Task;
  press(key: Key): void;
  /** The reset button: abandons whatever is running. */
  reset(): void;
  /** Closes whatever is still open, however the run ended. */
  switchOff?(): void;
}

/** One kind of machine. */
export interface Model {
  readonly name: string;
  /** The file system of its discs. */
  readonly filesystem: string;
  /** What it calls its drives, in order. */
  readonly driveNames: readonly string[];
  create(surroundings: Surroundings): Machine;
}
