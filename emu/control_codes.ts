// The ASCII codes that all three machines give a meaning to.

export const CTRL_C = 0x03;
export const BELL = 0x07;
export const BACKSPACE = 0x08;
export const TAB = 0x09;
export const LF = 0x0a;
export const CR = 0x0d;
export const ESCAPE = 0x1b;
export const SPACE = 0x20;
export const DELETE = 0x7f;

/** The code of Ctrl and a letter. */
export function ctrl(letter: string): number {
  return letter.charCodeAt(0) & 0x1f;
}
