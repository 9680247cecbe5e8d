// Copies the driver's state to where MOS 1.20 keeps it, for programs that peek.

import { setWordAt } from "../../words.ts";
import type { TextScreen } from "../text_screen.ts";

export const VDU_VARIABLES = 0x300;
export const VDU_STATUS = 0xd0;

function storeWord(memory: Uint8Array, offset: number, word: number): void {
  setWordAt(memory, VDU_VARIABLES + offset, word);
}

export function publishCursor({ frame, x, y }: TextScreen): void {
  storeWord(frame.memory, 0x18, y << 8 | x);
  storeWord(
    frame.memory,
    0x4a,
    frame.start + y * frame.rowSize + x * frame.cellSize,
  );
  storeWord(frame.memory, 0x50, frame.start);
}

export function publishAll(screen: TextScreen): void {
  const { frame, graphics, window, mode } = screen;
  const { memory, isTeletext } = frame;
  const words = (offset: number, ...values: number[]): void =>
    values.forEach((word, n) => storeWord(memory, offset + 2 * n, word));
  const bytes = (offset: number, ...values: number[]): void =>
    memory.set(values, VDU_VARIABLES + offset);
  const { origin, position, previous, cursor, foreground, background } =
    graphics;
  const { left, bottom, right, top } = graphics.window;

  publishCursor(screen);
  words(0x00, left, bottom, right, top);
  bytes(0x08, window.left, window.bottom, window.right, window.top);
  words(0x0c, origin.x, origin.y, position.x, position.y);
  words(0x14, previous.x, previous.y);
  words(0x24, cursor.x, cursor.y);
  words(0x4c, (window.right - window.left + 1) * frame.cellSize);
  bytes(0x4e, mode.screenStart >> 8, frame.cellSize);
  words(0x52, frame.rowSize);
  bytes(0x54, frame.size >> 8, frame.modeNumber);
  bytes(0x57, isTeletext ? 0 : frame.solid(screen.foreground), screen.blank);
  bytes(
    0x59,
    ...[foreground, background].map((pen) => frame.solid(pen.colour)),
  );
  bytes(0x5b, foreground.action, background.action);
  bytes(0x60, isTeletext ? 0 : mode.colours - 1);
  bytes(0x61, frame.canPlot ? frame.pixelsPerByte - 1 : 0);
  bytes(0x6f, ...screen.palette);
}
