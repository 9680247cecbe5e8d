import { DELETE } from "../../control_codes.ts";
import type { Position } from "../../machine.ts";
import type { Transcript } from "../../transcript.ts";
import type { Vdu } from "../vdu.ts";
import { Action, type Graphics, signed } from "./graphics.ts";
import { GraphicsText } from "./graphics_text.ts";

interface Control {
  /** How many bytes follow the code. */
  readonly parameters?: number;
  act?(vdu: Vdu, parameters: readonly number[]): void;
  /** Its effect on the plain text. */
  transcribe?(
    transcript: Transcript,
    parameters: readonly number[],
    vdu: Vdu,
  ): void;
}

const CRTC_CURSOR_START = 10;
/** The registers that would change the picture's size or start. */
const CRTC_LAYOUT = [1, 6, 9, 12, 13];

/** The point that starts at `index` of a code's parameters. */
function point(bytes: readonly number[], index: number): Position {
  return {
    x: signed(bytes[index] | bytes[index + 1] << 8),
    y: signed(bytes[index + 2] | bytes[index + 3] << 8),
  };
}

/** A code that the modes for text only ignore. */
function graphics(
  parameters: number,
  act: (graphics: Graphics, parameters: readonly number[], vdu: Vdu) => void,
): Control {
  return {
    parameters,
    act(vdu, bytes): void {
      if (vdu.screen.frame.canPlot) act(vdu.screen.graphics, bytes, vdu);
    },
  };
}

const breakLine: Control["transcribe"] = (transcript) => transcript.breakLine();

/** The VDU codes. */
export const CONTROLS: Readonly<Record<number, Control>> = {
  1: {
    parameters: 1,
    act: (vdu, [byte]) => vdu.printing && vdu.outputs.print(byte),
  },
  2: { act: (vdu) => vdu.printing = true },
  3: { act: (vdu) => vdu.printing = false },
  4: { act: (vdu) => vdu.typist = vdu.screen },
  5: graphics(
    0,
    (graphics, _, vdu) =>
      vdu.typist = new GraphicsText(graphics, vdu.screen.characters),
  ),
  6: { act: (vdu) => vdu.enabled = true },
  7: { act: ({ screen }) => screen.bells++ },
  8: {
    act: ({ typist }) => typist.left(),
    transcribe: (text) => text.moveBy(-1),
  },
  9: {
    act: ({ typist }) => typist.right(),
    transcribe: (text) => text.moveBy(1),
  },
  10: {
    act(vdu): void {
      vdu.typist.down();
      if (vdu.pagedLines !== undefined && !vdu.joined) vdu.pagedLines++;
    },
    transcribe: (text) => text.newLine(),
  },
  11: { act: ({ typist }) => typist.up(), transcribe: breakLine },
  12: { act: ({ typist }) => typist.clear(), transcribe: breakLine },
  13: {
    act: ({ typist }) => typist.carriageReturn(),
    transcribe: (text) => text.moveTo(0),
  },
  14: { act: (vdu) => vdu.pagedLines = 0 },
  15: { act: (vdu) => vdu.pagedLines = undefined },
  16: graphics(0, (graphics) => graphics.clear()),
  17: {
    parameters: 1,
    act: ({ screen }, [colour]) => screen.setColour(colour),
  },
  18: graphics(2, (graphics, [action, colour], { outputs }) => {
    if (action > Action.invert) {
      outputs.notice("GCOL actions above 4 draw plain colour, not stripes");
    }
    graphics.setColour(action, colour);
  }),
  19: {
    parameters: 5,
    act: ({ screen }, [logical, physical]) =>
      screen.setPalette(logical, physical),
  },
  20: { act: ({ screen }) => screen.resetColours() },
  21: { act: (vdu) => vdu.enabled = false },
  22: {
    parameters: 1,
    act(vdu, [mode]): void {
      vdu.screen.setMode(mode);
      vdu.typist = vdu.screen;
      vdu.pagedLines = undefined;
    },
    transcribe: breakLine,
  },
  23: { parameters: 9, act: (vdu, [code, ...rest]) => define(vdu, code, rest) },
  24: graphics(
    8,
    (graphics, bytes) => graphics.setWindow(point(bytes, 0), point(bytes, 4)),
  ),
  25: {
    ...graphics(5, (graphics, bytes, { outputs }) => {
      if (!graphics.plot(bytes[0], point(bytes, 1))) {
        outputs.notice("PLOT 32 to 63 and 96 up draw nothing, as in MOS 1.20");
      }
    }),
    transcribe: (text, _, { joined }) => joined && text.breakLine(),
  },
  26: { act: ({ screen }) => screen.resetWindow(), transcribe: breakLine },
  28: {
    parameters: 4,
    act: ({ screen, typist }, [left, bottom, right, top]) =>
      screen.setWindow({ left, bottom, right, top }, typist),
  },
  29: {
    parameters: 4,
    act: ({ screen }, bytes) => screen.graphics.setOrigin(point(bytes, 0)),
  },
  30: { act: ({ typist }) => typist.home(), transcribe: breakLine },
  31: {
    parameters: 2,
    act: ({ screen, joined }, [column, row]) =>
      joined || screen.moveTo(column, row),
    transcribe(text, [column, row], { screen }): void {
      if (screen.window.top + row !== screen.y) text.breakLine();
      text.moveTo(column);
    },
  },
  [DELETE]: {
    act({ typist }): void {
      typist.left();
      typist.rubOut();
    },
    transcribe: (text) => text.delete(),
  },
};

/** VDU 23: a character's shape, or for codes 0 and 1, the cursor's. */
function define(vdu: Vdu, code: number, bytes: readonly number[]): void {
  if (code === 1) {
    vdu.screen.cursorVisible = bytes[0] !== 0;
  } else if (code === 0 && bytes[0] === CRTC_CURSOR_START) {
    vdu.screen.cursorVisible = (bytes[1] & 0x60) !== 0x20;
  } else if (code >= 0x20) {
    vdu.screen.characters.define(code, bytes);
  } else if (code === 0 && CRTC_LAYOUT.includes(bytes[0])) {
    vdu.outputs.notice(`register ${bytes[0]} of the 6845 is not emulated`);
  }
}
