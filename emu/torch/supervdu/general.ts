// The functions that several streams share, and the printer stream's few.

import { fromCodes } from "../../../lib/bytes.ts";
import { osbyte } from "../../bbc/osbyte.ts";
import { oscli } from "../../bbc/oscli.ts";
import type { Task } from "../../task.ts";
import { Code } from "./codes.ts";
import {
  type EscapeFunctions,
  plain,
  readCommand,
  type Reader,
  readNumbers,
  withNumbers,
} from "./sequence.ts";
import { Stream } from "./streams.ts";

/** There is one page. 0 also stands for it. */
export const LAST_PAGE = 1;
export const LAST_COLOUR = 15;

const Osbyte = { printerRoute: 5, transmitRate: 8 } as const;

const STREAM_CHANGES: Readonly<Record<string, "select" | "add" | "remove">> = {
  A: "select",
  B: "add",
  C: "remove",
};

/** All that is obeyed in debug mode. */
export const DEBUG_FUNCTIONS: EscapeFunctions = {
  "\x7f": withNumbers([1], (superVdu, [on]) => {
    superVdu.debugging = on === 1;
  }),
};

/** Every stream has this, or there would be no way out of it. */
export const STREAM_FUNCTIONS: EscapeFunctions = {
  "\x1b": {
    *read(): Reader<number[]> {
      const letter = yield;
      const known = String.fromCharCode(letter) in STREAM_CHANGES;
      return known ? [letter, ...yield* readNumbers(1)] : [];
    },
    act({ streams }, [letter, stream]): void {
      if (!Object.values<number>(Stream).includes(stream)) return;
      streams[STREAM_CHANGES[String.fromCharCode(letter)]](stream);
    },
    terminated: true,
  },
};

/** The page is the size of the screen, so there is nowhere to pan to. */
const pan = plain(() => {});
const positionScreen = withNumbers([Infinity, Infinity], () => {});

/** What the terminal and graphics streams have in common. */
export const SCREEN_FUNCTIONS: EscapeFunctions = {
  ...STREAM_FUNCTIONS,
  ...DEBUG_FUNCTIONS,
  f: {
    read: readCommand,
    act: ({ bbc }, line) => oscli(bbc, fromCodes(Uint8Array.from(line))),
    terminated: true,
  },
  $: withNumbers([LAST_PAGE], () => {}),
  "'": positionScreen,
  '"': positionScreen,
  "(": pan,
  ")": pan,
  "*": pan,
  "+": pan,
  "^": withNumbers(
    [0xff, LAST_COLOUR],
    (_, [logical, physical]) => [Code.palette, logical, physical, 0, 0, 0],
  ),
};

export const PRINTER_FUNCTIONS: EscapeFunctions = {
  ...STREAM_FUNCTIONS,
  p: withNumbers([2], function* ({ bbc }, [route]): Task {
    yield* osbyte(bbc, Osbyte.printerRoute, route, 0);
  }),
  q: withNumbers([8], function* ({ bbc }, [rate]): Task {
    if (rate > 0) yield* osbyte(bbc, Osbyte.transmitRate, rate, 0);
  }),
  r: withNumbers([0xff], ({ bbc }, [code]) => bbc.print(code)),
};
