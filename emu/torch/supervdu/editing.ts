// Clearing and shifting text. These work the screen directly: the VDU codes for
// the same jobs would move the cursor, and so break lines in a transcript.

import type { Window as Area } from "../../bbc/screen/frame_buffer.ts";
import type { TextScreen } from "../../bbc/text_screen.ts";

/** Acts with part of the screen as the window. An empty part is passed over. */
function within(
  screen: TextScreen,
  part: Partial<Area>,
  act: () => void,
): void {
  const { x, y, window, windowed } = screen;
  const area = { ...window, ...part };
  if (area.left > area.right || area.top > area.bottom) return;
  screen.setWindow(area);
  act();
  screen.setWindow(window);
  screen.windowed = windowed;
  screen.moveTo(x - window.left, y - window.top);
  screen.version++;
}

/** Edges that are left out are the window's. */
export function clear(screen: TextScreen, part: Partial<Area>): void {
  within(screen, part, () => screen.clear());
}

/** Clears part of the cursor's line. */
export function clearInLine(screen: TextScreen, part: Partial<Area>): void {
  clear(screen, { top: screen.y, bottom: screen.y, ...part });
}

export function clearToEndOfLine(screen: TextScreen): void {
  clearInLine(screen, { left: screen.x });
}

export function clearToStartOfLine(screen: TextScreen): void {
  clearInLine(screen, { right: screen.x - 1 });
}

export function clearToEnd(screen: TextScreen): void {
  clearToEndOfLine(screen);
  clear(screen, { top: screen.y + 1 });
}

export function clearToStart(screen: TextScreen): void {
  clearToStartOfLine(screen);
  clear(screen, { bottom: screen.y - 1 });
}

export function clearLine(screen: TextScreen, row: number): void {
  clear(screen, { top: row, bottom: row });
}

export function deleteLine(screen: TextScreen, row: number): void {
  within(screen, { top: row }, () => {
    screen.moveTo(0, screen.window.bottom - row);
    screen.down();
  });
}

export function insertLine(screen: TextScreen, row: number): void {
  within(screen, { top: row }, () => {
    screen.moveTo(0, 0);
    screen.up();
  });
}
