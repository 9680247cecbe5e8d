import { SPACE } from "../../control_codes.ts";
import {
  BIAS,
  type Escape,
  type Language,
  SequenceReader,
} from "./sequence.ts";

export const MICRO_COLUMNS = 40;
export const MICRO_ROWS = 2;
export const LEDS = 6;
const SIZE = MICRO_COLUMNS * MICRO_ROWS;

/** The codes from 80h, as far as the manual's chart can be read. */
const SPECIALS = " ↑↓±£\\|≥≤↑↓±£\\|≥•¢|°□".padEnd(32);
const MONTHS = "JanFebMarAprMayJunJulAugSepOctNovDec";
const DAYS = "SunMonTueWedThuFriSat";

function characterFor(code: number): string {
  if (code >= 0x80 && code < 0xa0) return SPECIALS[code - 0x80];
  return String.fromCharCode(code & 0x7f).replace("\x7f", " ");
}

function dateLine(time: string): string {
  const date = new Date(`${time.slice(0, 10)}T00:00Z`);
  if (Number.isNaN(date.getTime())) return "";
  const day = DAYS.substr(date.getUTCDay() * 3, 3);
  const month = MONTHS.substr(date.getUTCMonth() * 3, 3);
  return `${day} ${date.getUTCDate()} ${month} ${date.getUTCFullYear()}`
    .padEnd(MICRO_COLUMNS - 5) + time.slice(11, 16);
}

/** The keyboard's display of two lines, and the LEDs of the six keys below it. */
export class MicroScreen {
  /** The left one is bit 0. */
  leds = 0;
  /** Whether text for the main screen comes here as well, or instead. */
  echo: "off" | "also" | "only" = "off";
  /** The date and time cover the top line until text is printed. */
  showsTime = true;
  scrolls = true;
  cursorVisible = false;
  /** Counted along both lines. */
  cursor = 0;
  savedCursor = 0;
  /** How many bytes it has been sent. */
  writes = 0;
  readonly #codes = new Uint8Array(SIZE).fill(SPACE);
  #reader = new SequenceReader<MicroScreen>(LANGUAGE, this);

  constructor(readonly now?: () => string | undefined) {}

  write(byte: number): void {
    this.writes++;
    this.#reader.write(byte);
  }

  reset(): void {
    this.#reader = new SequenceReader<MicroScreen>(LANGUAGE, this);
    this.setEcho(false);
    this.leds = 0;
    this.scrolls = true;
  }

  line(y: number): string {
    const time = y === 0 && this.showsTime ? this.now?.() : undefined;
    if (time) return dateLine(time).padEnd(MICRO_COLUMNS);
    const start = y * MICRO_COLUMNS;
    const codes = this.#codes.subarray(start, start + MICRO_COLUMNS);
    return Array.from(codes, characterFor).join("");
  }

  get lineStart(): number {
    return this.cursor - this.cursor % MICRO_COLUMNS;
  }

  get lineEnd(): number {
    return this.lineStart + MICRO_COLUMNS;
  }

  print(code: number): void {
    this.showsTime = false;
    this.#codes[this.cursor] = code;
    if (++this.cursor < SIZE) return;
    this.cursor = MICRO_COLUMNS;
    this.lineFeed();
  }

  lineFeed(): void {
    if (this.cursor < MICRO_COLUMNS) this.cursor += MICRO_COLUMNS;
    else if (!this.scrolls) this.cursor -= MICRO_COLUMNS;
    else this.#codes.copyWithin(0, MICRO_COLUMNS).fill(SPACE, MICRO_COLUMNS);
  }

  moveTo(place: number): void {
    if (place >= 0 && place < SIZE) this.cursor = place;
  }

  erase(start: number, end: number): void {
    this.#codes.fill(SPACE, start, end);
  }

  clear(): void {
    this.erase(0, SIZE);
    this.cursor = 0;
  }

  /** Switches between following the main screen and showing the time. */
  setEcho(on: boolean): void {
    this.clear();
    this.echo = on ? "also" : "off";
    this.cursorVisible = on;
    this.showsTime = !on;
  }
}

/** The codes that mean the same when they are sent to the main screen. */
export const MODE_ESCAPES: Readonly<Record<string, Escape<MicroScreen>>> = {
  "/": [1, (lcd, bits) => lcd.leds = bits & (1 << LEDS) - 1],
  "<": (lcd) => lcd.showsTime = true,
  U: (lcd) => lcd.echo = "also",
  V: (lcd) => lcd.echo = "off",
  W: (lcd) => lcd.echo = lcd.echo === "off" ? "off" : "only",
  c: (lcd) => lcd.scrolls = false,
  d: (lcd) => lcd.scrolls = true,
  e: (lcd) => lcd.cursorVisible = true,
  f: (lcd) => lcd.cursorVisible = false,
  g: (lcd) => lcd.showsTime = false,
  r: (lcd) => lcd.setEcho(true),
  s: (lcd) => lcd.setEcho(false),
};

const LANGUAGE: Language<MicroScreen> = {
  print: (lcd, code) => lcd.print(code),
  controls: {
    8: (lcd) => lcd.moveTo(lcd.cursor - 1),
    10: (lcd) => lcd.lineFeed(),
    11: (lcd) => lcd.lineFeed(),
    12: (lcd) => lcd.lineFeed(),
    13: (lcd) => lcd.moveTo(lcd.lineStart),
  },
  escapes: {
    ...MODE_ESCAPES,
    A: (lcd) => lcd.moveTo(lcd.cursor - MICRO_COLUMNS),
    B: (lcd) => lcd.moveTo(lcd.cursor + MICRO_COLUMNS),
    C: (lcd) => lcd.moveTo(lcd.cursor + 1),
    D: (lcd) => lcd.moveTo(lcd.cursor - 1),
    E: (lcd) => lcd.clear(),
    H: (lcd) => lcd.moveTo(0),
    J: (lcd) => lcd.erase(lcd.cursor, SIZE),
    K: (lcd) => lcd.erase(lcd.cursor, lcd.lineEnd),
    Y: [2, (lcd, _line, column) => lcd.moveTo(column - BIAS)],
    b: (lcd) => lcd.erase(0, lcd.cursor + 1),
    j: (lcd) => lcd.savedCursor = lcd.cursor,
    k: (lcd) => lcd.moveTo(lcd.savedCursor),
    l: (lcd) => lcd.erase(lcd.lineStart, lcd.lineEnd),
    o: (lcd) => lcd.erase(lcd.lineStart, lcd.cursor + 1),
    z: (lcd) => {
      lcd.clear();
      if (lcd.echo === "only") lcd.echo = "also";
    },
  },
};
