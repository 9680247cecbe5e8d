import { concat, padded, range } from "../../../lib/bytes.ts";
import { withAttributes } from "../../../lib/fs/cpn/directory.ts";
import { type FileEntry, RECORD_SIZE } from "../../../lib/fs/volume.ts";
import { CTRL_Z } from "../../../lib/text/disc_text.ts";
import type { Task } from "../../task.ts";
import { callBios } from "../bios.ts";
import { CR, LF } from "../console.ts";
import type { Cpn } from "../cpn.ts";
import {
  charactersOf,
  driveLetter,
  type FileName,
  fillWildcards,
  paddedName,
} from "../file_name.ts";
import { recordCount } from "../filing.ts";
import { readLine } from "../line_editor.ts";
import { recordsOf } from "../loader.ts";
import { PROGRAM_START } from "../memory_map.ts";
import {
  abandoned,
  type Arguments,
  CommandError,
  type FileSpec,
  notFound,
  parseFileSpec,
} from "./arguments.ts";
import { type Builtin, confirm } from "./builtin.ts";

const PAGE_SIZE = 256;
const CANNOT_CREATE = " Cannot Create File";

function shown({ drive, characters }: FileName): string {
  return `${driveLetter(drive)}:${paddedName(characters)}`;
}

/** One of the files that a command works through. */
interface Target extends FileName {
  readonly entry: FileEntry;
  readonly user: number;
}

function targetsOf(
  { base: { filing } }: Cpn,
  spec: FileSpec,
  user = filing.user,
): Target[] {
  const entries = filing.filesOf(user, spec);
  if (entries.length === 0) throw notFound(spec);
  return entries.map((entry) => ({
    drive: spec.drive,
    characters: charactersOf(entry),
    entry,
    user,
  }));
}

/** Gives each file a line. `act` returns what to put before "- failed", if it does. */
function* forEach(
  { console }: Cpn,
  targets: readonly Target[],
  act: (target: Target) => Task<string | undefined>,
): Task {
  let failure: string | undefined;
  for (const target of targets) {
    const problem = yield* act(target);
    yield* console.writeText(
      problem === undefined ? "\n" : `${problem} - failed\n`,
    );
    if (problem !== undefined) {
      failure ??= `${target.entry.name}${problem && ":"}${problem}`;
    }
    yield;
  }
  if (failure) throw new CommandError(failure, true);
}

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
    if (!(yield* base.writeRecord(file, n, record))) {
      throw abandoned("Write error");
    }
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

/** Copies record by record, which keeps holes. A part-copy is not left behind. */
function* copyFile(
  { base }: Cpn,
  from: Target,
  to: FileName,
  user: number,
): Task<string | undefined> {
  const entry = base.filing.create(to, user);
  if (!entry) return CANNOT_CREATE;
  const file = { drive: to.drive, entry };
  for (const n of range(recordCount(from.entry))) {
    const record = base.filing.read(from, n);
    if (!record || (yield* base.writeRecord(file, n, record))) continue;
    base.filing.remove(to, user);
    return " Write error";
  }
}

function setAttributes(
  { base }: Cpn,
  target: Target,
  attributes: readonly string[],
): boolean {
  const characters = withAttributes(target.characters, attributes);
  return base.filing.setAttributes(
    { drive: target.drive, characters },
    target.user,
  );
}

function* copy(cpn: Cpn, args: Arguments): Task {
  const { console, base: { filing, drives } } = cpn;
  const [source, before] = [
    args.file({ wholeDrive: true }),
    args.options("DQA"),
  ];
  args.separator("TO");
  const [destination, after] = [
    args.file({ wholeDrive: true }),
    args.options("DQA"),
  ];
  const letters = before.letters + after.letters;
  const user = after.user ?? filing.user;
  const targets = targetsOf(cpn, source, before.user)
    .filter(({ entry }) =>
      !letters.includes("A") || !entry.attributes?.includes("archived")
    );
  const copyOf = ({ characters }: Target): FileName => ({
    drive: destination.drive,
    characters: fillWildcards(destination.characters, characters),
  });
  const sameDisc = drives.at(source.drive) === drives.at(destination.drive);
  const isItself = (from: Target): boolean =>
    sameDisc && from.user === user &&
    paddedName(from.characters) === paddedName(copyOf(from).characters);
  if (targets.some(isItself)) {
    throw new CommandError("Filenames equivalent - ignored");
  }

  yield* console.writeText(" Source File   Destination File\n");
  yield* forEach(cpn, targets, function* (from) {
    const to = copyOf(from);
    yield* console.writeText(`${shown(from)}  ${shown(to)}`);
    if (letters.includes("Q") && !(yield* confirm(cpn, ""))) return;
    if (letters.includes("D")) filing.remove(to, user);
    const problem = yield* copyFile(cpn, from, to, user);
    if (!problem && letters.includes("A")) {
      setAttributes(cpn, from, [...from.entry.attributes ?? [], "archived"]);
    }
    return problem;
  });
}

function* rename(cpn: Cpn, args: Arguments): Task {
  const [source, { user }] = [args.file(), args.options("")];
  args.separator("AS");
  const { driveCode, drive, characters: pattern } = args.file();
  if (driveCode && drive !== source.drive) {
    throw new CommandError("Cannot Rename Across Drives");
  }
  const targets = targetsOf(cpn, source, user);
  yield* cpn.console.writeText(" Old filename   New filename\n");
  yield* forEach(cpn, targets, function* (from) {
    const characters = fillWildcards(pattern, from.characters);
    yield* cpn.console.writeText(
      `${shown(from)}  ${shown({ ...from, characters })}`,
    );
    return cpn.base.filing.rename(from, characters, from.user) ? undefined : "";
  });
}

function* remove(cpn: Cpn, args: Arguments): Task {
  const targets = targetsOf(cpn, args.file(), args.options("DQ").user);
  yield* cpn.console.writeText("\n");
  yield* forEach(cpn, targets, function* (target) {
    const agreed = yield* confirm(
      cpn,
      `Do you want to delete ${shown(target)}`,
    );
    return !agreed || cpn.base.filing.remove(target, target.user)
      ? undefined
      : "";
  });
}

/** Each attribute, with the letters that set and clear it. */
const PROTECTIONS = [["read-only", "R", "W"], ["system", "S", "U"], [
  "archived",
  "A",
  "T",
]];

function* protect(cpn: Cpn, args: Arguments): Task {
  const [spec, { letters, user }] = [
    args.file({ wholeDrive: true }),
    args.options("RWSUAT"),
  ];
  yield* forEach(cpn, targetsOf(cpn, spec, user), function* (target) {
    const attributes = new Set(target.entry.attributes);
    for (const letter of letters) {
      for (const [name, set, clear] of PROTECTIONS) {
        if (letter === set) attributes.add(name);
        if (letter === clear) attributes.delete(name);
      }
    }
    yield* cpn.console.writeText(shown(target));
    if (letters && !setAttributes(cpn, target, [...attributes])) return "";
    yield* cpn.console.writeText(
      (attributes.has("read-only") ? " Read Only, " : " Writeable,   ") +
        (attributes.has("system") ? "System" : "User") +
        (attributes.has("archived") ? ", Archived" : ""),
    );
  });
}

export const FILE_COMMANDS: readonly Builtin[] = [
  {
    names: ["COPY"],
    help: ["files TO files [DQA]", "Delete first, Query, only un-Archived"],
    run: copy,
  },
  {
    names: ["DEL", "DELETE"],
    help: ["files", "delete, asking about each"],
    run: remove,
  },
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
    names: ["PROTECT"],
    help: ["files [RW SU AT]", "Read-only, System, Archived, or not"],
    run: protect,
  },
  { names: ["REN", "RENAME"], help: ["files AS files", "rename"], run: rename },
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
