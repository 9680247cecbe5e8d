/** Where the display hardware looks, and what it makes of a word there. */

export const SCREEN_MEMORY = 0xf0000;
export const COLUMNS = 80;
export const ROWS = 25;

export const REVERSE = 0x8000;
export const BRIGHT = 0x4000;
export const UNDERLINE = 0x2000;
export const STRIKETHROUGH = 0x1000;
/** The rest of a word numbers a font cell, counting from address 0. */
export const CELL_NUMBER = 0x07ff;

/** A font cell has a word for each row, with the left dot in bit 0. */
export const CELL_WIDTH = 10;
export const CELL_HEIGHT = 16;
export const CELL_BYTES = 32;
/** These mark the rows of a cell that the two kinds of line run along. */
export const UNDERLINE_ROW = 0x8000;
export const STRIKETHROUGH_ROW = 0x4000;

export const FONT_ADDRESS = 0x800;
export const FONT_BYTES = 0x2000;
/** The second font follows the first, and ends here. */
export const FONTS_END = FONT_ADDRESS + 2 * FONT_BYTES;
/** Where the cells of the manual's logo program are. A font file ends with them. */
export const LOGO_ADDRESS = 0x6800;
export const LOGO_BYTES = 0x800;
export const FIRST_FONT = FONT_ADDRESS / CELL_BYTES;
export const SECOND_FONT = FIRST_FONT + 256;
export const BLANK = FIRST_FONT + 0x20;

/** The character that a word shows, if its cell is in one of the fonts. */
export function codeOf(word: number): number | undefined {
  const index = (word & CELL_NUMBER) - FIRST_FONT;
  return index >= 0 && index < 512 ? index & 0xff : undefined;
}
