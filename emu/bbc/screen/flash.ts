import { CENTISECOND } from "../../clock.ts";
import type { FrameBuffer } from "./frame_buffer.ts";

const FIELD = 2 * CENTISECOND;
/** Where `*FX 9` and `*FX 10` keep their counts of fields. */
const MARK = 0x253;
const SPACE = 0x252;
/** The teletext chip keeps its own time. */
const TELETEXT_FIELDS = [48, 16];

/** Whether flashing things are in the first of their two states. */
export function showsFirstColour(frame: FrameBuffer, time: number): boolean {
  const [mark, space] = frame.isTeletext
    ? TELETEXT_FIELDS
    : [frame.memory[MARK], frame.memory[SPACE]];
  // A length of 0 is for ever.
  if (mark === 0 || space === 0) return mark === 0;
  return Math.floor(time / FIELD) % (mark + space) < mark;
}
