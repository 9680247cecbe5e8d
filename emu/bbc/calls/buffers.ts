import { ANALOGUE_CHANNELS } from "../analogue.ts";
import type { Bbc } from "../bbc.ts";
import { BufferId } from "../buffers.ts";
import { NO_SPEECH } from "../sound/sound.ts";
import { Variable } from "../variables.ts";
import { type Calls, type Changes, word } from "./handler.ts";

function flush({ buffers, keyboard, serial, sound }: Bbc, id: number): void {
  if (id === BufferId.keyboard) keyboard.flush();
  else if (id >= BufferId.sound && id < BufferId.speech) {
    sound.flush(id - BufferId.sound);
  } else buffers[id]?.flush();
  serial.update();
}

function insert(bbc: Bbc, id: number, byte: number): Changes {
  if (id === BufferId.printer) bbc.print(byte);
  else if (id === BufferId.speech) bbc.surroundings.notice(NO_SPEECH);
  else if (id === BufferId.serialOut) return { carry: !bbc.serial.put(byte) };
  else if (bbc.buffers[id]) return { carry: !bbc.buffers[id].insert(byte) };
  else bbc.surroundings.notice(`there is no buffer ${id}`);
  return { carry: false };
}

function taken(byte: number | undefined): Changes {
  return { y: byte, carry: byte === undefined };
}

/** From 255 down, X names a buffer: inputs give their content, outputs their room. */
function adval(bbc: Bbc, x: number): Changes {
  const id = 255 - x;
  if (id === BufferId.keyboard) return word(bbc.keyboard.waiting);
  const buffer = bbc.buffers[id];
  if (buffer) {
    return word(id === BufferId.serialIn ? buffer.length : buffer.room);
  }
  return word(bbc.analogue.read(x > ANALOGUE_CHANNELS ? 0 : x));
}

export const BUFFER_CALLS: Calls = {
  15: ["flush buffers", (bbc, x) => {
    const input = bbc.variables[Variable.inputStream];
    for (const id of x === 0 ? bbc.buffers.keys() : [input]) flush(bbc, id);
  }],
  21: ["flush buffer", flush],
  128: ["buffer status", adval],
  138: ["insert in buffer", insert],
  145: [
    "remove from buffer",
    ({ buffers, keyboard, serial }, x) =>
      taken(
        x === BufferId.keyboard
          ? keyboard.removeCode()
          : x === BufferId.serialIn
          ? serial.take()
          : buffers[x]?.remove(),
      ),
  ],
  152: [
    "examine buffer",
    ({ buffers, keyboard }, x) =>
      taken(x === BufferId.keyboard ? keyboard.peekCode() : buffers[x]?.peek()),
  ],
  153: [
    "insert in input",
    (bbc, x, y) =>
      x === BufferId.keyboard && bbc.keyboard.isEscape(y)
        ? bbc.keyboard.raiseEscape()
        : insert(bbc, x, y),
  ],
};
