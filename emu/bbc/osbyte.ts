import { CENTISECOND } from "../clock.ts";
import { type MaybeTask, settle, type Task } from "../task.ts";
import type { Bbc } from "./bbc.ts";
import { BufferId } from "./buffers.ts";
import { MODES } from "./modes.ts";
import { MosError } from "./mos_error.ts";
import { BAUD_RATES, DEFAULT_BAUD, type Direction } from "./serial_ula.ts";
import { FIRST_VARIABLE, Variable } from "./variables.ts";

/** The registers that a call changes. */
interface Changes {
  readonly x?: number;
  readonly y?: number;
  readonly carry?: boolean;
}

type Handler = (bbc: Bbc, x: number, y: number) => MaybeTask<Changes | void>;

const FRAME = 2 * CENTISECOND;
const ESCAPE = 0x1b;

function word(value: number): Changes {
  return { x: value & 0xff, y: value >> 8 & 0xff };
}

/** A call that stores X in a variable and returns what was there. */
function store(variable: number): Handler {
  return ({ variables }, x) => {
    const old = variables[variable];
    variables[variable] = x;
    return { x: old };
  };
}

/** 0 asks for the default. */
function setRate(direction: Direction): Handler {
  return ({ serial }, x) => ({
    x: serial.setRate(direction, BAUD_RATES[x - 1] ?? DEFAULT_BAUD),
  });
}

function flush({ buffers, keyboard, serial }: Bbc, id: number): void {
  if (id === BufferId.keyboard) keyboard.flush();
  else buffers[id]?.flush();
  serial.update();
}

function insert(bbc: Bbc, id: number, byte: number): Changes {
  if (id === BufferId.printer) bbc.print(byte);
  else if (id === BufferId.serialOut) return { carry: !bbc.serial.put(byte) };
  else if (id <= BufferId.serialIn) {
    return { carry: !bbc.buffers[id].insert(byte) };
  } else bbc.surroundings.notice(`buffer ${id} leads to no emulated device`);
  return { carry: false };
}

function taken(byte: number | undefined): Changes {
  return { y: byte, carry: byte === undefined };
}

/** From 255 down, X names a buffer: inputs give their content, outputs their room. */
function bufferStatus(bbc: Bbc, x: number): Changes {
  const id = 255 - x;
  if (id === BufferId.keyboard) return word(bbc.keyboard.waiting);
  const buffer = bbc.buffers[id];
  if (buffer) {
    return word(id === BufferId.serialIn ? buffer.length : buffer.room);
  }
  bbc.surroundings.notice("the analogue port is not emulated");
  return word(0);
}

function* inkey(bbc: Bbc, x: number, y: number): Task<Changes> {
  if (y >= 0x80) {
    if (x === 0) return word(0xffff); // Which MOS this is: 1.20.
    bbc.surroundings.notice(
      "a terminal cannot say which keys are held down, so none is",
    );
    return word(0);
  }
  const character = yield* bbc.readUntil(
    bbc.clock.now + (y << 8 | x) * CENTISECOND,
  );
  if (character === undefined) return { y: 0xff, carry: true };
  if (bbc.keyboard.isEscape(character)) {
    return { x: character, y: ESCAPE, carry: true };
  }
  return { x: character, y: 0, carry: false };
}

const CALLS: Readonly<Record<number, readonly [name: string, Handler]>> = {
  0: ["version", (_, x) => {
    if (x === 0) throw new MosError(0xf7, "OS 1.20");
    return { x: 1 };
  }],
  1: ["user flag", store(Variable.userFlag)],
  2: ["select input", (bbc, x, y) => {
    bbc.serial.enableInput(x !== 0);
    return store(Variable.inputStream)(bbc, x & 1, y);
  }],
  3: ["select output", store(Variable.outputStreams)],
  4: ["cursor keys", store(Variable.cursorKeys)],
  5: ["select printer", store(Variable.printerType)],
  6: ["printer ignores", store(Variable.printerIgnores)],
  7: ["receive rate", setRate("receive")],
  8: ["transmit rate", setRate("transmit")],
  9: ["flash mark", store(Variable.flashMark)],
  10: ["flash space", store(Variable.flashSpace)],
  11: ["repeat delay", store(Variable.repeatDelay)],
  12: ["repeat period", (bbc, x, y) => {
    if (x === 0) bbc.variables[Variable.repeatDelay] = 50;
    return store(Variable.repeatPeriod)(bbc, x || 8, y);
  }],
  15: ["flush buffers", (bbc, x) => {
    for (const id of x === 0 ? bbc.buffers.keys() : [BufferId.keyboard]) {
      flush(bbc, id);
    }
  }],
  18: ["reset soft keys", ({ softKeys }) => softKeys.clear()],
  19: [
    "wait for frame",
    (bbc) => bbc.sleepUntil((Math.floor(bbc.clock.now / FRAME) + 1) * FRAME),
  ],
  // Every character can be defined at any time, so this only forgets them.
  20: ["explode font", ({ vdu, variables }, x) => {
    if (x === 0) vdu.screen.shapes.clear();
    return { x: variables[Variable.lowestFreePage] };
  }],
  21: ["flush buffer", flush],
  117: ["VDU status", ({ vdu }) => {
    const { screen: { window, columns, rows, copyCursor } } = vdu;
    const windowed = window.right - window.left + 1 < columns ||
      window.bottom - window.top + 1 < rows;
    return {
      x: Number(vdu.printing) | Number(vdu.pagedLines !== undefined) << 2 |
        Number(windowed) << 3 |
        Number(!!copyCursor) << 6 | Number(!vdu.enabled) << 7,
    };
  }],
  124: ["clear escape", ({ keyboard }) => keyboard.clearEscape()],
  125: ["set escape", ({ keyboard }) => keyboard.raiseEscape()],
  126: ["acknowledge escape", ({ keyboard }) => {
    const pending = keyboard.escapePending;
    keyboard.clearEscape();
    return { x: pending ? 0xff : 0 };
  }],
  128: ["buffer status", bufferStatus],
  129: ["read key", inkey],
  130: ["high address", () => word(0xffff)],
  131: [
    "lowest free address",
    ({ variables }) => word(variables[Variable.lowestFreePage] << 8),
  ],
  132: ["screen start", ({ vdu }) => word(vdu.screen.mode.screenStart)],
  133: ["screen start for mode", (_, x) => word(MODES[x & 7].screenStart)],
  134: ["cursor position", ({ vdu: { screen } }) => ({
    x: screen.x - screen.window.left,
    y: screen.y - screen.window.top,
  })],
  135: [
    "character at cursor",
    ({ vdu: { screen } }) => ({
      x: screen.codeAt(screen),
      y: screen.modeNumber,
    }),
  ],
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
  150: ["read hardware", (bbc, x) => ({ y: bbc.peek(0xfe00 | x) })],
  151: ["write hardware", (bbc, x, y) => bbc.poke(0xfe00 | x, y)],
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
  156: [
    "ACIA control",
    ({ serial }, x, y) => ({ x: serial.changeControl(x, y) }),
  ],
  160: ["read VDU variable", ({ vdu: { screen }, surroundings }, x) => {
    const { left, bottom, right, top } = screen.window;
    const known: Record<number, number> = {
      8: left,
      9: bottom,
      10: right,
      11: top,
      24: screen.x,
      25: screen.y,
      85: screen.modeNumber,
    };
    if (!(x in known)) surroundings.notice(`VDU variable ${x} is not emulated`);
    return { x: known[x] ?? 0, y: known[x + 1] ?? 0 };
  }],
  218: ["VDU queue", ({ vdu }, _, y) => {
    const { queued } = vdu;
    if (y === 0) vdu.abandonSequence();
    return { x: -queued & 0xff };
  }],
};

/** Whether a call looks at the keyboard without waiting. */
export function isKeyboardPoll(a: number, x: number, y: number): boolean {
  return a === 128 && x === 255 || a === 129 && x + y === 0 ||
    (a === 145 || a === 152) && x === 0;
}

/** Whether a call looks at the serial port's input. */
export function isSerialPoll(a: number, x: number): boolean {
  return a === 128 && x === 254 ||
    (a === 145 || a === 152) && x === BufferId.serialIn;
}

/** Every call from 166 up is `variable = (variable AND Y) EOR X`. */
function changeVariable(
  { variables }: Bbc,
  a: number,
  x: number,
  y: number,
): Changes {
  const old = variables[a];
  variables[a] = old & y ^ x;
  return { x: old, y: variables[a + 1] ?? 0 };
}

export function* osbyte(
  bbc: Bbc,
  a: number,
  x: number,
  y: number,
): Task<Required<Changes>> {
  const { trace, notice } = bbc.surroundings;
  const [name, handler] = CALLS[a] ??
    [a >= FIRST_VARIABLE ? "variable" : "unknown"];
  trace?.(`OSBYTE ${a} ${name} X=${x} Y=${y}`);
  let changes: Changes | void = { x: 0xff };
  if (handler) changes = yield* settle(handler(bbc, x, y));
  else if (a >= FIRST_VARIABLE) changes = changeVariable(bbc, a, x, y);
  else notice(`OSBYTE ${a} is not emulated`);
  return {
    x: changes?.x ?? x,
    y: changes?.y ?? y,
    carry: changes?.carry ?? false,
  };
}
