import { SPACE } from "../../control_codes.ts";
import type { Cell } from "../../machine.ts";

export const PAGE_COLUMNS = 40;
export const PAGE_ROWS = 25;

/** What one place on a page shows, once the codes before it have had their effect. */
export interface TeletextCell {
  /** From 32 to 127. */
  readonly code: number;
  readonly style: "text" | "contiguous" | "separated";
  /** Which part of the character is here. */
  readonly part: "whole" | "top" | "bottom";
  readonly foreground: number;
  readonly background: number;
  readonly flashing: boolean;
}

type Shape = Pick<TeletextCell, "code" | "style">;

const BLANK: Shape = { code: SPACE, style: "text" };
const WHITE = 7;

/** The control codes, besides colours: 1 to 7 for text, 17 to 23 for mosaics. */
const FLASH = 8;
const STEADY = 9;
const NORMAL_HEIGHT = 12;
const DOUBLE_HEIGHT = 13;
const CONCEAL = 24;
const CONTIGUOUS = 25;
const SEPARATED = 26;
const BLACK_BACKGROUND = 28;
const NEW_BACKGROUND = 29;
const HOLD = 30;
const RELEASE = 31;

/** Set in a mosaic's code. Without it, capitals show even among mosaics. */
const MOSAIC_BIT = 0x20;

/** The attributes along one row, all of which start afresh. */
class Row {
  hasDoubleHeight = false;
  #foreground = WHITE;
  #background = 0;
  #flashing = false;
  #concealed = false;
  #doubled = false;
  #mosaics = false;
  #separated = false;
  #holding = false;
  #held: Shape = BLANK;

  /** `lower` is whether the row shows the bottom halves of double height. */
  constructor(readonly lower: boolean) {}

  next(code: number): TeletextCell {
    if (code >= SPACE) return this.#show(this.#shape(code));
    this.#setAt(code);
    // Unlike the standard, the BBC's chip forgets a mosaic at any code it does not hold over.
    if (!this.#holding) this.#held = BLANK;
    const cell = this.#show(this.#held);
    this.#setAfter(code);
    return cell;
  }

  #shape(code: number): Shape {
    if (!this.#mosaics || !(code & MOSAIC_BIT)) return { code, style: "text" };
    const style = this.#separated ? "separated" : "contiguous";
    return this.#held = { code, style };
  }

  #show(shape: Shape): TeletextCell {
    const hidden = this.#concealed || this.lower && !this.#doubled;
    const { code, style } = hidden ? BLANK : shape;
    return {
      code,
      style,
      part: !this.#doubled ? "whole" : this.lower ? "bottom" : "top",
      foreground: this.#foreground,
      background: this.#background,
      flashing: this.#flashing,
    };
  }

  /** Codes that affect their own cell. */
  #setAt(code: number): void {
    if (code === STEADY) this.#flashing = false;
    else if (code === CONCEAL) this.#concealed = true;
    else if (code === CONTIGUOUS) this.#separated = false;
    else if (code === SEPARATED) this.#separated = true;
    else if (code === BLACK_BACKGROUND) this.#background = 0;
    else if (code === NEW_BACKGROUND) this.#background = this.#foreground;
    else if (code === HOLD) this.#holding = true;
    else if (code === NORMAL_HEIGHT || code === DOUBLE_HEIGHT) {
      const doubled = code === DOUBLE_HEIGHT;
      if (doubled !== this.#doubled) this.#held = BLANK;
      this.#doubled = doubled;
      this.hasDoubleHeight ||= doubled;
    }
  }

  /** Codes that take effect from the next cell. */
  #setAfter(code: number): void {
    const colour = code & 0x0f;
    if (code === FLASH) this.#flashing = true;
    else if (code === RELEASE) this.#holding = false;
    else if (colour >= 1 && colour <= WHITE) {
      this.#foreground = colour;
      this.#concealed = false;
      this.#mosaics = code !== colour;
      if (!this.#mosaics) this.#held = BLANK;
    }
  }
}

/** Applies the control codes of 1,000 bytes of screen memory. Bit 7 is ignored. */
export function decodePage(page: Uint8Array): TeletextCell[] {
  const cells: TeletextCell[] = [];
  let lower = false;
  for (let y = 0; y < PAGE_ROWS; y++) {
    const row: Row = new Row(lower);
    for (let x = 0; x < PAGE_COLUMNS; x++) {
      cells.push(row.next(page[y * PAGE_COLUMNS + x] & 0x7f));
    }
    lower = row.hasDoubleHeight && !lower;
  }
  return cells;
}

/** Where the English teletext set differs from ASCII. */
const NATIONAL_CODES = "#[\\]^_`{|}~\x7f";
const NATIONAL_CHARACTERS = "£←½→↑#—¼‖¾÷■";

export function teletextCharacter(code: number): string {
  const ascii = String.fromCharCode(code);
  return NATIONAL_CHARACTERS[NATIONAL_CODES.indexOf(ascii)] ?? ascii;
}

/** A mosaic's six blocks as bits, from the top left in reading order. */
export function mosaicBlocks(code: number): number {
  return code & 0x1f | (code & 0x40) >> 1;
}

const FIRST_SEXTANT = 0x1fb00;
const LEFT_HALF = 0b010101;
const RIGHT_HALF = 0b101010;
/** Unicode's run of sextants leaves out those that it had already. */
const OLDER_BLOCKS: Readonly<Record<number, string>> = {
  0: " ",
  [LEFT_HALF]: "▌",
  [RIGHT_HALF]: "▐",
  0b111111: "█",
};

function sextant(blocks: number): string {
  const skipped = 1 + Number(blocks > LEFT_HALF) + Number(blocks > RIGHT_HALF);
  return OLDER_BLOCKS[blocks] ??
    String.fromCodePoint(FIRST_SEXTANT + blocks - skipped);
}

/** Text cannot be stretched, so it shows in the upper row only. */
function nearestCharacter({ code, style, part }: TeletextCell): string {
  if (style === "text") {
    return part === "bottom" ? " " : teletextCharacter(code);
  }
  const blocks = mosaicBlocks(code);
  if (part === "whole") return sextant(blocks);
  const [top, middle, bottom] = [blocks & 3, blocks >> 2 & 3, blocks >> 4];
  return sextant(
    part === "top"
      ? top | top << 2 | middle << 4
      : middle | bottom << 2 | bottom << 4,
  );
}

/** A page as a text terminal can show it. */
export function teletextCells(page: Uint8Array): Cell[] {
  return decodePage(page).map((cell) => ({
    character: nearestCharacter(cell),
    foreground: cell.foreground,
    background: cell.background,
    flashing: cell.flashing,
  }));
}
