import type { Transcript } from "../../transcript.ts";

/** What the screen driver reaches in the rest of the machine. */
export interface ScreenWiring {
  readonly transcript?: Transcript;
  notice(message: string): void;
  /** Adds to the keyboard buffer. */
  reply(bytes: Uint8Array): void;
  bell(): void;
  print(byte: number): void;
  /** The local time, as `1984-06-01T12:30:44`, for the MicroScreen. */
  now?(): string;
  /** `mode` is 1 for the key alone, 2 with Shift and 3 with Control. */
  defineKey?(mode: number, key: number, code: number): void;
  setKeyClick?(on: boolean): void;
  setShiftLock?(engaged: boolean): void;
}
