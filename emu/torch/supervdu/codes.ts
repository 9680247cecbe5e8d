/** The VDU driver's control codes that SUPERVDU sends or watches for. */
export const Code = {
  textAtTextCursor: 4,
  textAtGraphicsCursor: 5,
  left: 8,
  right: 9,
  down: 10,
  up: 11,
  clearText: 12,
  startOfLine: 13,
  pagingOn: 14,
  pagingOff: 15,
  clearGraphics: 16,
  textColour: 17,
  graphicsColour: 18,
  palette: 19,
  mode: 22,
  define: 23,
  plot: 25,
  wholeScreen: 26,
  escape: 27,
  origin: 29,
  home: 30,
  moveTo: 31,
  delete: 127,
} as const;

/** Added to a colour to make it the background. */
export const BACKGROUND = 128;

export const GRAPHICS_MODES: readonly number[] = [0, 1, 2, 4, 5];

export function isPrintable(byte: number): boolean {
  return byte >= 0x20 && byte !== Code.delete;
}
