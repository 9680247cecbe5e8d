import { CENTISECOND } from "../clock.ts";
import { settle, type Task } from "../task.ts";
import type { Bbc } from "./bbc.ts";
import { BufferId } from "./buffers.ts";
import { BUFFER_CALLS } from "./calls/buffers.ts";
import { DEVICE_CALLS } from "./calls/devices.ts";
import {
  type Calls,
  type Changes,
  type Handler,
  store,
  word,
} from "./calls/handler.ts";
import { KEYBOARD_CALLS } from "./calls/keyboard.ts";
import { Workspace } from "./mos/addresses.ts";
import { MosError } from "./mos_error.ts";
import { FIRST_VARIABLE, Variable } from "./variables.ts";
import { SCREEN_OSBYTES } from "./screen/calls.ts";

const FRAME = 2 * CENTISECOND;

const EVENT_COUNT = 10;

function setEvent(flag: number): Handler {
  return ({ memory }, event) => {
    if (event >= EVENT_COUNT) return { x: 0 };
    const old = memory[Workspace.eventFlags + event];
    memory[Workspace.eventFlags + event] = flag;
    return { x: old, y: old };
  };
}

const CALLS: Calls = {
  ...BUFFER_CALLS,
  ...DEVICE_CALLS,
  ...KEYBOARD_CALLS,
  ...SCREEN_OSBYTES,
  0: ["version", (_, x) => {
    if (x === 0) throw new MosError(0xf7, "OS 1.20");
    return { x: 1 };
  }],
  1: ["user flag", store(Variable.userFlag)],
  13: ["disable event", setEvent(0)],
  14: ["enable event", setEvent(14)],
  119: ["close spool and exec", (bbc) => {
    bbc.exec(undefined);
    bbc.closeSpool();
  }],
  9: ["flash mark", store(Variable.flashMark)],
  10: ["flash space", store(Variable.flashSpace)],
  19: [
    "wait for frame",
    (bbc) => bbc.sleepUntil((Math.floor(bbc.clock.now / FRAME) + 1) * FRAME),
  ],
  130: ["high address", () => word(0xffff)],
  131: [
    "lowest free address",
    ({ variables }) => word(variables[Variable.lowestFreePage] << 8),
  ],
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
  bbc.sound.catchUp();
  bbc.analogue.catchUp();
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
