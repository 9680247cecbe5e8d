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
}

export interface Position {
  readonly x: number;
  readonly y: number;
}

/** What a machine shows, as text. */
export interface Screen {
  readonly columns: number;
  readonly rows: number;
  /** Changes whenever anything here does. */
  readonly version: number;
  /** How often the bell has rung. */
  readonly bells: number;
  readonly cursor: Position;
  readonly cursorVisible: boolean;
  cell(x: number, y: number): Cell;
}

/**
 * A character, control codes included, or a key's name: `F1` to `F12`, `Up`,
 * `Down`, `Left`, `Right`, `Home`, `End`, `Insert`, `Delete`, `PageUp` or
 * `PageDown`, perhaps after `Ctrl+` and `Shift+`.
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
