// The commands that make one file, or send one somewhere.

import { concat, padded, range } from "../../../lib/bytes.ts";
import { type FileEntry, RECORD_SIZE } from "../../../lib/fs/volume.ts";
import { CTRL_Z } from "../../../lib/text/disc_text.ts";
import { CR, LF } from "../../control_codes.ts";
import type { Task } from "../../task.ts";
import { callBios } from "../bios.ts";
import type { Cpn } from "../cpn.ts";
import { readLine } from "../line_editor.ts";
import { recordsOf } from "../loader.ts";
import { PROGRAM_START } from "../memory_map.ts";
import {
  abandoned,
  type Arguments,
  type FileSpec,
  notFound,
  parseFileSpec,
} from "./arguments.ts";
import { type Builtin, CANNOT_CREATE, writeError } from "./builtin.ts";

const PAGE_SIZE = 256;

/** The first match that a program would open. */
export function findFile(
  { base }: Cpn,
  spec: FileSpec,
  defaultType?: string,
): FileEntry {
  const name = spec.hasType || !defaultType
    ? spec
    : parseFileSpec(`${spec.text}.${defaultType}`, spec.drive);
  const [entry] = base.filing.visible(name);
  if (!entry) throw notFound(spec);
  return entry;
}

/** Sends a file to `output`, stopping at Ctrl-Z if it is `text`. */
function* stream(
  cpn: Cpn,
  args: Arguments,
  text: boolean,
  output: (byte: number) => Task<unknown>,
): Task {
  const spec = args.file();
  for (
    const record of recordsOf(
      cpn,
      spec.drive,
      findFile(cpn, spec, text ? undefined : "PIC"),
    )
  ) {
    for (const byte of record) {
      if (text && byte === CTRL_Z) return;
      yield* output(byte);
    }
    yield;
  }
}

/** Makes a file first, so that the user hears of a clash before typing it in. */
function* createWith(
  { base }: Cpn,
  spec: FileSpec,
  content: () => Task<Uint8Array> | Uint8Array,
): Task {
  const entry = base.filing.create(spec);
  if (!entry) throw abandoned(CANNOT_CREATE);
  const result = content();
  const data = result instanceof Uint8Array ? result : yield* result;
  const file = { drive: spec.drive, entry };
  for (const n of range(Math.ceil(data.length / RECORD_SIZE))) {
    const record = padded(
      data.subarray(n * RECORD_SIZE, (n + 1) * RECORD_SIZE),
      RECORD_SIZE,
      CTRL_Z,
    );
    const failure = yield* base.writeRecord(file, n, record);
    if (failure) throw abandoned(writeError(failure));
  }
}

function* typedText({ console }: Cpn): Task<Uint8Array> {
  const lines: Uint8Array[] = [];
  for (;;) {
    const line = yield* readLine(console, 255, { terminator: CTRL_Z });
    yield* console.show(LF);
    if (line.at(-1) === CTRL_Z) {
      return concat([...lines, Uint8Array.from(line)]);
    }
    lines.push(Uint8Array.of(...line, CR, LF));
  }
}

export const CONTENT_COMMANDS: readonly Builtin[] = [
  {
    names: ["INPUT"],
    help: ["file", "type a new file in, up to Ctrl-Z"],
    run: (cpn, args) => createWith(cpn, args.file(), () => typedText(cpn)),
  },
  {
    names: ["PRINT"],
    help: ["file", "send text to the printer"],
    run: (cpn, args) =>
      stream(cpn, args, true, (byte) => callBios(cpn, "list", byte)),
  },
  {
    names: ["SAVE"],
    help: ["pages file", "save memory from 0100"],
    run(cpn, args): Task {
      const length = Math.min(args.number(), 255) * PAGE_SIZE;
      return createWith(
        cpn,
        args.file(),
        () => cpn.processor.read(PROGRAM_START, length),
      );
    },
  },
  {
    names: ["TYPE"],
    help: ["file", "show text"],
    run: (cpn, args) =>
      stream(cpn, args, true, (byte) => cpn.console.write(byte)),
  },
  {
    names: ["VIEW"],
    help: ["file", "send a picture's codes to the screen"],
    run: (cpn, args) =>
      stream(cpn, args, false, (byte) => cpn.console.raw([byte])),
  },
];
