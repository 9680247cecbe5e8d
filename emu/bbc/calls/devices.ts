import { NO_SPEECH } from "../sound/sound.ts";
import { XON_XOFF_PRINTER } from "../rs423.ts";
import { BAUD_RATES, DEFAULT_BAUD, type Direction } from "../serial_ula.ts";
import { Variable } from "../variables.ts";
import { type Calls, type Handler, store } from "./handler.ts";

/** The pages of the hardware's registers. */
const FRED = 0xfc00;
const JIM = 0xfd00;
const SHEILA = 0xfe00;
/** In the serial ULA's register. */
const MOTOR = 0x80;
const ULA_REGISTER = SHEILA | 0x10;

/** 0 asks for the default. */
function setRate(direction: Direction): Handler {
  return ({ serial }, x) => ({
    x: serial.setRate(direction, BAUD_RATES[x - 1] ?? DEFAULT_BAUD),
  });
}

function readPage(page: number): Handler {
  return (bbc, x) => ({ y: bbc.peek(page | x) });
}

function writePage(page: number): Handler {
  return (bbc, x, y) => bbc.poke(page | x, y);
}

/** The colour whose pixels select one of the video ULA's 16 palette entries. */
function logicalColour(entry: number, colours: number): number {
  if (colours === 2) return entry >> 3;
  return colours === 4 ? entry >> 2 & 2 | entry >> 1 & 1 : entry;
}

const noSpeech: Handler = ({ surroundings }) => surroundings.notice(NO_SPEECH);

export const DEVICE_CALLS: Calls = {
  2: ["select input", (bbc, x, y) => {
    bbc.serial.enableInput(x !== 0);
    return store(Variable.inputStream)(bbc, x & 1, y);
  }],
  3: ["select output", store(Variable.outputStreams)],
  5: ["select printer", (bbc, x, y) => {
    if (x === XON_XOFF_PRINTER) bbc.serial.startPrinterDriver();
    return store(Variable.printerType)(bbc, x, y);
  }],
  6: ["printer ignores", store(Variable.printerIgnores)],
  7: ["receive rate", setRate("receive")],
  8: ["transmit rate", setRate("transmit")],
  16: ["select analogue channels", (bbc, x, y) => {
    bbc.analogue.convert(x);
    return store(Variable.analogueCount)(bbc, x, y);
  }],
  17: ["convert analogue channel", ({ analogue }, x) => analogue.convert(x)],
  137: ["cassette motor", (bbc, x) => {
    const others = bbc.variables[Variable.serialUla] & ~MOTOR;
    const control = x === 0 ? others : others | MOTOR;
    bbc.variables[Variable.serialUla] = control;
    bbc.poke(ULA_REGISTER, control);
  }],
  146: ["read FRED", readPage(FRED)],
  147: ["write FRED", writePage(FRED)],
  148: ["read JIM", readPage(JIM)],
  149: ["write JIM", writePage(JIM)],
  150: ["read hardware", readPage(SHEILA)],
  151: ["write hardware", writePage(SHEILA)],
  154: ["video control", ({ variables, surroundings }, x) => {
    variables[Variable.videoControl] = x;
    surroundings.notice("the video ULA's control register is not emulated");
  }],
  155: ["video palette", ({ variables, vdu: { screen } }, x) => {
    variables[Variable.videoPalette] = x ^ 7;
    screen.setPalette(logicalColour(x >> 4, screen.mode.colours), x & 15);
    screen.version++;
  }],
  156: [
    "ACIA control",
    ({ serial }, x, y) => ({ x: serial.changeControl(x, y) }),
  ],
  158: ["read speech", noSpeech],
  159: ["write speech", noSpeech],
};
